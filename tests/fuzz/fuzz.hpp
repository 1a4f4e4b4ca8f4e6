#pragma once

#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "forkwait/operations.hpp"

// A target finds crashes and what the sanitizers see, and also checks what it can of each answer.
namespace forkwait::fuzz {

inline void require(bool holds, const Reply& reply) {
  if (holds) return;
  std::cerr << reply.output;
  for (const Diagnostic& diagnostic : reply.diagnostics) std::cerr << to_string(diagnostic);
  std::abort();
}

// No input may lead to an internal error.
inline Reply ask(std::string_view operation, std::string_view text, decltype(Request::options) options = {}) {
  Request request;
  request.inputs.push_back({"fuzz", text});
  request.options = std::move(options);
  request.limits = {0.25, 32};
  request.limits_are_total = true;
  Reply reply = perform(operation, request);
  require(reply.status != Status::internal_error, reply);
  return reply;
}

inline void require_holds(const Reply& reply) {
  require(reply.status == Status::holds || reply.status == Status::limit_reached, reply);
}

void test_one(std::string_view input);

}  // namespace forkwait::fuzz
