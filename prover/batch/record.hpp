#pragma once

#include "prover/batch/corpus_reader.hpp"

namespace forkwait::core {

// What became of one statement.
struct Record {
  std::string_view file;
  std::size_t line = 0;
  std::string name;
  std::string_view title;  // for JUnit
  double seconds = 0;
  std::string_view verdict;  // as verdict_of has it, or "unknown" or "error"
  Status status = Status::holds;
  std::string reason;                  // why it did not pass, with a line for each bad link
  std::string context;                 // if it was inferred, and is to be shown
  std::optional<std::uint64_t> steps;  // of its checked proof, or the cases of its refutation
  std::optional<bool> z3;              // if it confirmed the posets, whether it confirmed the verdict too
  std::optional<Diagnostic> error;
  std::vector<Diagnostic> warnings;
};

struct CheckSettings {
  Limits limits;
  bool prove = false;
  bool z3 = false;
  bool show_context = false;
};

// Checks one statement on a budget of its own. The record refers to the item.
Record check_item(const Item& item, const CheckSettings& settings);

}  // namespace forkwait::core
