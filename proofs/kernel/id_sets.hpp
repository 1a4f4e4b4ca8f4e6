#pragma once

#include "normalizer/term/term.hpp"

namespace forkwait::core {

// Compound ids as sorted sets that can change, which builds in the semilattice laws.
class IdSets {
 public:
  explicit IdSets(Budget& budget) : sets_(budget), ids_(budget), merged_(budget) {}

  // Valid until the next change to any set.
  std::span<const Id> operator[](Slot set) const {
    return {ids_.begin() + sets_[set].start, sets_[set].size};
  }
  bool contains(Slot set, Id id) const { return std::ranges::binary_search((*this)[set], id); }

  // The ids may be in any order, and may be those of another set.
  Slot add(std::span<const Id> ids) {
    merged_.clear();
    merged_.append(ids);
    merged_.truncate(sort_unique(merged_.from(0), ids_.budget()));
    return store(sets_.push({}));
  }

  void unite(Slot set, Slot with) {
    merged_.clear();
    Id* const start = merged_.extend(std::size_t{sets_[set].size} + sets_[with].size);
    merged_.truncate(index(std::ranges::set_union((*this)[set], (*this)[with], start).out - start));
    store(set);
  }

  void remove(Slot set, Id id) {
    const std::span<Id> ids(ids_.begin() + sets_[set].start, sets_[set].size);
    sets_[set].size -= index(std::ranges::remove(ids, id).size());
  }

 private:
  struct Extent {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
    std::uint32_t capacity = 0;
  };

  Slot store(Slot set) {
    ids_.budget().tick(merged_.size() + 1);
    Extent& extent = sets_[set];
    if (merged_.size() > extent.capacity) {
      extent = {ids_.size(), 0, std::max(merged_.size(), 2 * extent.capacity)};
      ids_.extend(extent.capacity);
    }
    std::ranges::copy(merged_, ids_.begin() + extent.start);
    extent.size = merged_.size();
    return set;
  }

  Array<Extent, Slot> sets_;
  Array<Id> ids_;
  Array<Id> merged_;
};

}  // namespace forkwait::core
