#include "tests/model/poset.hpp"

#include <algorithm>
#include <stdexcept>

namespace forkwait::model {
namespace {

using Set = std::set<std::size_t>;
using Inputs = std::vector<std::string>;

// Makes the order transitive, and visibility closed downwards and above all that is below the hole.
Poset closed(Poset poset) {
  const auto close = [&](Set& set) {
    const std::size_t old_size = set.size();
    for (const std::size_t member : Set(set))
      set.insert(poset.vertices[member].below.begin(), poset.vertices[member].below.end());
    return set.size() != old_size;
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (Poset::Vertex& vertex : poset.vertices) changed = close(vertex.below) || changed;
  }
  for (Poset::Vertex& vertex : poset.vertices) {
    for (Set& seen : vertex.sees) {
      seen.insert(vertex.below.begin(), vertex.below.end());
      close(seen);
    }
  }
  return poset;
}

// The innermost input of each name.
Set positions(const Ids& ids, const Inputs& inputs) {
  Set set;
  for (const std::string& id : ids) {
    const auto found = std::find(inputs.rbegin(), inputs.rend(), id);
    if (found == inputs.rend()) throw std::runtime_error("unbound in the model: " + id);
    set.insert(static_cast<std::size_t>(inputs.rend() - found) - 1);
  }
  return set;
}

Poset leaf(const Term& term, const Inputs& inputs) {
  Poset poset{inputs.size(), {}};
  for (const std::string& input : inputs) poset.vertices.push_back({"input " + input, {}, {}});
  Set last;
  if (!term.is(Term::Op::stop)) {
    last.insert(poset.vertices.size());
    poset.vertices.push_back({(term.is(Term::Op::act) ? "action " : "hole ") + term.name, {}, {}});
    for (const Ids& argument : term.slots) poset.vertices.back().sees.push_back(positions(argument, inputs));
  }
  poset.vertices.push_back({"end", last, {}});
  return poset;
}

// Connects the parent's last input to the child's end, and drops both.
Poset forked(const Poset& parent, Poset child) {
  const Set child_end = child.vertices.back().below;
  child.vertices.pop_back();
  const std::size_t inputs = child.inputs;
  const std::size_t shift = child.vertices.size() - inputs - 1;
  const auto moved = [&](const Set& set) {
    Set result;
    for (const std::size_t member : set) {
      if (member == inputs) result.insert(child_end.begin(), child_end.end());
      if (member != inputs) result.insert(member < inputs ? member : member + shift);
    }
    return result;
  };
  for (std::size_t at = parent.inputs; at < parent.vertices.size(); ++at) {
    Poset::Vertex vertex = parent.vertices[at];
    vertex.below = moved(vertex.below);
    for (Set& seen : vertex.sees) seen = moved(seen);
    child.vertices.push_back(std::move(vertex));
  }
  return child;
}

// Whether the newest pair of `image` agrees with all the earlier ones.
bool agrees(const Poset& left, const Poset& right, const std::vector<std::size_t>& image, bool exactly) {
  const auto alike = [&](std::size_t upper, std::size_t lower) {
    const Poset::Vertex& from = left.vertices[upper];
    const Poset::Vertex& to = right.vertices[image[upper]];
    const auto same = [&](const Set& one, const Set& other) {
      if (!exactly) return !one.contains(lower) || other.contains(image[lower]);
      return one.size() == other.size() && one.contains(lower) == other.contains(image[lower]);
    };
    return from.label == to.label && same(from.below, to.below) &&
           std::ranges::equal(from.sees, to.sees, same);
  };
  const std::size_t newest = image.size() - 1;
  for (std::size_t other = 0; other <= newest; ++other) {
    if (!alike(newest, other) || !alike(other, newest)) return false;
  }
  return true;
}

bool extends(const Poset& left, const Poset& right, std::vector<std::size_t>& image, bool exactly) {
  if (image.size() == left.vertices.size()) return true;
  for (std::size_t candidate = 0; candidate < right.vertices.size(); ++candidate) {
    if (std::ranges::find(image, candidate) != image.end()) continue;
    image.push_back(candidate);
    if (agrees(left, right, image, exactly) && extends(left, right, image, exactly)) return true;
    image.pop_back();
  }
  return false;
}

}  // namespace

Poset interpret(const Term& term, const Inputs& inputs) {
  if (term.is(Term::Op::fork)) {
    Inputs with_child = inputs;
    with_child.push_back(term.name);
    return closed(forked(interpret(term.parts[0], with_child), interpret(term.parts[1], inputs)));
  }
  if (!term.is(Term::Op::wait)) return leaf(term, inputs);
  Poset poset = interpret(term.parts[0], inputs);
  const Set awaited = positions(term.slots[0], inputs);
  for (std::size_t at = poset.inputs; at < poset.vertices.size(); ++at) {
    poset.vertices[at].below.insert(awaited.begin(), awaited.end());
  }
  return closed(std::move(poset));
}

bool isomorphic(const Poset& left, const Poset& right) {
  std::vector<std::size_t> image;
  return left.vertices.size() == right.vertices.size() && extends(left, right, image, true);
}

bool refines(const Poset& finer, const Poset& coarser) {
  std::vector<std::size_t> image;
  return finer.vertices.size() == coarser.vertices.size() && extends(coarser, finer, image, false);
}

bool equal(const Term& left, const Term& right) {
  return isomorphic(interpret(left, {"a", "b"}), interpret(right, {"a", "b"}));
}

}  // namespace forkwait::model
