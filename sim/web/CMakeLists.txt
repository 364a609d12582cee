# The page is one file. It holds the command as WebAssembly, and the HTML report's own source.
target_link_options(tm16sim PRIVATE -O2 -lworkerfs.js
    -sMODULARIZE -sEXPORT_NAME=createCommand -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0
    -sINVOKE_RUN=0 -sEXIT_RUNTIME -sEXPORTED_RUNTIME_METHODS=callMain,FS,WORKERFS
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sTOTAL_STACK=8MB)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB pieces CONFIGURE_DEPENDS * ../reports/page/* ${PROJECT_SOURCE_DIR}/docs/examples/*.csv)
add_custom_command(OUTPUT index.html DEPENDS tm16sim ${pieces} VERBATIM
    COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/assemble.py $<TARGET_FILE:tm16sim>
        ${TM16_OTHER_LICENCES} ${PROJECT_VERSION} index.html)
add_custom_target(page ALL DEPENDS index.html)
