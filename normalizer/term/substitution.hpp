#pragma once

#include "normalizer/term/definitions.hpp"

// The two substitutions of §3.2. Every binder in a result is new, so nothing is captured.
namespace forkwait::core {

// t[u/a], where u is the union of `by`.
struct IdReplacement {
  Id id;
  std::span<const Id> by;
};

// t[b1 .. bm. s/x]
struct VariableReplacement {
  Symbol variable;
  std::span<const Id> parameters;
  TermId body;
};

// Applies all replacements at once. None of their spans may point into `terms`.
TermId substitute(Terms& terms, TermId term, std::span<const IdReplacement> ids,
                  std::span<const VariableReplacement> variables);

// Replaces every use of a definition by its body, which is both substitutions together. The uses of an
// `op` stay, and are listed in `operations`.
TermId expand(Terms& terms, const Calls& calls, TermId term, Calls& operations);

}  // namespace forkwait::core
