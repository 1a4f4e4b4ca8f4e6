#include <gmock/gmock.h>

#include <regex>
#include <sstream>

#include "tests/support/service.hpp"

namespace forkwait::test {
namespace {

std::vector<std::filesystem::path> pages() {
  std::vector<std::filesystem::path> all{source_path("README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(source_path("docs"))) {
    if (entry.path().extension() == ".md") all.push_back(entry.path());
  }
  return all;
}

struct Example {
  std::string command;
  std::string output;
};

// In a block marked `console`, a line after `$ ` is a command, and the lines under it are all that it prints.
std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  std::istringstream lines(page);
  bool in_block = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      in_block = line == "```console";
    } else if (in_block && line.starts_with("$ ")) {
      examples.push_back({line.substr(2), ""});
    } else if (in_block) {
      examples.back().output += line + '\n';
    }
  }
  return examples;
}

TEST(Docs, ExamplesPrintWhatTheyShow) {
  const Listener service = start_service();
  const Scratch scratch;
  std::filesystem::copy(source_path("corpus"), scratch.path() / "corpus",
                        std::filesystem::copy_options::recursive);
  const std::string path =
      "PATH=" + std::filesystem::path(FORKWAIT_PROGRAM).parent_path().string() + ":/usr/bin:/bin";
  int count = 0;
  for (const std::filesystem::path& page : pages()) {
    for (auto [command, output] : examples_in(read_file(page))) {
      command = std::regex_replace(command, std::regex("^tools/run"), "forkwait");
      command = std::regex_replace(command, std::regex("localhost:8080"), service.url());
      const pid_t shell = start_program(
          {"env", "-i", path, "HOME=" + scratch.path().string(), "bash", "-c", "exec 2>&1; " + command},
          scratch);
      EXPECT_EQ(finish_program(shell, scratch).output, output) << page << ": " << command;
      ++count;
    }
  }
  EXPECT_GT(count, 30);
}

TEST(Docs, TheLibraryExampleIsTheTestedConsumer) {
  EXPECT_THAT(read_file(source_path("docs/library.md")),
              testing::HasSubstr(read_file(source_path("tests/consumer/example.cpp"))));
}

TEST(Docs, LinksLeadSomewhere) {
  const std::regex link(R"(\]\(([^):#]+)[)#])");
  for (const std::filesystem::path& page : pages()) {
    const std::string text = read_file(page);
    for (std::sregex_iterator match(text.begin(), text.end(), link); match != std::sregex_iterator();
         ++match) {
      EXPECT_TRUE(std::filesystem::exists(page.parent_path() / match->str(1)))
          << page << ": " << match->str(1);
    }
  }
}

}  // namespace
}  // namespace forkwait::test
