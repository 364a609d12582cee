cmake_minimum_required(VERSION 3.21)
project(driver C)

# Uses the installed package, or fetches tm16sim if -DTM16_GIT=URL is given.
if(TM16_GIT)
    include(FetchContent)
    FetchContent_Declare(tm16 GIT_REPOSITORY ${TM16_GIT} GIT_TAG main)
    FetchContent_MakeAvailable(tm16)
else()
    find_package(tm16 REQUIRED)
endif()

add_executable(driver_test driver_test.c tm1668.c)
target_link_libraries(driver_test PRIVATE tm16::host cmocka)

enable_testing()
add_test(NAME driver COMMAND driver_test)
