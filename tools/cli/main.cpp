#include <unistd.h>

#include <CLI/CLI.hpp>
#include <deque>
#include <filesystem>
#include <ranges>

#include "tools/cli/command.hpp"
#include "tools/cli/options.hpp"

namespace forkwait::cli {
namespace {

constexpr const char* description = "forkwait: a prover for the equational theory of dynamic threads\n";
constexpr const char* footer =
    "Example:\n  forkwait decide 'parallel(x, y) = parallel(y, x)'\n\n"
    "Exit status: 0 the claim holds, 1 it does not, 2 bad input or usage, 3 a limit was reached.";

// forkwait-serve lies beside this program in a build, and in libexec once installed.
Status become_server(std::vector<std::string> words, Terminal& terminal) {
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (std::string program :
       {folder / "forkwait-serve", folder / FORKWAIT_LIBEXEC_FROM_BIN / "forkwait-serve"}) {
    std::vector<char*> arguments{program.data()};
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    execv(arguments.front(), arguments.data());
  }
  terminal.report_error("the program forkwait-serve, which comes with forkwait, was not found");
  return Status::bad_input;
}

Status run(std::span<char*> given, Terminal& terminal) {
  CLI::App app(description, "forkwait");
  app.footer(footer);
  app.set_version_flag("--version", "forkwait " + std::string(version()));
  app.require_subcommand(0, 1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  std::deque<Command> commands;
  // Declaring the options of all the commands takes longer than a small question does.
  const bool names_one =
      !given.empty() && std::ranges::count(operations(), given.front(), &Operation::name) > 0;
  for (const Operation& operation : operations()) {
    if (!names_one || operation.name == given.front()) commands.emplace_back(app, operation);
  }
  server::Settings settings;
  const CLI::App& serve = add_serve_command(app, settings);

  std::vector<std::string> arguments;  // CLI11 takes them last first
  for (const auto& argument : std::views::reverse(given)) arguments.push_back(shield(argument));
  const bool json = std::ranges::find(arguments, "--json") != arguments.end();
  try {
    app.parse(arguments);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::holds;
  } catch (const CLI::ParseError& error) {
    const bool has_command = !app.get_subcommands().empty() || given.front()[0] == '-';
    return terminal.refuse(
        (has_command ? error.what() : "there is no command '" + std::string(given.front()) + "'"), json,
        " (see --help)");
  }
  for (const Command& command : commands) {
    if (command.chosen()) return command.run(terminal);
  }
  if (serve.parsed()) return become_server(settings.to_words(), terminal);
  std::cerr << app.help();
  return Status::bad_input;
}

}  // namespace
}  // namespace forkwait::cli

int main(int count, char** arguments) {
  using forkwait::Status;
  forkwait::cli::Terminal terminal;
  try {
    const Status status = forkwait::cli::run(std::span(arguments + 1, arguments + count), terminal);
    terminal.finish();
    return static_cast<int>(status);
  } catch (const forkwait::cli::Terminal::WriteFailure& failure) {
    terminal.report_error("cannot write to standard output: " +
                          std::generic_category().message(failure.error));
    return static_cast<int>(Status::bad_input);
  } catch (const std::exception& error) {
    std::cerr << "forkwait: internal error: " << error.what() << '\n';
    return static_cast<int>(Status::internal_error);
  }
}
