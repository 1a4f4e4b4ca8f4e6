#pragma once

#include <optional>

#include "normalizer/isomorphism/bijection.hpp"

namespace forkwait::core {

// A complete search for a matching by labels that takes one order into another with the same labels. Each
// vertex of the first has a set of candidates, which counts and the choices so far narrow down.
class MatchingSearch {
 public:
  MatchingSearch(const Poset& coarser, const Poset& finer, std::size_t allowance);

  // How many more pairs the finer order has than the coarser.
  std::int64_t spare_orderings() const { return finer_.pair_count - coarser_.pair_count; }
  // It tries the partners of `guess` first.
  std::optional<Bijection> run(Bijection guess);

 private:
  using Word = std::uint64_t;
  // What a matching cannot lessen: for some groups of labels, how many vertices are below and above; and the
  // longest chains down and up.
  static constexpr std::uint32_t label_groups = 15;
  using Counts = std::array<std::int32_t, 2 * label_groups + 2>;

  struct Closure {
    Closure(const Poset& order, std::uint32_t words);

    Array<Word> below;  // a row for each vertex
    Array<Word> above;
    Array<Counts> counts;
    Array<std::uint32_t> twin_of;  // the first with the same label, and the same vertices below and above
    std::int64_t pair_count = 0;
  };
  struct Undo {
    std::uint32_t vertex;
    std::uint32_t word;
    Word bits;
  };
  struct Choice {
    std::uint32_t vertex;
    std::uint32_t partner;
    std::uint32_t trail_size;
  };

  void spend(std::size_t steps);
  std::span<const Word> row(const Array<Word>& rows, std::uint32_t vertex) const {
    return std::span(rows).subspan(std::size_t{vertex} * words_, words_);
  }
  void list_candidates(std::span<const std::uint32_t> ours, std::span<const std::uint32_t> theirs);
  void keep(std::uint32_t vertex, std::uint32_t word, Word bits);
  void choose(Choice choice);
  void rule_out(Choice choice);
  bool can_all_differ();
  bool augment(std::uint32_t start);
  std::uint32_t most_bound_vertex() const;

  const Poset& coarser_order_;
  const Poset& finer_order_;
  Budget& budget_ = coarser_order_.budget();
  std::size_t allowance_;
  std::uint32_t size_ = coarser_order_.vertices.size();
  std::uint32_t words_;
  Closure coarser_{coarser_order_, words_};
  Closure finer_{finer_order_, words_};
  Array<Word> candidates_{budget_};
  Array<std::uint32_t> candidate_counts_{budget_, size_};
  Array<bool> is_chosen_{budget_, size_};
  Array<Undo> trail_{budget_};
  // A matching among the candidates, which shows that there are enough of them.
  Array<std::uint32_t> partners_{budget_};
  Array<std::uint32_t> owners_{budget_, size_};
};

}  // namespace forkwait::core
