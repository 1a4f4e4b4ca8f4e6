#include <gmock/gmock.h>

#include "tests/support/running.hpp"

namespace forkwait::test {
namespace {

std::string output_of(std::vector<std::string> command, std::string_view input = "") {
  const Finished run = run_program(std::move(command), input);
  EXPECT_EQ(run.status, 0) << run.output << run.errors;
  return run.output;
}

// The program finds its helpers wherever the installation lies.
void expect_working_program(const std::filesystem::path& prefix) {
  const std::string program = prefix / "bin/forkwait";
  EXPECT_EQ(output_of({program, "serve", "--stdio"}, R"({"id": 1, "method": "decide", "input": "x = x"})"),
            R"({"id":1,"result":{"verdict":"equal"}})"
            "\n");
  EXPECT_EQ(run_program({program, "decide", "--z3", "x = x"}).status, FORKWAIT_HAS_Z3 ? 0 : 2);
  const std::string manual = read_file(prefix / "share/man/man1/forkwait.1");
  for (const Operation& operation : operations())
    EXPECT_THAT(manual, testing::HasSubstr(".SS " + std::string(operation.name)));
}

TEST(Installation, ServesAConsumerOutsideTheCheckout) {
  const Scratch scratch;
  const std::filesystem::path prefix = scratch.path() / "prefix";
  const std::filesystem::path consumer = scratch.path() / "consumer";
  output_of({"cmake", "--install", FORKWAIT_BUILD, "--prefix", prefix});
  expect_working_program(prefix);
  std::filesystem::copy(source_path("tests/consumer"), consumer);
  output_of({"cmake", "-G", "Ninja", "-S", consumer, "-B", consumer / "build",
             "-DCMAKE_PREFIX_PATH=" + prefix.string(), "-DCMAKE_CXX_FLAGS=" FORKWAIT_CXX_FLAGS});
  output_of({"cmake", "--build", consumer / "build"});
  EXPECT_EQ(output_of({consumer / "build/example"}),
            "act(lint) waits for act(test) on the right, but not on the left\nproved in 1 step\n");
}

TEST(Installation, TellsALibraryUserWhereItsHelpersLieOrThatItCannotBeUsed) {
  const Scratch scratch;
  const std::string prefix = scratch.path() / "prefix";
  output_of({"cmake", "--install", FORKWAIT_BUILD, "--prefix", prefix});
  scratch.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.25)
    project(user CXX)
    find_package(forkwait QUIET)
    message(STATUS "found: ${forkwait_FOUND}")
    if(forkwait_FOUND)
      add_executable(user user.cpp)
      target_link_libraries(user PRIVATE forkwait::forkwait)
    endif())");
  scratch.write("user.cpp", R"(#include <forkwait/operations.hpp>
    int main() {
      return static_cast<int>(forkwait::perform("decide", {{{"", "x = x"}}, {{"z3", "true"}}}).status);
    })");
  const auto configure = [&](const std::string& setting, const std::string& folder) {
    return output_of({"env", setting, "cmake", "-G", "Ninja", "-S", scratch.path(), "-B",
                      scratch.path() / folder, "-DCMAKE_PREFIX_PATH=" + prefix,
                      "-DCMAKE_CXX_FLAGS=" FORKWAIT_CXX_FLAGS});
  };
  EXPECT_THAT(configure("PKG_CONFIG_LIBDIR=/nowhere", "without"), testing::HasSubstr("found: 0"));
  configure("A=b", "with");
  output_of({"cmake", "--build", scratch.path() / "with"});
  EXPECT_EQ(run_program({scratch.path() / "with/user"}).status, FORKWAIT_HAS_Z3 ? 0 : 2);
}

TEST(Installation, MakesADebianPackage) {
  const Scratch scratch;
  output_of({"cpack", "--config", FORKWAIT_BUILD "/CPackConfig.cmake", "-B", scratch.path()});
  std::string package;
  for (const auto& entry : std::filesystem::directory_iterator(scratch.path())) {
    if (entry.path().extension() == ".deb") package = entry.path();
  }
  EXPECT_THAT(output_of({"dpkg-deb", "--field", package, "Depends"}), testing::HasSubstr("libutf8proc"));
  output_of({"dpkg-deb", "--extract", package, scratch.path() / "root"});
  expect_working_program(scratch.path() / "root/usr");
}

}  // namespace
}  // namespace forkwait::test
