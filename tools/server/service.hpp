#pragma once

#include <nlohmann/json.hpp>

#include "forkwait/operations.hpp"
#include "tools/server/admission.hpp"
#include "tools/server/refusal.hpp"

// Requests and their answers, whether they come over HTTP or on standard input.
namespace forkwait::server {

using Json = nlohmann::json;

struct Answer {
  int status = 200;
  std::string body;  // one line of JSON, or for `check` one for each statement
  bool is_lines = false;
};

// Throws a Refusal unless `text` is a JSON object of bounded depth and size.
Json parse_request(std::string_view text);

std::string dump(const Json& json);

// `fields` is "input" and the options. Throws a Refusal if they do not fit the operation.
Answer answer(std::string_view operation, const Json& fields, const Limits& most, Admission& admission);

}  // namespace forkwait::server
