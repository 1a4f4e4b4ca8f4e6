find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)
pkg_check_modules(forkwait_httplib REQUIRED IMPORTED_TARGET cpp-httplib)
include_directories(${PROJECT_SOURCE_DIR})
add_subdirectory(web)

add_library(forkwait_options OBJECT cli/options.cpp)
target_link_libraries(forkwait_options PUBLIC forkwait::forkwait CLI11::CLI11 nlohmann_json::nlohmann_json)

add_executable(forkwait cli/command.cpp cli/main.cpp cli/terminal.cpp)
target_link_libraries(forkwait PRIVATE forkwait_options spdlog::spdlog_header_only)
set_property(SOURCE cli/main.cpp PROPERTY COMPILE_DEFINITIONS FORKWAIT_LIBEXEC_FROM_BIN="${forkwait_libexec_from_bin}")
# Loading shared libraries would be most of the time that a small question takes.
target_compile_definitions(forkwait PRIVATE FMT_HEADER_ONLY)
target_link_options(forkwait PRIVATE LINKER:--as-needed $<$<CONFIG:Release>:-static-libstdc++ -static-libgcc>)

add_executable(forkwait-serve
  server/admission.cpp
  server/connections.cpp
  server/guard.cpp
  server/http.cpp
  server/main.cpp
  server/openapi.cpp
  server/service.cpp
  server/stdio.cpp)
target_link_libraries(forkwait-serve PRIVATE forkwait_options forkwait_web PkgConfig::forkwait_httplib spdlog::spdlog)

add_executable(forkwait-manual cli/manual.cpp)
target_link_libraries(forkwait-manual PRIVATE forkwait::forkwait)
add_custom_command(OUTPUT forkwait.1 COMMAND forkwait-manual forkwait.1 DEPENDS forkwait-manual)
add_custom_target(forkwait_man_page DEPENDS forkwait.1)

# Whoever builds the program gets all that it may call, and all that is installed with it.
add_dependencies(forkwait forkwait-serve forkwait_man_page)
install(TARGETS forkwait)
install(TARGETS forkwait-serve DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/forkwait)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/forkwait.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(FORKWAIT_BUILD_BENCHMARK)
  add_subdirectory(bench)
endif()
