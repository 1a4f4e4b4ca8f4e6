#pragma once

#include <atomic>

#include "normalizer/base/error.hpp"
#include "normalizer/term/definitions.hpp"
#include "normalizer/term/forest.hpp"

namespace forkwait::core {

// A statement that later ones may cite. It is kept as text, and read again by whoever needs it.
struct Lemma {
  enum class Standing : std::uint8_t { unchecked, passed, failed };

  Lemma(std::string lemma_name, const Source& source, Definitions::View its_definitions,
        Declarations<Lemma>::View lemmas)
      : name(std::move(lemma_name)),
        text(source.text),
        line(source.line),
        column(source.column),
        definitions(its_definitions),
        above(lemmas) {}

  Source source() const { return {text, line, column}; }

  std::string name;
  std::string text;
  std::size_t line;
  std::size_t column;
  Definitions::View definitions;
  Declarations<Lemma>::View above;
  mutable std::atomic<Standing> standing = Standing::unchecked;
};
using Lemmas = Declarations<Lemma>;

// What a file has declared so far.
struct Declared {
  struct View {
    Definitions::View definitions;
    Lemmas::View lemmas;
  };
  View view() const { return {definitions.view(), lemmas.view()}; }

  Definitions definitions;
  Lemmas lemmas;
};

enum class Direction : std::uint8_t { either, forward, backward };

constexpr std::string_view arrow_of(Direction direction) {
  return direction == Direction::forward ? " →" : direction == Direction::backward ? " ←" : "";
}

// One name after `by`.
struct Citation {
  std::uint32_t link;
  std::string rule;
  Direction direction;
  std::size_t offset;
};

// How a statement was written, which its terms in core syntax no longer tell.
struct Writing {
  struct Spelled {
    TermId term;
    Form form;
  };

  explicit Writing(Budget& budget) : calls(budget), sides(budget), spelled(budget) {}

  Declared::View above;
  std::shared_ptr<Declared> own;  // those, if they came in one input with the statement
  Calls calls;
  Array<TermId> sides;     // with the uses of definitions not expanded
  Array<Spelled> spelled;  // the derived operations, in order of `term`
  std::vector<Citation> citations;
  bool is_lemma = false;
};

// A side as it was written.
Tree plant_as_written(Forest& forest, const Terms& terms, const Writing& writing, std::uint32_t side);

}  // namespace forkwait::core
