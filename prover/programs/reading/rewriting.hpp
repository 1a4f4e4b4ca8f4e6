#pragma once

#include <vector>

#include "normalizer/base/array.hpp"
#include "normalizer/base/error.hpp"
#include "normalizer/base/text.hpp"

namespace forkwait::core {

// A text that is made from a source in stages, and remembers where each part of it came from.
class Rewriting {
 public:
  Rewriting(const Source& source, Budget& budget) : original_(source), budget_(budget) {}

  // The result of the last stage.
  Source source() const;
  // Adds to the next stage a part of `source()`, or other text in place of what is at `origin` there.
  void copy(std::size_t begin, std::size_t end);
  void put(std::string_view text, std::size_t origin);
  std::string_view made() const { return {next_.text.begin(), next_.text.size()}; }
  void end_stage();

  // The error, with its place in `source()` traced back to the original.
  Error traced(const Error& error) const;
  // What `source()` refers to, unless that is the original.
  Array<char> take_text() { return stages_.empty() ? Array<char>(budget_) : std::move(stages_.back().text); }

 private:
  struct Piece {
    std::uint32_t start;
    std::uint32_t origin;
    bool is_copy;
  };
  struct Stage {
    explicit Stage(Budget& budget) : text(budget), pieces(budget) {}
    Array<char> text;
    Array<Piece> pieces;
  };

  void add(std::string_view text, std::size_t origin, bool is_copy);

  Source original_;
  Budget& budget_;
  std::vector<Stage> stages_;
  Stage next_{budget_};
};

}  // namespace forkwait::core
