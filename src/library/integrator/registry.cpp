#include "library/integrator/registry.hpp"

#include <arkpairs/error.hpp>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

namespace arkpairs {
namespace {

/// Entries are reused but never freed, so a look-up takes no lock, and integrators may be freed by
/// static destructors. Only the thread that works with `memory` touches `integrator`.
struct Entry {
  std::atomic<void*> memory;
  Integrator* integrator;
  std::atomic<Entry*> next;
};

std::array<Entry, 4096> chains;

Entry* chain_of(void* memory) {
  return &chains[reinterpret_cast<std::uintptr_t>(memory) / alignof(std::max_align_t) %
                 chains.size()];
}

Entry* find_entry(void* memory) {
  Entry* entry = memory == nullptr ? nullptr : chain_of(memory);
  while (entry != nullptr && entry->memory != memory) entry = entry->next;
  return entry;
}

Entry& claim_entry(void* memory) {
  for (Entry* entry = chain_of(memory);; entry = entry->next) {
    void* unused = nullptr;
    const bool claimed = entry->memory.compare_exchange_strong(unused, memory);
    if (claimed) return *entry;
    if (entry->next != nullptr) continue;
    auto* added = new Entry{};
    Entry* none = nullptr;
    const bool appended = entry->next.compare_exchange_strong(none, added);
    if (!appended) delete added;  // Another thread has lengthened the chain.
  }
}

}  // namespace

void add_integrator(void* memory, std::unique_ptr<Integrator> integrator) {
  // An integrator that had this address may have been freed without arkpairs seeing it.
  take_integrator(memory);
  Entry& entry = claim_entry(memory);
  entry.integrator = integrator.release();
}

Integrator* find_integrator(void* memory) {
  const Entry* entry = find_entry(memory);
  return entry == nullptr ? nullptr : entry->integrator;
}

Integrator& require_integrator(void* memory) {
  if (memory == nullptr) throw Error("the integrator is NULL");
  if (Integrator* integrator = find_integrator(memory)) return *integrator;
  throw Error(
      "this is not an ARKStep or ERKStep integrator that was created through arkpairs; link the "
      "drop-in ahead of SUNDIALS, or include <arkpairs/redirect.h> in every file");
}

std::unique_ptr<Integrator> take_integrator(void* memory) {
  Entry* entry = find_entry(memory);
  if (entry == nullptr) return nullptr;
  std::unique_ptr<Integrator> integrator(entry->integrator);
  entry->memory.store(nullptr, std::memory_order_release);
  return integrator;
}

}  // namespace arkpairs
