# Users link these into their own tests, so every symbol but the tm16_ ones is made local.
function(add_sealed_library target)
    add_library(${target} STATIC ${ARGN})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
    target_link_libraries(${target} PUBLIC tm16 PRIVATE $<BUILD_INTERFACE:sim_settings>)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    tm16_warnings(${target})
    if(CMAKE_OBJCOPY)
        add_custom_command(TARGET ${target} POST_BUILD VERBATIM
            COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=tm16_* $<TARGET_FILE:${target}>)
    endif()
endfunction()

add_sealed_library(tm16-host host.c testing.c ${base_sources} ${session_sources})
tm16_publish(tm16-host host "GPIO pins on a virtual clock, wired to tm16 chips" REQUIRES tm16)

if(YAML_FOUND)
    add_sealed_library(tm16-board load_board.c ${base_sources} ${board_sources})
    target_include_directories(tm16-board PRIVATE ${YAML_INCLUDE_DIRS})
    target_link_libraries(tm16-board PUBLIC ${YAML_LINK_LIBRARIES})
    tm16_publish(tm16-board board "Loads tm16sim board files" REQUIRES "tm16 yaml-0.1")
else()
    tm16_missing("loading board files from C" libyaml-dev)
endif()

function(add_shim name description)
    add_library(tm16-${name} STATIC ${name}/shim.c)
    target_include_directories(tm16-${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${name}/include>)
    target_link_libraries(tm16-${name} PUBLIC tm16-host)
    tm16_warnings(tm16-${name})
    tm16_publish(tm16-${name} ${name} ${description} REQUIRES tm16-host INCLUDE /tm16/${name} ${ARGN})
    if(TM16_INSTALL)
        install(DIRECTORY ${name}/include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tm16/${name})
    endif()
endfunction()

# Libraries test ARDUINO before they include Arduino.h.
add_shim(arduino "The Arduino core on tm16's virtual pins" DEFINE ARDUINO=10819)
add_shim(esp-idf "The ESP-IDF's GPIO and delay calls on tm16's virtual pins")
add_shim(stm32 "The STM32 HAL's GPIO and delay calls on tm16's virtual pins")

# Code includes the header of its own STM32 family; here each leads to the one shim.
set(families ${CMAKE_CURRENT_BINARY_DIR}/stm32-families)
foreach(family c0 f0 f1 f2 f3 f4 f7 g0 g4 h5 h7 l0 l1 l4 l5 u5 wb wl)
    foreach(suffix "" _hal _hal_gpio)
        file(CONFIGURE OUTPUT ${families}/stm32${family}xx${suffix}.h CONTENT "#include <stm32_hal.h>\n")
    endforeach()
endforeach()
target_include_directories(tm16-stm32 PUBLIC $<BUILD_INTERFACE:${families}>)

if(TM16_INSTALL)
    install(DIRECTORY include/ TYPE INCLUDE)
    install(DIRECTORY ${families}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tm16/stm32)
endif()
