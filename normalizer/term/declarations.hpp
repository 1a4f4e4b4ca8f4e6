#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <shared_mutex>
#include <string>
#include <vector>

namespace forkwait::core {

// The named things of one kind in one file, in order. One thread adds them while others read the statements
// between them.
template <class T>
class Declarations {
 public:
  // Those above some statement.
  struct View {
    const Declarations* all = nullptr;
    std::size_t count = 0;

    const T* find(std::string_view name) const {
      if (count == 0) return nullptr;
      const std::shared_lock lock(all->mutex_);
      const auto found = all->positions_.find(name);
      return found != all->positions_.end() && found->second < count ? all->items_[found->second].get()
                                                                     : nullptr;
    }
    const T& operator[](std::size_t position) const {
      const std::shared_lock lock(all->mutex_);
      return *all->items_[position];
    }
  };

  View view() const { return {this, items_.size()}; }
  const T& add(std::unique_ptr<const T> item) {
    const std::unique_lock lock(mutex_);
    positions_.emplace(item->name, items_.size());
    return *items_.emplace_back(std::move(item));
  }

 private:
  mutable std::shared_mutex mutex_;
  std::map<std::string, std::size_t, std::less<>> positions_;
  std::vector<std::unique_ptr<const T>> items_;
};

}  // namespace forkwait::core
