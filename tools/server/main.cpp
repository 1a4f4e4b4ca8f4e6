// forkwait-serve, which `forkwait serve` becomes once it has checked its options. It is a program of its own
// because loading its libraries would double the start-up time of every other command.
#include <iostream>
#include <span>

#include "tools/server/transports.hpp"

int main(int count, char** arguments) {
  using namespace forkwait::server;
  try {
    const Settings settings = Settings::from_words({arguments + 1, arguments + count});
    return settings.stdio ? serve_stdio(settings) : serve_http(settings);
  } catch (const std::exception& error) {
    std::cerr << "forkwait: error: " << error.what() << '\n';
    return 2;
  }
}
