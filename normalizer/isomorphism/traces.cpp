#include "normalizer/isomorphism/traces.hpp"

#include "normalizer/isomorphism/isolated.hpp"
#include "normalizer/poset/list_interner.hpp"

// nauty's headers are C11.
#define _Thread_local thread_local  // NOLINT(*-reserved-identifier)
#include <traces.h>

namespace forkwait::core {
namespace {

// Traces has no limit on memory, exits when it gets none, and can be stopped only by a flag that all
// threads share. So it runs in a process of its own, except on graphs so small that even the hardest
// known take milliseconds.
constexpr std::uint32_t largest_in_process = 128;

// The classes of nodes with one colour and the same neighbours, by colour and then by size.
Lists<std::uint32_t> twin_classes(const Adjacency& graph, const Array<std::uint32_t>& colours) {
  Budget& budget = graph.budget();
  Lists<std::uint32_t> descriptions(budget);
  HashIndex<std::uint32_t> known(budget, graph.size());
  Array<std::uint32_t> class_of(budget);
  for (const std::uint32_t node : graph.keys()) {
    descriptions.append(graph[node]);
    sort_open(descriptions);
    descriptions.push(colours[node]);
    class_of.push(close_interned(descriptions, known).first);
  }
  const auto classes = Lists<std::uint32_t>::grouped(budget, known.size(), [&](auto add) {
    for (const std::uint32_t node : graph.keys()) add(class_of[node], node);
  });
  Array<std::uint32_t> order(budget);
  for (const std::uint32_t twins : classes.keys()) order.push(twins);
  const auto key = [&](std::uint32_t twins) { return std::pair(colours[classes[twins].front()], classes[twins].size()); };
  sort_within(budget, order, [&](std::uint32_t a, std::uint32_t b) { return key(a) < key(b); });
  Lists<std::uint32_t> sorted(budget);
  for (const std::uint32_t twins : order) sorted.add(classes[twins]);
  return sorted;
}

// A graph with one node for each class of twins, in nauty's form.
class Quotient {
 public:
  Quotient(const Adjacency& whole, const Array<std::uint32_t>& colours, const Lists<std::uint32_t>& classes)
      : budget_(whole.budget()) {
    Array<int> stands_for(budget_, whole.size(), -1);
    for (const std::uint32_t twins : classes.keys()) stands_for[classes[twins].front()] = static_cast<int>(twins);
    for (const std::uint32_t twins : classes.keys()) {
      const std::uint32_t node = classes[twins].front();
      starts_.push(neighbours_.size());
      for (const std::uint32_t neighbour : whole[node]) {
        if (stands_for[neighbour] >= 0) neighbours_.push(stands_for[neighbour]);
      }
      degrees_.push(static_cast<int>(neighbours_.size() - starts_.back()));
      order_.push(static_cast<int>(twins));
      const bool next_is_alike = twins + 1 < classes.size() && classes[twins + 1].size() == classes[twins].size() &&
                                 colours[classes[twins + 1].front()] == colours[node];
      cell_goes_on_.push(next_is_alike ? 1 : 0);
    }
  }

  std::span<const int> canonical_order() {
    if (order_.size() <= largest_in_process) {
      run_traces();
      budget_.check_clock();
    } else {
      run_isolated([&] { run_traces(); }, std::as_writable_bytes(order_.from(0)), budget_);
    }
    return order_;
  }

 private:
  void run_traces() {
    sparsegraph graph{};
    graph.nv = static_cast<int>(order_.size());
    graph.nde = graph.elen = neighbours_.size();
    graph.vlen = graph.dlen = order_.size();
    graph.v = starts_.begin();
    graph.d = degrees_.begin();
    graph.e = neighbours_.begin();
    DEFAULTOPTIONS_TRACES(options);
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    TracesStats statistics{};
    sparsegraph canonical{};
    Array<int> orbits(budget_, order_.size());
    Traces(&graph, order_.begin(), cell_goes_on_.begin(), orbits.begin(), &options, &statistics, &canonical);
    SG_FREE(canonical);
    // Its working memory is thread-local, and would outlive the thread.
    traces_freedyn();
    schreier_freedyn();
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

Array<std::uint32_t> order_by_traces(const Adjacency& graph, const Array<std::uint32_t>& colours) {
  const Lists<std::uint32_t> classes = twin_classes(graph, colours);
  Quotient quotient(graph, colours, classes);
  Array<std::uint32_t> order(graph.budget());
  for (const int twins : quotient.canonical_order()) order.append(classes[index(twins)]);
  return order;
}

}  // namespace forkwait::core
