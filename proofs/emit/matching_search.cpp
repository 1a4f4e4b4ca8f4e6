#include "proofs/emit/matching_search.hpp"

#include <map>
#include <numeric>

#include "normalizer/base/error.hpp"

namespace forkwait::core {
namespace {

constexpr auto nobody = none<std::uint32_t>;

bool has_bit(std::span<const std::uint64_t> bits, std::uint32_t k) {
  return (bits[k / 64] >> (k % 64)) % 2 == 1;
}
constexpr std::uint64_t bit_in_word(std::uint32_t k) { return std::uint64_t{1} << (k % 64); }

template <class Visit>
void for_each_bit(std::uint64_t bits, std::uint32_t word, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(64 * word + index(std::countr_zero(bits)));
}

std::uint32_t words_for(const Poset& order, std::size_t allowance) {
  const std::size_t size = order.vertices.size();
  if (size * size / 8 > allowance)
    throw Error(ErrorCode::size_limit, "the search for a matching would take too long");
  order.budget().require(5 * size * size / 8, "the search for a matching among these repeated labels");
  return index(size / 64 + 1);
}

}  // namespace

MatchingSearch::Closure::Closure(const Poset& order, std::uint32_t words)
    : below(order.budget(), std::size_t{words} * order.vertices.size()),
      above(order.budget(), below.size()),
      counts(order.budget(), order.vertices.size()),
      twin_of(order.budget()) {
  const auto group_of = [&](std::uint32_t vertex) {
    return index(order.vertices[VertexId{vertex}].label) % label_groups;
  };
  for (const std::uint32_t upper : counts.keys()) {
    for (const VertexId lower : order.covers(VertexId{upper})) {
      order.budget().tick(words);
      for (const std::uint32_t word : first(index(lower) / 64 + 1))
        below[upper * words + word] |= below[index(lower) * words + word];
      below[upper * words + index(lower) / 64] |= bit_in_word(index(lower));
      counts[upper][2 * std::size_t{label_groups}] =
          std::max(counts[upper][2 * std::size_t{label_groups}],
                   counts[index(lower)][2 * std::size_t{label_groups}] + 1);
    }
  }
  for (std::uint32_t upper = counts.size(); upper-- > 0;) {
    order.budget().tick(upper);
    for (const std::uint32_t word : first(words)) {
      for_each_bit(below[upper * words + word], word, [&](std::uint32_t lower) {
        above[lower * words + upper / 64] |= bit_in_word(upper);
        ++counts[upper][group_of(lower)];
        ++counts[lower][label_groups + group_of(upper)];
        counts[lower].back() = std::max(counts[lower].back(), counts[upper].back() + 1);
        ++pair_count;
      });
    }
  }
  std::map<std::tuple<Symbol, SetId, std::string_view>, std::uint32_t> firsts;
  for (const Poset::Vertex& vertex : order.vertices) {
    const std::string_view bytes(reinterpret_cast<const char*>(&above[twin_of.size() * words]),
                                 words * sizeof(Word));
    twin_of.push(firsts.try_emplace({vertex.label, vertex.covers, bytes}, twin_of.size()).first->second);
  }
}

MatchingSearch::MatchingSearch(const Poset& coarser, const Poset& finer, std::size_t allowance)
    : coarser_order_(coarser),
      finer_order_(finer),
      allowance_(allowance),
      words_(words_for(coarser, allowance)) {}

void MatchingSearch::spend(std::size_t steps) {
  budget_.tick(steps);
  if (steps > allowance_) throw Error(ErrorCode::size_limit, "the search for a matching would take too long");
  allowance_ -= steps;
}

// Among the vertices of one label the gains in a count add up to a known total, which bounds each.
void MatchingSearch::list_candidates(std::span<const std::uint32_t> ours,
                                     std::span<const std::uint32_t> theirs) {
  std::array<std::int64_t, std::tuple_size_v<Counts>> spare{};
  for (const std::uint32_t k : first(ours.size())) {
    for (const std::uint32_t count : first(spare.size()))
      spare[count] += finer_.counts[theirs[k]][count] - coarser_.counts[ours[k]][count];
  }
  for (const std::uint32_t vertex : ours) {
    spend(4 * theirs.size());
    for (const std::uint32_t partner : theirs) {
      std::uint32_t count = 0;
      const auto gain = [&] { return finer_.counts[partner][count] - coarser_.counts[vertex][count]; };
      while (count < spare.size() && gain() >= 0 && gain() <= spare[count]) ++count;
      if (count < spare.size()) continue;
      candidates_[vertex * words_ + partner / 64] |= bit_in_word(partner);
      ++candidate_counts_[vertex];
    }
  }
}

void MatchingSearch::keep(std::uint32_t vertex, std::uint32_t word, Word bits) {
  Word& own = candidates_[vertex * words_ + word];
  if ((own & ~bits) == 0) return;
  trail_.push({vertex, word, own & ~bits});
  candidate_counts_[vertex] -= index(std::popcount(own & ~bits));
  own &= bits;
}

void MatchingSearch::choose(Choice choice) {
  is_chosen_[choice.vertex] = true;
  for (const std::uint32_t word : first(words_))
    keep(choice.vertex, word, word == choice.partner / 64 ? bit_in_word(choice.partner) : 0);
  for (const std::uint32_t other : first(size_)) {
    if (is_chosen_[other]) continue;
    keep(other, choice.partner / 64, ~bit_in_word(choice.partner));
    const bool is_below = has_bit(row(coarser_.below, choice.vertex), other);
    if (!is_below && !has_bit(row(coarser_.above, choice.vertex), other)) continue;
    spend(words_);
    const std::span<const Word> allowed = row(is_below ? finer_.below : finer_.above, choice.partner);
    for (const std::uint32_t word : first(words_)) keep(other, word, allowed[word]);
  }
}

// What failed for a pair fails for the twins of either that are still free.
void MatchingSearch::rule_out(Choice choice) {
  while (trail_.size() > choice.trail_size) {
    const Undo undo = trail_.pop();
    candidates_[undo.vertex * words_ + undo.word] |= undo.bits;
    candidate_counts_[undo.vertex] += index(std::popcount(undo.bits));
  }
  is_chosen_[choice.vertex] = false;
  Array<Word> others(budget_, words_, ~Word{0});
  for (const std::uint32_t twin : first(size_)) {
    if (finer_.twin_of[twin] == finer_.twin_of[choice.partner]) others[twin / 64] &= ~bit_in_word(twin);
  }
  for (const std::uint32_t twin : first(size_)) {
    if (is_chosen_[twin] || coarser_.twin_of[twin] != coarser_.twin_of[choice.vertex]) continue;
    spend(words_);
    for (const std::uint32_t word : first(words_)) keep(twin, word, others[word]);
  }
}

bool MatchingSearch::can_all_differ() {
  spend(2 * std::size_t{size_});
  for (const std::uint32_t vertex : first(size_)) {
    if (candidate_counts_[vertex] == 0) return false;
    if (partners_[vertex] != nobody && !has_bit(row(candidates_, vertex), partners_[vertex]))
      owners_[std::exchange(partners_[vertex], nobody)] = nobody;
  }
  for (const std::uint32_t vertex : first(size_)) {
    if (partners_[vertex] == nobody && !augment(vertex)) return false;
  }
  return true;
}

bool MatchingSearch::augment(std::uint32_t start) {
  Array<Word> is_met(budget_, words_);
  Array<std::uint32_t> met_from(budget_, size_);
  Array<std::uint32_t> queue(budget_, 1, start);
  std::uint32_t free = nobody;
  for (std::uint32_t at = 0; at < queue.size() && free == nobody; ++at) {
    spend(words_ + 4);
    for (const std::uint32_t word : first(words_)) {
      const Word fresh = candidates_[queue[at] * words_ + word] & ~is_met[word];
      is_met[word] |= fresh;
      for_each_bit(fresh, word, [&](std::uint32_t partner) {
        met_from[partner] = queue[at];
        owners_[partner] == nobody ? void(free = partner) : void(queue.push(owners_[partner]));
      });
    }
  }
  if (free == nobody) return false;
  while (free != nobody) free = std::exchange(partners_[owners_[free] = met_from[free]], free);
  return true;
}

// The one with the fewest candidates, and of those the one with most below it and above.
std::uint32_t MatchingSearch::most_bound_vertex() const {
  const auto weight = [&](std::uint32_t vertex) {
    return std::reduce(coarser_.counts[vertex].begin(), coarser_.counts[vertex].end(), std::int64_t{0});
  };
  std::uint32_t best = nobody;
  for (const std::uint32_t vertex : first(size_)) {
    if (is_chosen_[vertex] || (best != nobody && candidate_counts_[vertex] > candidate_counts_[best]))
      continue;
    if (best == nobody || candidate_counts_[vertex] < candidate_counts_[best] ||
        (candidate_counts_[vertex] > 1 && weight(vertex) > weight(best)))
      best = vertex;
  }
  return best;
}

std::optional<Bijection> MatchingSearch::run(Bijection guess) {
  candidates_.resize(coarser_.below.size());
  const auto by_label = [&](const Poset& order) {
    return Lists<std::uint32_t, Symbol>::grouped(
        budget_, index(std::ranges::max(order.vertices, {}, &Poset::Vertex::label).label) + 1, [&](auto add) {
          for (const VertexId vertex : order.vertices.keys())
            add(order.vertices[vertex].label, index(vertex));
        });
  };
  const std::array classes{by_label(coarser_order_), by_label(finer_order_)};
  for (const Symbol label : classes[0].keys()) list_candidates(classes[0][label], classes[1][label]);
  for (const VertexId partner : guess) owners_[index(partner)] = partners_.push(index(partner));

  for (Array<Choice> choices(budget_);;) {
    if (can_all_differ()) {
      const std::uint32_t vertex = most_bound_vertex();
      if (vertex == nobody) break;
      choose(choices[choices.push({vertex, partners_[vertex], trail_.size()})]);
    } else if (choices.empty()) {
      return std::nullopt;
    } else {
      rule_out(choices.pop());
    }
  }
  for (const VertexId vertex : guess.keys()) guess[vertex] = VertexId{partners_[index(vertex)]};
  return guess;
}

}  // namespace forkwait::core
