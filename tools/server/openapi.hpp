#pragma once

#include <string>

namespace forkwait::server {

// The service's description, made from the table of operations.
std::string openapi_description();

}  // namespace forkwait::server
