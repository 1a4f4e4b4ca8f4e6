#pragma once

#include <nlohmann/json.hpp>

#include "forkwait/operations.hpp"
#include "tools/server/admission.hpp"

// Requests and their answers, whether they come over HTTP or on standard input.
namespace forkwait::server {

using Json = nlohmann::json;

// A request that is not carried out.
struct Refusal : std::runtime_error {
  Refusal(int http_status, const char* error_code, const std::string& message)
      : std::runtime_error(message), status(http_status), code(error_code) {}

  std::string body() const;

  int status;
  const char* code;
};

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
