// forkwait-serve, which `forkwait serve` becomes. It is a program of its own because cpp-httplib loads
// TLS and compression libraries, which would double the start-up time of every other command.
#include <CLI/CLI.hpp>

#include "tools/server/transports.hpp"

int main(int count, char** arguments) {
  using namespace forkwait::server;
  try {
    CLI::App app;
    Settings settings;
    add_serve_command(app, settings);
    app.require_subcommand(1);
    app.parse(count, arguments);
    return settings.stdio ? serve_stdio(settings) : serve_http(settings);
  } catch (const std::exception& error) {
    std::cerr << "forkwait: error: " << error.what() << '\n';
    return 2;
  }
}
