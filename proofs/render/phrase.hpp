#pragma once

#include "normalizer/term/forest.hpp"
#include "proofs/render/latex_names.hpp"

namespace forkwait::core {

// A term of a forest, in whatever notation it has there, as text that can be broken into lines.
struct Phrase {
  struct Options {
    const Names* taken = nullptr;       // of the statement; a binder that needs a name gets another
    const LatexNames* latex = nullptr;  // or else plain text
    std::optional<Address> marked = std::nullopt;
    std::vector<std::string> scope = {};         // the names of the binders around it, outermost first
    std::span<const std::string> free_ids = {};  // which no binder may hide
    std::uint32_t deepest = UINT32_MAX;          // below this level, a large subterm is left out
    bool breakable = true;
  };
  // The place before an argument, which has a space unless it is the first. Widths are from the start: in
  // characters, or for LaTeX in points.
  struct Gap {
    std::size_t offset;
    std::uint32_t depth;
    double start;
    double end;  // of the argument
  };
  struct Line {
    std::uint32_t depth;
    std::string text;
    double width;
  };

  Phrase(const Forest& forest, Tree tree, const Options& options);

  // Breaks before an argument that would not fit whole, or if `tightly`, whose start would not. The marks
  // close and open again at a break.
  std::vector<Line> lines(double width, double indent, std::array<std::string_view, 2> marks,
                          bool tightly = false) const;

  std::string text;
  std::array<std::size_t, 2> mark{};
  std::vector<Gap> gaps;
  double total_width = 0;
};

// Lines are indented for this many levels at most.
inline constexpr std::uint32_t deepest_indented = 8;

}  // namespace forkwait::core
