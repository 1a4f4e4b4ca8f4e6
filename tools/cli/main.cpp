#include <unistd.h>

#include <CLI/CLI.hpp>
#include <deque>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <ranges>

#include "tools/cli/command.hpp"
#include "tools/server/settings.hpp"

namespace forkwait::cli {
namespace {

constexpr const char* description = "forkwait: a prover for the equational theory of dynamic threads\n";
constexpr const char* footer =
    "Example:\n  forkwait decide 'parallel(x, y) = parallel(y, x)'\n\n"
    "Exit status: 0 the claim holds, 1 it does not, 2 bad input or usage, 3 a limit was reached.";

Status refuse(const std::string& cause, bool json, Terminal& terminal) {
  if (json) {
    const nlohmann::ordered_json error{
        {"error", {{"code", "usage"}, {"message", cause}, {"line", 0}, {"column", 0}}}};
    terminal.write(error.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n');
  }
  terminal.report_error(cause + " (see --help)");
  return Status::bad_input;
}

// forkwait-serve lies beside this program in a build, and in libexec once installed.
Status become_server(std::span<char*> given, Terminal& terminal) {
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (std::string program :
       {folder / "forkwait-serve", folder / FORKWAIT_LIBEXEC_FROM_BIN / "forkwait-serve"}) {
    std::vector<char*> arguments{program.data()};
    arguments.insert(arguments.end(), given.begin(), given.end());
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
  for (const Operation& operation : operations()) commands.emplace_back(app, operation);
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
    return refuse(has_command ? error.what() : "there is no command '" + std::string(given.front()) + "'",
                  json, terminal);
  }
  for (const Command& command : commands) {
    if (command.chosen()) return command.run(terminal);
  }
  if (serve.parsed()) return become_server(given, terminal);
  std::cerr << app.help();
  return Status::bad_input;
}

}  // namespace
}  // namespace forkwait::cli

int main(int count, char** arguments) {
  using forkwait::Status;
  try {
    forkwait::cli::Terminal terminal;
    const Status status = forkwait::cli::run(std::span(arguments + 1, arguments + count), terminal);
    if (terminal.finish()) return static_cast<int>(status);
    terminal.report_error("cannot write to standard output");
    return static_cast<int>(Status::bad_input);
  } catch (const std::exception& error) {
    std::cerr << "forkwait: internal error: " << error.what() << '\n';
    return static_cast<int>(Status::internal_error);
  }
}
