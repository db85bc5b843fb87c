# cmake --install, and a Debian package from cpack.
include(CMakePackageConfigHelpers)

add_custom_target(manual ALL COMMAND rxcheck manual ${PROJECT_BINARY_DIR}/share)
install(TARGETS rxcheck rxgrep)
install(FILES impls/grep/rxgrep.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/ TYPE DATA)
install(FILES README.md CHANGELOG.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
# The example class provides one of these.
install(DIRECTORY impls/adapters DESTINATION ${CMAKE_INSTALL_DOCDIR}/impls PATTERN __pycache__ EXCLUDE)
install(DIRECTORY corpora reports TYPE DOC FILES_MATCHING PATTERN *.yaml PATTERN *.json)

install(TARGETS rxcheck_library rxcheck_harness rxcheck_impls rxcheck_generators rxcheck_corpora rxcheck_reports
  rxcheck_support rxcheck_regex EXPORT rxcheck ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/rxcheck
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY harness/include/ TYPE INCLUDE)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/rxcheck)
install(EXPORT rxcheck NAMESPACE rxcheck:: FILE rxcheck-targets.cmake DESTINATION ${config_folder})
# Every release takes what was written for an earlier one.
write_basic_package_version_file(rxcheck-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/rxcheck-config.cmake ${PROJECT_BINARY_DIR}/rxcheck-config-version.cmake DESTINATION ${config_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The rxcheck developers")
set(CPACK_PACKAGE_DESCRIPTION "It tests programs in any language, grades classes, and gates libraries in CI.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS python3)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "bubblewrap, libfmt-dev, libgtest-dev, libicu-dev, libpugixml-dev, librapidcheck-dev, libyaml-cpp-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "busybox, default-jdk-headless, gawk, mawk, nodejs, perl, ripgrep")
include(CPack)
