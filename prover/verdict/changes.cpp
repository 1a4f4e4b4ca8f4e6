#include "prover/verdict/changes.hpp"

#include <map>

#include "normalizer/isomorphism/alignment.hpp"
#include "proofs/emit/comparison.hpp"

namespace forkwait::core {
namespace {

// In vertices and covers that are looked at.
constexpr std::size_t polishing_allowance = 1'500'000;

// The part of an order that has been matched.
struct MatchedPart {
  MatchedPart(const Poset& whole, const Bijection& image, Array<VertexId>& left_over)
      : order(&whole), places(whole.budget()), origins(whole.budget()) {
    Array<bool, VertexId> kept(whole.budget());
    for (const VertexId vertex : image.keys()) {
      kept.push(image[vertex] != none<VertexId>);
      places.push(kept.back() ? origins.push(vertex) : (left_over.push(vertex), none<VertexId>));
    }
    if (!left_over.empty()) order = &part.emplace(restricted(whole, kept));
  }

  Array<Cover> lost_in(const MatchedPart& other, const Bijection& image) const {
    Bijection between(image.budget());
    for (const VertexId origin : origins) between.push(other.places[image[origin]]);
    Array<Cover> lost = lost_covers(*order, *other.order, between);
    for (Cover& cover : lost) cover = {origins[cover.lower], origins[cover.upper]};
    return lost;
  }

  std::optional<Poset> part;
  const Poset* order;
  Bijection places;
  Bijection origins;
};

// Tries other matchings, for as long as its allowance lasts: all of them if they are few, and else exchanges.
class Polisher {
 public:
  Polisher(const Poset& old, const Poset& now, Changes& best) : old_(old), now_(now), best_(best) {
    std::map<Symbol, Seats> by_label;
    for (const VertexId vertex : old.vertices.keys())
      by_label[old.vertices[vertex].label].push_back({vertex, best.image[vertex]});
    for (const VertexId vertex : best.added)
      by_label[now.vertices[vertex].label].push_back({none<VertexId>, vertex});
    for (auto& [label, seats] : by_label) {
      if (seats.size() > 1) labels_.push_back(std::move(seats));
    }
  }

  void run() {
    double ways = 1;
    for (const Seats& seats : labels_) {
      for (std::size_t k = 2; k <= seats.size(); ++k) ways *= static_cast<double>(k);
    }
    if (ways <= static_cast<double>(tries_left_)) return try_all();
    while (exchange()) {
    }
  }

 private:
  struct Seat {
    VertexId ours;
    VertexId theirs;
  };
  using Seats = std::vector<Seat>;

  bool improves() {
    --tries_left_;
    Bijection image = best_.image.copy();
    for (const Seat seat : labels_ | std::views::join) {
      if (seat.ours != none<VertexId>) image[seat.ours] = seat.theirs;
    }
    Changes changes = changes_under(old_, now_, std::move(image));
    return changes.ordering_count() < best_.ordering_count() && (best_ = std::move(changes), true);
  }

  void try_all() {
    const auto advance = [](Seats& seats) {
      std::vector<VertexId> theirs;
      for (const Seat seat : seats) theirs.push_back(seat.theirs);
      const bool found = std::ranges::next_permutation(theirs).found;
      for (std::size_t k = 0; k < seats.size(); ++k) seats[k].theirs = theirs[k];
      return found;
    };
    for (Seats& seats : labels_) {
      while (advance(seats)) {
      }
    }
    do {
      improves();
    } while (best_.ordering_count() > 0 && std::ranges::any_of(labels_, advance));
  }

  bool is_involved(Seat seat) const {
    const auto touches = [](VertexId vertex) {
      return [vertex](Cover cover) { return cover.lower == vertex || cover.upper == vertex; };
    };
    return std::ranges::any_of(best_.lost, touches(seat.ours)) ||
           std::ranges::any_of(best_.gained, touches(seat.theirs));
  }

  bool exchange() {
    const std::size_t before = best_.ordering_count();
    for (Seats& seats : labels_) {
      for (Seat& seat : seats) {
        for (std::size_t k = 0; k < seats.size() && tries_left_ > 0 && is_involved(seat); ++k) {
          std::swap(seat.theirs, seats[k].theirs);
          if (!improves()) std::swap(seat.theirs, seats[k].theirs);
        }
      }
    }
    return best_.ordering_count() < before;
  }

  const Poset& old_;
  const Poset& now_;
  Changes& best_;
  std::vector<Seats> labels_;
  std::size_t tries_left_ = polishing_allowance / (100 + old_.vertices.size() + old_.sets.items().size() +
                                                   now_.sets.items().size());
};

}  // namespace

Changes changes_under(const Poset& old, const Poset& now, Bijection image) {
  Budget& budget = old.budget();
  Changes changes{std::move(image), Array<VertexId>(budget), Array<VertexId>(budget), Array<Cover>(budget),
                  Array<Cover>(budget)};
  const Bijection preimage = inverse_of(changes.image, now.vertices.size());
  const MatchedPart ours(old, changes.image, changes.removed);
  const MatchedPart theirs(now, preimage, changes.added);
  changes.lost = ours.lost_in(theirs, changes.image);
  changes.gained = theirs.lost_in(ours, preimage);
  return changes;
}

Changes changes_between(const Poset& old, const Poset& now, const Names& roles) {
  const bool repeats =
      std::ranges::max(label_counts(old, roles)) > 1 || std::ranges::max(label_counts(now, roles)) > 1;
  std::optional<Bijection> exact = repeats ? compare(old, now, roles).isomorphism : std::nullopt;
  Changes changes = changes_under(old, now, exact ? std::move(*exact) : align(old, now));
  // With no task added or removed, one ordering is the least that can differ.
  const std::size_t least = changes.removed.empty() && changes.added.empty() ? 1 : 0;
  if (repeats && changes.ordering_count() > least && old.vertices.size() < polishing_allowance / 100)
    Polisher(old, now, changes).run();
  return changes;
}

}  // namespace forkwait::core
