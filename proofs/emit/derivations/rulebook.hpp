#pragma once

#include "normalizer/syntax/statement.hpp"
#include "proofs/kernel/link.hpp"

namespace forkwait::core {

// The eight axioms of §4.1, and the lemmas of corpus/library.fw.
Lemmas::View built_in_axioms();
Lemmas::View built_in_library();

Statement read_lemma(const Lemma& lemma, Budget& budget);

// What a statement can cite. A lemma of its file hides a built-in rule of the same name.
class Rulebook {
 public:
  struct Entry {
    const Lemma* lemma;
    bool is_axiom;
    bool is_own;
  };

  Rulebook(Forest& forest, Lemmas::View own, Lemmas::View library = built_in_library())
      : forest_(forest), own_(own), library_(library) {}

  Forest& forest() const { return forest_; }
  const Lemma* find(std::string_view name) const;
  // The axioms, the library, and the file's own.
  std::vector<Entry> entries() const;
  std::string nearest_name(std::string_view name) const;

  const Law& law_of(const Lemma& lemma) { return read(lemma).law; }
  // An axiom or a lemma of the library, unless one that says less hides it.
  const Law* built_in(std::string_view name);
  // A bit for each derived operation that its sides are written with, by Form.
  std::uint32_t forms_of(const Lemma& lemma) { return read(lemma).forms; }

 private:
  struct Read {
    Law law;
    std::uint32_t forms;
  };
  const Read& read(const Lemma& lemma);

  Forest& forest_;
  Lemmas::View own_;
  Lemmas::View library_;
  std::map<const Lemma*, Read> read_;
};

// The laws that a derivation may use, the most fitting first.
using Laws = std::vector<const Law*>;

}  // namespace forkwait::core
