// A place in a fixed table, at which a function that knows only its own index finds its owner.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>

namespace arkpairs {

/// Different threads may take and release slots at the same time.
template <class Owner, std::size_t Count>
class Slot {
 public:
  Slot() = default;
  ~Slot() { release(); }
  Slot(const Slot&) = delete;
  Slot& operator=(const Slot&) = delete;

  /// Takes a place for `owner`, unless that would leave fewer than `spare` for others.
  void take(Owner& owner, std::size_t spare = 0) {
    if (is_taken()) return;
    const std::size_t others = in_use_.fetch_add(1);
    if (others + spare >= Count) {
      in_use_.fetch_sub(1);
      return;
    }
    // The count guarantees a free place. Threads start their search at different ones.
    std::size_t index = reinterpret_cast<std::uintptr_t>(this) / 64 % Count;
    while (!is_taken()) {
      Owner* nobody = nullptr;
      const bool claimed = owners_[index].compare_exchange_strong(nobody, &owner);
      if (claimed) index_ = index;
      index = (index + 1) % Count;
    }
  }

  void release() {
    if (!is_taken()) return;
    owners_[*index_] = nullptr;
    index_.reset();
    in_use_.fetch_sub(1);
  }

  bool is_taken() const { return index_.has_value(); }
  std::size_t index() const { return *index_; }
  static Owner& owner_of(std::size_t index) {
    return *owners_[index].load(std::memory_order_relaxed);
  }

 private:
  // These have no destructor, so that integrators may be freed by static destructors.
  static inline std::array<std::atomic<Owner*>, Count> owners_{};
  static inline std::atomic<std::size_t> in_use_{0};

  std::optional<std::size_t> index_;
};

}  // namespace arkpairs
