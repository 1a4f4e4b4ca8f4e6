#include "tests/model/lifts.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <numeric>

#if __has_include(<bliss/digraph.hh>)
#include <bliss/digraph.hh>
#else
#include <bliss/graph.hh>
#endif

namespace forkwait::model {
namespace {

using test::Choices;

struct Copies {
  std::size_t first;
  std::size_t count;
};

// Starts as a circulant. Each switch keeps the degrees, and a few of them leave some symmetry.
void join(Tasks& tasks, Copies lower, Copies upper, std::size_t slot, std::size_t degree, Choices& choices) {
  std::vector<std::vector<std::size_t>> parents(upper.count);
  for (std::size_t edge = 0; edge < upper.count * degree; ++edge)
    parents[edge / degree].push_back(lower.first + edge % lower.count);
  for (std::size_t switches = choices.one_in(3) ? choices.below(4) : 2 * upper.count; switches > 0;
       --switches) {
    std::vector<std::size_t>& one = parents[choices.below(upper.count)];
    std::vector<std::size_t>& other = parents[choices.below(upper.count)];
    std::size_t& ours = one[choices.below(degree)];
    std::size_t& theirs = other[choices.below(degree)];
    if (std::ranges::count(one, theirs) + std::ranges::count(other, ours) == 0) std::swap(ours, theirs);
  }
  for (std::size_t copy = 0; copy < upper.count; ++copy)
    tasks[upper.first + copy].slots[slot].insert(parents[copy].begin(), parents[copy].end());
}

std::unique_ptr<bliss::Digraph> canonical_form(const Tasks& tasks, std::map<std::string, unsigned>& colours) {
  const auto colour = [&](const std::string& name) {
    return colours.emplace(name, colours.size()).first->second;
  };
  bliss::Digraph graph;
  for (const Task& task : tasks) graph.add_vertex(colour(task.label));
  for (unsigned task = 0; task < tasks.size(); ++task) {
    for (std::size_t slot = 0; slot < tasks[task].slots.size(); ++slot) {
      const unsigned port = slot == 0 ? task : graph.add_vertex(colour(std::to_string(slot)));
      if (slot > 0) graph.add_edge(port, task);
      for (const std::size_t member : tasks[task].slots[slot])
        graph.add_edge(static_cast<unsigned>(member), port);
    }
  }
  bliss::Stats statistics;
  return std::unique_ptr<bliss::Digraph>(graph.permute(graph.canonical_form(statistics, nullptr, nullptr)));
}

}  // namespace

std::pair<Tasks, Tasks> random_lifts(Choices& choices, bool with_holes) {
  const std::size_t unit = 2 + choices.below(choices.one_in(4) ? 11 : 5);
  Tasks blank;
  const auto add = [&](const Task& task) {
    const Copies copies{blank.size(), unit * (1 + choices.below(2))};
    blank.resize(copies.first + copies.count, task);
    return copies;
  };
  std::vector<Copies> lower(1 + choices.below(2));
  std::vector<Copies> upper(1 + choices.below(3));
  for (Copies& copies : lower) copies = add({choices.one_in(3) ? "q" : "p", {{}}});
  for (Copies& copies : upper) {
    const std::size_t arity = with_holes ? choices.below(3) : 0;
    copies = add({arity > 0           ? "x" + std::to_string(arity)
                  : choices.one_in(3) ? "q"
                                      : "p",
                  std::vector<std::set<std::size_t>>(arity + 1)});
  }
  std::pair lifts{blank, blank};
  for (const Copies& from : lower) {
    for (const Copies& to : upper) {
      const std::size_t least = from.count / std::gcd(from.count, to.count);
      const std::size_t degree = std::min(least * (1 + choices.below(3)), from.count);
      const std::size_t slot = choices.below(blank[to.first].slots.size());
      if (choices.one_in(6)) continue;
      for (Tasks* tasks : {&lifts.first, &lifts.second}) join(*tasks, from, to, slot, degree, choices);
    }
  }
  return lifts;
}

Tasks reordered(const Tasks& tasks, Choices& choices) {
  std::vector<std::size_t> order(tasks.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t size = order.size(); size > 1; --size)
    std::swap(order[size - 1], order[choices.below(size)]);
  std::ranges::stable_partition(order, [&](std::size_t task) {
    return std::ranges::all_of(tasks[task].slots, [](const auto& slot) { return slot.empty(); });
  });
  std::vector<std::size_t> places(tasks.size());
  Tasks result;
  for (const std::size_t task : order) {
    places[task] = result.size();
    result.push_back({tasks[task].label, {}});
    for (const std::set<std::size_t>& slot : tasks[task].slots) {
      std::set<std::size_t>& members = result.back().slots.emplace_back();
      for (const std::size_t member : slot) members.insert(places[member]);
    }
  }
  return result;
}

std::string to_term(const Tasks& tasks) {
  const auto ids = [](const std::set<std::size_t>& slot) {
    std::string text;
    for (const std::size_t member : slot) text += (text.empty() ? "t" : " + t") + std::to_string(member);
    return text.empty() ? "0" : text;
  };
  std::string text;
  for (std::size_t task = 0; task < tasks.size(); ++task) text += "fork(t" + std::to_string(task) + ". ";
  text += "stop";
  for (std::size_t task = tasks.size(); task-- > 0;) {
    const auto& [label, slots] = tasks[task];
    text += ", wait(" + ids(slots[0]) +
            (slots.size() == 1 ? ", act(" + label : ", " + label + "(" + ids(slots[1]));
    for (std::size_t slot = 2; slot < slots.size(); ++slot) text += ", " + ids(slots[slot]);
    text += ")))";
  }
  return text;
}

bool bliss_finds_isomorphic(const Tasks& left, const Tasks& right) {
  std::map<std::string, unsigned> colours;
  const std::unique_ptr<bliss::Digraph> ours = canonical_form(left, colours);
  return ours->cmp(*canonical_form(right, colours)) == 0;
}

}  // namespace forkwait::model
