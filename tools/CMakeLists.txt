find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)
include_directories(${PROJECT_SOURCE_DIR})

add_executable(forkwait cli/command.cpp cli/main.cpp cli/terminal.cpp)
target_link_libraries(forkwait PRIVATE forkwait::forkwait CLI11::CLI11 nlohmann_json::nlohmann_json spdlog::spdlog)

if(FORKWAIT_BUILD_BENCHMARK)
  add_subdirectory(bench)
endif()
