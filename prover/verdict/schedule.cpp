#include "prover/verdict/schedule.hpp"

#include <map>
#include <set>

namespace forkwait::core {
namespace {

constexpr std::size_t search_work = 300'000;

using Done = std::uint64_t;  // the actions that have happened

class Actions {
 public:
  explicit Actions(const Poset& poset) {
    for (const VertexId vertex : first<VertexId>(index(poset.end()))) {
      Done needs = 0;
      for (const VertexId lower : poset.covers(vertex)) needs |= Done{1} << index(lower);
      actions_.push_back({poset.vertices[vertex].label, needs});
    }
  }

  // Calls `visit(label, done afterwards)` for each action that can happen next.
  template <class Visit>
  void for_each_next(Done done, Visit visit) const {
    for (std::size_t k = 0; k < actions_.size(); ++k) {
      const Done own = Done{1} << k;
      if ((done & own) == 0 && (actions_[k].needs & ~done) == 0) visit(actions_[k].label, done | own);
    }
  }

 private:
  struct Action {
    Symbol label;
    Done needs;
  };
  std::vector<Action> actions_;
};

// Where each side may be after some sequence of labels.
using Whereabouts = std::array<std::set<Done>, 2>;

struct Prefix {
  const Whereabouts* whereabouts;
  std::size_t shorter;
  Symbol last;
};

Schedule complete(const std::vector<Prefix>& prefixes, const Actions& actions, std::size_t side,
                  const Names& names) {
  Schedule schedule{{}, side, 0};
  for (std::size_t at = prefixes.size() - 1; at > 0; at = prefixes[at].shorter)
    schedule.actions.emplace_back(names[prefixes[at].last]);
  std::ranges::reverse(schedule.actions);
  schedule.prefix = schedule.actions.size();
  Done done = *prefixes.back().whereabouts->at(side).begin();
  for (Done before = ~done; done != before;) {
    before = done;
    actions.for_each_next(before, [&](Symbol label, Done next) {
      if (done != before) return;
      schedule.actions.emplace_back(names[label]);
      done = next;
    });
  }
  return schedule;
}

}  // namespace

// Breadth first, so the prefix is a shortest one.
std::optional<Schedule> find_schedule(const Poset& left, const Poset& right, const Names& names,
                                      Relation relation) {
  if (std::max(index(left.end()), index(right.end())) > std::numeric_limits<Done>::digits)
    return std::nullopt;
  const std::array sides{Actions(left), Actions(right)};
  std::set<Whereabouts> seen;
  seen.insert({std::set<Done>{0}, std::set<Done>{0}});
  std::vector<Prefix> prefixes{{&*seen.begin(), 0, {}}};
  for (std::size_t at = 0, work = 0; at < prefixes.size() && work < search_work; ++at) {
    std::map<Symbol, Whereabouts> longer;
    for (std::size_t side = 0; side < 2; ++side) {
      for (const Done done : prefixes[at].whereabouts->at(side)) {
        if (work >= search_work) return std::nullopt;
        sides.at(side).for_each_next(done, [&](Symbol label, Done next) {
          longer[label].at(side).insert(next);
          left.budget().tick(16);
          ++work;
        });
      }
    }
    for (auto& [label, whereabouts] : longer) {
      if (relation != Relation::equal && whereabouts.at(relation == Relation::refines ? 0 : 1).empty())
        continue;
      const auto [stored, is_new] = seen.insert(std::move(whereabouts));
      if (is_new) prefixes.push_back({&*stored, at, label});
      const std::size_t side = (*stored)[0].empty() ? 1 : 0;
      if (stored->at(1 - side).empty()) return complete(prefixes, sides.at(side), side, names);
    }
  }
  return std::nullopt;
}

}  // namespace forkwait::core
