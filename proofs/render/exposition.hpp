#pragma once

#include "proofs/kernel/link.hpp"
#include "proofs/render/phrase.hpp"

namespace forkwait::core {

// A checked derivation of a goal, in the goal's notation.
class Exposition {
 public:
  struct Folding {
    std::function<Tree(Tree)> fold;
    std::function<Address(std::size_t link)> redex;
  };

  // Unless `full`, one whose lines would be too long in all is abridged to the parts that change.
  Exposition(Forest& forest, const Statement& goal, const CheckedChain& chain, Folding folding, bool full);

  const Statement& goal() const { return goal_; }
  bool abridged() const { return abridged_; }
  std::span<const Chain::Link> links() const { return chain_->links; }

  // The term after `number` links. The first and the last are as the goal has them. It marks what `link`
  // changes, if that is a link next to it.
  Phrase term(std::size_t number, Phrase::Options options, std::optional<std::size_t> link = {}) const;
  // A side of the goal.
  Phrase side(std::uint32_t number, Phrase::Options options) const;
  // What a link rewrites, and what that becomes.
  std::array<Phrase, 2> excerpts(std::size_t link, Phrase::Options options) const;

 private:
  Phrase phrase(Tree tree, Phrase::Options options) const;

  Forest& forest_;
  const Statement& goal_;
  const CheckedChain& chain_;
  Folding folding_;
  std::vector<std::string> free_ids_;
  bool abridged_;
};

// Unless it is abridged, the text is a statement that `check` accepts. `preamble` is what it needs above it.
void write_derivation_text(Text& out, const Exposition& exposition, std::string_view preamble, bool colour);
void write_derivation_json(Text& out, const Exposition& exposition);

}  // namespace forkwait::core
