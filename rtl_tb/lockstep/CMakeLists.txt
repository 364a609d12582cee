include(CheckLanguage)
check_language(CXX)
find_program(VERILATOR verilator)
if(VERILATOR AND CMAKE_CXX_COMPILER)
    enable_language(CXX)
    execute_process(COMMAND ${VERILATOR} --getenv VERILATOR_ROOT OUTPUT_VARIABLE root OUTPUT_STRIP_TRAILING_WHITESPACE
        ERROR_QUIET)
    find_package(verilator 5 QUIET HINTS ${root})
endif()
if(NOT verilator_FOUND)
    tm16_missing("the lockstep harness" "verilator, version 5, and g++")
    return()
endif()

# A failure of Verilator or of its C++ would stop the whole build, so it is tried apart first.
set(probed "${verilator_DIR} ${verilator_VERSION}")
if(NOT TM16_REQUIRE_ALL AND NOT probed STREQUAL TM16_VERILATOR_THAT_WORKS)
    set(probe ${CMAKE_CURRENT_BINARY_DIR}/probe)
    file(REMOVE_RECURSE ${probe})
    execute_process(
        COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test ${CMAKE_CURRENT_SOURCE_DIR}/probe ${probe}
            --build-generator ${CMAKE_GENERATOR} --build-options -Dverilator_DIR=${verilator_DIR}
            -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} -DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}
        RESULT_VARIABLE failed OUTPUT_FILE ${probe}.log ERROR_FILE ${probe}.log)
    if(failed)
        message(STATUS "Left out: the lockstep harness (Verilator ${verilator_VERSION} cannot build it; see ${probe}.log)")
        return()
    endif()
    set(TM16_VERILATOR_THAT_WORKS ${probed} CACHE INTERNAL "")
endif()

include(verilate.cmake)
set(part_file ${chip_folder}/tm16_part.v)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${part_file})
file(READ ${part_file} part_text)
# Of parts that have the same logic, only the first is Verilated.
string(REGEX MATCHALL "= PART == \"[^\"]+\"" parts "${part_text}")
list(TRANSFORM parts REPLACE ".*\"(.+)\"" "\\1")
add_rtl_library(rtl_models "${parts}")

add_library(lockstep OBJECT main.c referee.c pair.c mismatch.c bins.c stimulus.c
    ${PROJECT_SOURCE_DIR}/model/tests/traffic.c)
target_include_directories(lockstep PRIVATE ${PROJECT_SOURCE_DIR}/model/tests)
target_link_libraries(lockstep PUBLIC sim-cli)
tm16_warnings(lockstep)
add_executable(tm16-lockstep)
target_link_libraries(tm16-lockstep PRIVATE lockstep rtl_models)
if(TM16_INSTALL)
    install(TARGETS tm16-lockstep)
endif()

add_executable(tm16-race race.c)
target_link_libraries(tm16-race PRIVATE rtl_models tm16)
tm16_warnings(tm16-race)

# For tools/mutate-rtl: each PART.v in this folder is that part with its mutants.
if(TM16_RTL_MUTANTS)
    add_rtl_library(rtl_mutants "")
    file(GLOB netlists CONFIGURE_DEPENDS ${TM16_RTL_MUTANTS}/*.v)
    foreach(netlist IN LISTS netlists)
        cmake_path(GET netlist STEM part)
        add_rtl_model(rtl_mutants ${part} ${part} ${netlist})
    endforeach()
    add_executable(tm16-lockstep-mutants)
    target_link_libraries(tm16-lockstep-mutants PRIVATE lockstep rtl_mutants)
endif()

if(TM16_TESTS)
    add_subdirectory(../tests ../tests)
endif()
