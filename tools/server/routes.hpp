#pragma once

#include <map>
#include <optional>
#include <vector>

#include "tools/server/admission.hpp"
#include "tools/server/guard.hpp"
#include "tools/server/refusal.hpp"
#include "tools/server/settings.hpp"

namespace forkwait::server {

// What the routes need of an HTTP request, before its body.
struct Head {
  std::string method;
  std::string path;
  std::string host;
  std::string origin;
  std::string authorization;
};

struct Response {
  int status = 200;
  std::string body;
  std::vector<std::pair<const char*, const char*>> headers;
};

Response response_to(const Refusal& refusal);

// What the service answers over HTTP. Any number of threads may ask at once.
class Routes {
 public:
  Routes(const Settings& settings, Guard guard);

  // Answers everything but a POST whose body is worth reading.
  std::optional<Response> before_body(const Head& head) const;
  Response post(const Head& head, std::string_view body);

 private:
  Limits limits_;
  Guard guard_;
  Admission admission_;
  std::map<std::string, Response> pages_;
};

}  // namespace forkwait::server
