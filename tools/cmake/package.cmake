# The CMake package, the documents, and CPack's .deb and tarball.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/tm16)
install(EXPORT tm16 NAMESPACE tm16:: FILE tm16-targets.cmake DESTINATION ${package_dir})
configure_package_config_file(tools/cmake/tm16-config.cmake.in tm16-config.cmake
    INSTALL_DESTINATION ${package_dir} PATH_VARS TM16_HDL_DIR)
write_basic_package_version_file(tm16-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/tm16-config.cmake ${PROJECT_BINARY_DIR}/tm16-config-version.cmake
    DESTINATION ${package_dir})

install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC USE_SOURCE_PERMISSIONS PATTERN build EXCLUDE PATTERN tests EXCLUDE)
install(DIRECTORY vectors docs/schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/tm16sim)

if(WIN32)
    set(CPACK_GENERATOR ZIP)
    install(DIRECTORY ${TM16_OTHER_LICENCES}/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences)
else()
    set(CPACK_GENERATOR DEB TGZ)
endif()
set(CPACK_PACKAGE_CONTACT "The tm16sim contributors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gtkwave, verilator, iverilog, ghdl")
include(CPack)
