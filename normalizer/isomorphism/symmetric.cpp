#include "normalizer/isomorphism/symmetric.hpp"

#include "normalizer/isomorphism/partition.hpp"

namespace forkwait::core {
namespace {

// Walks down to a discrete partition, and then back up. At each level, the automorphisms found so far
// fix all earlier choices, and more are sought until they join the chosen node to its whole cell.
class OrbitProver {
 public:
  OrbitProver(const Adjacency& graph, const Array<std::uint32_t>& colours)
      : graph_(graph),
        colours_(colours),
        budget_(graph.budget()),
        left_(graph, colours, std::ranges::max(colours) + 1),
        right_(graph, colours, left_.cell_count()) {
    for (const std::uint32_t node : colours.keys()) image_[node] = parents_[node] = node;
  }

  std::optional<Array<std::uint32_t>> run() {
    left_.refine();
    right_.refine();
    Array<Level> levels(budget_);
    left_.individualize_all([&](std::uint32_t chosen) {
      levels.push({left_.cell_count(), chosen});
      right_.individualize(chosen);
    });
    Array<std::uint32_t> order = left_.order().copy();
    while (!levels.empty()) {
      if (!is_orbit(levels.pop())) return std::nullopt;
    }
    return order;
  }

 private:
  struct Level {
    std::uint32_t cell_count;  // before the choice
    std::uint32_t chosen;
  };

  void pair(std::uint32_t on_left, std::uint32_t on_right) {
    left_.individualize(on_left);
    right_.individualize(on_right);
  }
  void go_back(Level level) {
    left_.undo(level.cell_count);
    right_.undo(level.cell_count);
  }
  std::uint32_t orbit_of(std::uint32_t node) {
    while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
    return node;
  }

  bool is_orbit(Level level) {
    go_back(level);
    Array<std::uint32_t> cell(budget_);
    cell.append(left_.members(left_.cell_of(level.chosen)));
    budget_.tick(cell.size());
    for (const std::uint32_t other : cell) {
      if (orbit_of(other) == orbit_of(level.chosen)) continue;
      pair(level.chosen, other);
      bool found = pair_differences(level) && join_orbits(level);
      go_back(level);
      if (found) continue;
      // If all choices are alike, this cannot fail, so its failure shows that they are not.
      pair(level.chosen, other);
      left_.individualize_all();
      right_.individualize_all();
      found = join_orbits(level);
      go_back(level);
      if (!found) return false;
    }
    return true;
  }

  // Most automorphisms move few nodes. This pairs nodes only where the two partitions differ, in the
  // hope that the rest can stay put, and so takes time for those few alone.
  bool pair_differences(Level level) {
    for (std::uint32_t cell = level.cell_count; cell < left_.cell_count();) {
      if (left_.cell_count() != right_.cell_count()) return false;
      const std::span<const std::uint32_t> ours = left_.members(cell);
      const std::span<const std::uint32_t> theirs = right_.members(cell);
      budget_.tick(ours.size());
      if (ours.size() != theirs.size()) return false;
      const auto only_ours =
          std::ranges::find_if(ours, [&](std::uint32_t node) { return right_.cell_of(node) != cell; });
      if (only_ours == ours.end()) {
        ++cell;
      } else if (ours.size() > 1) {
        pair(*only_ours,
             *std::ranges::find_if(theirs, [&](std::uint32_t node) { return left_.cell_of(node) != cell; }));
      } else {
        if (!close_cycle(ours.front(), theirs.front())) return false;
        ++cell;
      }
    }
    return true;
  }

  // `from` goes to `to`. If `to` has no image yet, it gets the start of the chain that leads to it.
  bool close_cycle(std::uint32_t from, std::uint32_t to) {
    const std::uint32_t cell = left_.cell_of(to);
    if (left_.members(cell).size() == 1) return true;
    for (std::uint32_t steps = 0; right_.members(right_.cell_of(from)).size() == 1; ++steps) {
      if (steps == colours_.size()) return false;
      budget_.tick();
      from = left_.members(right_.cell_of(from)).front();
    }
    if (right_.members(cell).size() == 1) return false;
    pair(to, right_.cell_of(from) == cell ? from : right_.members(cell).back());
    return true;
  }

  // Reads a map off the single-node cells, and joins the orbits that it connects if it is an automorphism.
  bool join_orbits(Level level) {
    if (left_.cell_count() != right_.cell_count()) return false;
    Array<std::uint32_t> moved(budget_);
    for (std::uint32_t cell = level.cell_count; cell < left_.cell_count(); ++cell) {
      moved.append(left_.members(cell));
      moved.append(right_.members(cell));
    }
    const auto fixed = std::ranges::remove_if(
        moved, [&](std::uint32_t node) { return left_.cell_of(node) == right_.cell_of(node); });
    moved.truncate(sort_unique(moved.from(0).first(moved.size() - fixed.size()), budget_));
    for (const std::uint32_t node : moved) image_[node] = right_.members(left_.cell_of(node)).front();
    const bool found = is_automorphism(moved);
    for (const std::uint32_t node : moved) {
      if (found) parents_[orbit_of(node)] = orbit_of(image_[node]);
      image_[node] = node;
    }
    return found;
  }

  bool is_automorphism(const Array<std::uint32_t>& moved) {
    if (!maps_onto(moved, moved)) return false;
    return std::ranges::all_of(moved, [&](std::uint32_t node) {
      return colours_[node] == colours_[image_[node]] && maps_onto(graph_[node], graph_[image_[node]]);
    });
  }

  bool maps_onto(std::span<const std::uint32_t> from, std::span<const std::uint32_t> to) {
    ++stamp_;
    budget_.tick(from.size());
    for (const std::uint32_t node : from) stamps_[image_[node]] = stamp_;
    return from.size() == to.size() &&
           std::ranges::all_of(to, [&](std::uint32_t node) { return stamps_[node] == stamp_; });
  }

  const Adjacency& graph_;
  const Array<std::uint32_t>& colours_;
  Budget& budget_;
  Partition left_;
  Partition right_;
  Array<std::uint32_t> parents_{budget_, colours_.size()};  // a forest of the known orbits
  Array<std::uint32_t> image_{budget_, colours_.size()};    // the identity between uses
  Array<std::uint64_t> stamps_{budget_, colours_.size()};
  std::uint64_t stamp_ = 0;
};

}  // namespace

std::optional<Array<std::uint32_t>> order_if_symmetric(const Adjacency& graph,
                                                       const Array<std::uint32_t>& colours) {
  return OrbitProver(graph, colours).run();
}

}  // namespace forkwait::core
