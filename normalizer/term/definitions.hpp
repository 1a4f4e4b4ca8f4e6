#pragma once

#include <map>
#include <memory>
#include <shared_mutex>
#include <string>

#include "normalizer/term/term.hpp"

namespace forkwait::core {

struct Definition;

// The uses of definitions in one arena. Until it is expanded, a use stands there as a variable.
class Calls {
 public:
  struct Continuation {
    std::uint32_t binders;  // a list in `Calls::binders`
    TermId body;
  };
  struct Call {
    TermId term;
    const Definition* definition;
    Slot first_argument;
    std::uint32_t first_continuation;
  };

  explicit Calls(Budget& budget) : calls(budget), continuations(budget), binders(budget) {}
  const Call* find(TermId term) const;

  Array<Call> calls;  // in order of `term`
  Array<Continuation> continuations;
  Lists<Id> binders;
};

// What expanding a term would cost. Doubling definitions overflow any integer, so these saturate.
struct ExpansionSize {
  double nodes = 0;
  double calls = 0;
};

// `def name(Δ | Γ) := body`, kept unexpanded, so that a short file never holds a huge term.
struct Definition {
  explicit Definition(Budget& budget) : terms(budget), context(budget), calls(budget), copies(budget) {}

  Terms terms;
  Context context;
  Calls calls;
  TermId body = none<TermId>;  // none if the definition was refused
  ExpansionSize size;          // without the continuations
  Array<double> copies;        // how often each continuation appears in the expansion
};

// Fills in `size` and `copies`.
void measure(Definition& definition);

// The cost of expanding `root`, whose subterms all lie from `first` on.
ExpansionSize expansion_size(const Terms& terms, const Calls& calls, TermId first, TermId root);

// The definitions of one file. One thread adds them while others read the statements between them.
class Definitions {
 public:
  // The definitions above some statement.
  struct View {
    const Definitions* definitions = nullptr;
    std::size_t count = 0;
    const Definition* find(std::string_view name) const;
  };

  View view() const { return {this, entries_.size()}; }
  void add(std::string name, std::unique_ptr<const Definition> definition);

 private:
  struct Entry {
    std::size_t position;
    std::unique_ptr<const Definition> definition;
  };

  mutable std::shared_mutex mutex_;
  std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace forkwait::core
