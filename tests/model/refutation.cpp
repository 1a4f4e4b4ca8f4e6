#include "tests/model/refutation.hpp"

#include <map>
#include <nlohmann/json.hpp>
#include <numeric>

namespace forkwait::model {
namespace {

using nlohmann::json;
using Numbers = std::vector<std::size_t>;
using Pairings = std::vector<std::array<std::size_t, 2>>;

// The threads of both sides come first, in the order of their texts.
class Checker {
 public:
  Checker(const json& refutation, const Tasks& left, const Tasks& right)
      : refutation_(refutation), tasks_{left, right} {
    for (const std::size_t side : {0U, 1U}) {
      for (std::size_t thread = 0; thread < tasks_.at(side).size(); ++thread)
        add(side, task(side, thread).label);
    }
    for (const std::size_t side : {0U, 1U}) {
      std::map<std::set<std::size_t>, std::size_t> sets;
      const auto use = [&](const std::set<std::size_t>& members, std::size_t user, int tag) {
        if (!sets.contains(members)) {
          sets[members] = add(side, "a set");
          for (const std::size_t member : members)
            link(node(side, tasks_.at(side).size() - 1 - member), sets[members], 1);
        }
        link(sets[members], user, tag);
      };
      use({}, add(side, "the end"), 2);
      for (std::size_t thread = 0; thread < tasks_.at(side).size(); ++thread) {
        int tag = 2;
        for (const std::set<std::size_t>& slot : task(side, thread).slots)
          use(slot, node(side, thread), tag++);
      }
    }
  }

  bool run() {
    for (const std::size_t side : {0U, 1U}) {
      for (const json& moves : refutation_["symmetries"][side == 0 ? "left" : "right"]) {
        Numbers& image = symmetries_.at(side).emplace_back(tasks_.at(side).size());
        std::iota(image.begin(), image.end(), 0);
        std::map<std::size_t, std::size_t> listed;
        for (const json& move : moves) {
          if (listed.emplace(move[0], move[1]).first->second != move[1]) return false;
          image.at(move[0]) = move[1];
        }
        if (!is_automorphism(side, image)) return false;
      }
    }
    return holds({}) && next_ == refutation_["cases"].size();
  }

 private:
  const Task& task(std::size_t side, std::size_t thread) const {
    return tasks_.at(side).at(tasks_.at(side).size() - 1 - thread);
  }
  std::size_t node(std::size_t side, std::size_t thread) const {
    static_cast<void>(task(side, thread));
    return side * tasks_[0].size() + thread;
  }
  std::size_t add(std::size_t side, const std::string& label) {
    nodes_.push_back({side, labels_.emplace(label, labels_.size()).first->second, {}});
    return nodes_.size() - 1;
  }
  void link(std::size_t from, std::size_t to, int tag) {
    nodes_[from].edges.emplace_back(tag, to);
    nodes_[to].edges.emplace_back(-tag, from);
  }

  bool is_automorphism(std::size_t side, const Numbers& image) const {
    const std::size_t last = image.size() - 1;
    for (std::size_t thread = 0; thread < image.size(); ++thread) {
      Task moved{task(side, thread).label, {}};
      for (const std::set<std::size_t>& slot : task(side, thread).slots) {
        std::set<std::size_t>& members = moved.slots.emplace_back();
        for (const std::size_t member : slot) members.insert(last - image[last - member]);
      }
      if (moved.label != task(side, image[thread]).label || moved.slots != task(side, image[thread]).slots)
        return false;
    }
    return std::set(image.begin(), image.end()).size() == image.size();
  }

  Numbers refined(const Pairings& pairings) const {
    std::vector<std::multiset<std::pair<int, std::size_t>>> looks(nodes_.size());
    for (std::size_t at = 0; at < nodes_.size(); ++at) looks[at] = {{0, nodes_[at].label}};
    for (std::size_t number = 0; number < pairings.size(); ++number) {
      for (const std::size_t side : {0U, 1U}) looks[node(side, pairings[number].at(side))].emplace(1, number);
    }
    for (Numbers before;;) {
      std::map<std::multiset<std::pair<int, std::size_t>>, std::size_t> known;
      Numbers colours;
      for (const auto& look : looks) colours.push_back(known.emplace(look, known.size()).first->second);
      if (colours == std::exchange(before, colours)) return colours;
      for (std::size_t at = 0; at < nodes_.size(); ++at) {
        looks[at] = {{0, colours[at]}};
        for (const auto& [tag, other] : nodes_[at].edges) looks[at].emplace(tag, colours[other]);
      }
    }
  }

  std::set<std::size_t> orbits(std::set<std::size_t> threads, std::size_t side,
                               const Pairings& pairings) const {
    for (std::size_t size = 0; std::exchange(size, threads.size()) < threads.size();) {
      for (const Numbers& image : symmetries_.at(side)) {
        const auto is_fixed = [&](const auto& pairing) {
          return image[pairing.at(side)] == pairing.at(side);
        };
        if (!std::ranges::all_of(pairings, is_fixed)) continue;
        for (const std::size_t thread : std::set(threads)) threads.insert(image[thread]);
      }
    }
    return threads;
  }

  bool holds(const Pairings& pairings) {
    const Numbers colours = refined(pairings);
    std::map<std::size_t, int> excess;
    for (std::size_t at = 0; at < nodes_.size(); ++at) excess[colours[at]] += nodes_[at].side == 0 ? 1 : -1;
    const bool unbalanced = std::ranges::any_of(excess, [](const auto& entry) { return entry.second != 0; });
    const json& split = refutation_["cases"].at(next_++);
    if (split.is_null()) return unbalanced;
    const std::size_t side = split["side"] == "left" ? 0 : 1;
    const std::size_t thread = split["thread"];
    const std::size_t colour = colours[node(side, thread)];
    for (const std::size_t partner : split["tries"]) {
      Pairings more = pairings;
      more.push_back(side == 0 ? std::array{thread, partner} : std::array{partner, thread});
      if (!holds(more)) return false;
    }
    const std::set<std::size_t> covered = orbits(split["tries"], 1 - side, pairings);
    for (std::size_t other = 0; !unbalanced && other < tasks_.at(1 - side).size(); ++other) {
      if (colours[node(1 - side, other)] == colour && !covered.contains(other)) return false;
    }
    return true;
  }

  struct Node {
    std::size_t side;
    std::size_t label;
    std::vector<std::pair<int, std::size_t>> edges;
  };

  const json& refutation_;
  std::array<Tasks, 2> tasks_;
  std::map<std::string, std::size_t> labels_;
  std::vector<Node> nodes_;
  std::array<std::vector<Numbers>, 2> symmetries_;
  std::size_t next_ = 0;
};

}  // namespace

bool refutes(const json& refutation, const Tasks& left, const Tasks& right) {
  try {
    return Checker(refutation, left, right).run();
  } catch (const std::out_of_range&) {
    return false;  // no such thread
  } catch (const json::out_of_range&) {
    return false;  // no such case
  }
}

}  // namespace forkwait::model
