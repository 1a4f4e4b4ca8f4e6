#include "normalizer/isomorphism/nauty.hpp"

#include "normalizer/isomorphism/isolated.hpp"

// nauty's headers are C11.
#define _Thread_local thread_local  // NOLINT(*-reserved-identifier)
#include <nausparse.h>

namespace forkwait::core {
namespace {

// nauty has no limit on memory, exits when it gets none, and can be stopped only by a flag that all
// threads share. So it runs in a process of its own, except on graphs so small that even the hardest
// known take milliseconds.
constexpr std::uint32_t largest_in_process = 128;

// A graph in nauty's form.
class NautyInput {
 public:
  NautyInput(const Adjacency& adjacency, const Array<std::uint32_t>& colours) : budget_(adjacency.budget()) {
    for (const std::uint32_t node : adjacency.keys()) {
      starts_.push(adjacency.start(node));
      degrees_.push(static_cast<int>(adjacency[node].size()));
      order_.push(static_cast<int>(node));
      cell_goes_on_.push(node + 1 < colours.size() && colours[node + 1] == colours[node] ? 1 : 0);
    }
    for (const std::uint32_t neighbour : adjacency.items()) neighbours_.push(static_cast<int>(neighbour));
  }

  std::span<const int> canonical_order() {
    if (order_.size() <= largest_in_process) {
      run_nauty();
      budget_.check_clock();
    } else {
      run_isolated([&] { run_nauty(); }, std::as_writable_bytes(order_.from(0)), budget_);
    }
    return order_;
  }

 private:
  void run_nauty() {
    sparsegraph graph{};
    graph.nv = static_cast<int>(order_.size());
    graph.nde = graph.elen = neighbours_.size();
    graph.vlen = graph.dlen = order_.size();
    graph.v = starts_.begin();
    graph.d = degrees_.begin();
    graph.e = neighbours_.begin();
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    statsblk statistics{};
    sparsegraph canonical{};
    Array<int> orbits(budget_, order_.size());
    sparsenauty(&graph, order_.begin(), cell_goes_on_.begin(), orbits.begin(), &options, &statistics,
                &canonical);
    SG_FREE(canonical);
    // Its working memory is thread-local, and would outlive the thread.
    nauty_freedyn();
    nausparse_freedyn();
    nautil_freedyn();
  }

  Budget& budget_;
  Array<std::size_t> starts_{budget_};
  Array<int> degrees_{budget_};
  Array<int> neighbours_{budget_};
  Array<int> order_{budget_};
  Array<int> cell_goes_on_{budget_};
};

}  // namespace

Array<std::uint32_t> order_by_nauty(const Adjacency& graph, const Array<std::uint32_t>& colours) {
  NautyInput input(graph, colours);
  Array<std::uint32_t> order(graph.budget());
  for (const int node : input.canonical_order()) order.push(index(node));
  return order;
}

}  // namespace forkwait::core
