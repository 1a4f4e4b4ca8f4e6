#pragma once

#include "tools/server/settings.hpp"

// Each serves until it is told to stop, and returns the exit status.
namespace forkwait::server {

int serve_http(const Settings& settings);
int serve_stdio(const Settings& settings);

}  // namespace forkwait::server
