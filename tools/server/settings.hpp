#pragma once

#include <cstddef>
#include <string>

#include "forkwait/common.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace forkwait::server {

inline constexpr std::size_t largest_body = std::size_t{16} << 20U;

struct Settings {
  std::string host = "127.0.0.1";
  int port = 8080;
  bool stdio = false;
  unsigned workers = 8;
  Limits limits{10, 512};
};

// Declares the `serve` command. The program forkwait lists it, and forkwait-serve carries it out.
CLI::App& add_serve_command(CLI::App& app, Settings& settings);

}  // namespace forkwait::server
