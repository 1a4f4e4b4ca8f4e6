#include "normalizer/poset/sweep.hpp"

namespace forkwait::core {
namespace {

constexpr std::uint32_t block_size = 512;

// A GCC vector, which each clone below compiles to its own widest instructions.
using Bits [[gnu::vector_size(block_size / 8), gnu::aligned(8)]] = std::uint64_t;
struct Row {
  Bits bits;
};

// The resolver of a cloned function runs before ThreadSanitizer is ready.
#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)
#define FORKWAIT_WIDEST_VECTORS [[gnu::target_clones("avx512f", "avx2", "default")]]
#else
#define FORKWAIT_WIDEST_VECTORS
#endif

struct Block {
  std::uint32_t first_rank;             // of its first source
  std::span<const Edge> edges;          // by rank; those with one upper end are neighbours
  const Array<std::uint32_t>& numbers;  // of all sources
};

// Row r + 1 holds the block's sources at or below the rank that is r after the first of them. Row 0
// is empty, and stands for every earlier rank.
FORKWAIT_WIDEST_VECTORS
void sweep_block(const Dag& ranked, const Block& block, std::span<Row> rows, Array<bool>& implied) {
  const Bits lanes = {0, 1, 2, 3, 4, 5, 6, 7};
  const std::uint32_t first_rank = block.first_rank;
  const std::uint32_t first_number = block.numbers[first_rank];
  const auto row_of = [&](std::uint32_t rank) { return std::max(rank + 1, first_rank) - first_rank; };
  // Any other node's number falls outside the lanes, and gives no bit.
  const auto own_bit = [&](std::uint32_t rank, Bits& bit) {
    const std::uint32_t number = block.numbers[rank] - first_number;
    bit = static_cast<Bits>(lanes == number / 64) & (std::uint64_t{1} << (number % 64));
  };

  rows[0].bits = Bits{};
  for (std::uint32_t rank = first_rank; row_of(rank) < rows.size(); ++rank) {
    Bits bits;
    own_bit(rank, bits);
    for (const std::uint32_t lower : ranked[rank]) bits |= rows[row_of(lower)].bits;
    rows[row_of(rank)].bits = bits;
  }

  Bits two_steps_below{};
  std::uint32_t upper = none<std::uint32_t>;
  for (const Edge& edge : block.edges) {
    if (std::exchange(upper, edge.upper) != edge.upper) {
      two_steps_below = Bits{};
      for (const std::uint32_t lower : ranked[upper]) {
        Bits own;
        own_bit(lower, own);
        two_steps_below |= rows[row_of(lower)].bits & ~own;
      }
    }
    const std::uint32_t number = block.numbers[edge.lower] - first_number;
    implied[edge.position] = ((two_steps_below[number / 64] >> (number % 64)) & 1U) != 0;
  }
}

}  // namespace

Sweep::Sweep(const Dag& dag, const Array<std::uint32_t>& heights)
    : ranks_(dag.budget(), dag.size()), ranked_(dag.budget()) {
  const auto by_height = Dag::grouped(dag.budget(), std::ranges::max(heights) + 1, [&](auto add) {
    for (const std::uint32_t node : dag.keys()) add(heights[node], node);
  });
  ranked_.reserve(dag.size(), dag.items().size());
  for (const std::uint32_t node : by_height.items()) {
    for (const std::uint32_t lower : dag[node]) ranked_.push(ranks_[lower]);
    ranks_[node] = ranked_.close();
  }
}

void Sweep::settle(std::span<const Edge> edges, Array<bool>& implied) const {
  Budget& budget = ranked_.budget();
  Array<std::uint32_t> numbers(budget, ranked_.size(), none<std::uint32_t>);
  for (const Edge& edge : edges) numbers[ranks_[edge.lower]] = 0;
  Array<std::uint32_t> sources(budget);
  for (const std::uint32_t rank : numbers.keys()) {
    if (numbers[rank] == 0) numbers[rank] = sources.push(rank);
  }
  const auto blocks =
      Lists<Edge>::grouped(budget, (sources.size() + block_size - 1) / block_size, [&](auto add) {
        for (const Edge& edge : edges) {
          const std::uint32_t lower = ranks_[edge.lower];
          add(numbers[lower] / block_size, Edge{lower, ranks_[edge.upper], edge.position});
        }
      });

  Array<Row> rows(budget);
  for (const std::uint32_t block : blocks.keys()) {
    const std::uint32_t first_rank = sources[block * block_size];
    const std::uint32_t last_rank = std::ranges::max(blocks[block], {}, &Edge::upper).upper;
    rows.clear();
    rows.extend(last_rank - first_rank + 1);
    budget.tick(ranked_.start(last_rank + 1) - ranked_.start(first_rank));
    sweep_block(ranked_, {first_rank, blocks[block], numbers}, rows, implied);
  }
}

}  // namespace forkwait::core
