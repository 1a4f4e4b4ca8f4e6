find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)
include_directories(${PROJECT_SOURCE_DIR})

add_executable(forkwait cli/command.cpp cli/main.cpp cli/terminal.cpp)
target_link_libraries(forkwait PRIVATE forkwait::forkwait CLI11::CLI11 nlohmann_json::nlohmann_json spdlog::spdlog_header_only)
# Loading shared libraries would be most of the time that a small question takes.
target_compile_definitions(forkwait PRIVATE FMT_HEADER_ONLY)
target_link_options(forkwait PRIVATE LINKER:--as-needed $<$<CONFIG:Release>:-static-libstdc++ -static-libgcc>)

if(FORKWAIT_BUILD_BENCHMARK)
  add_subdirectory(bench)
endif()
