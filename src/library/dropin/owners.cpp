#include "library/dropin/owners.hpp"

#include <pthread.h>
#include <search.h>

#include <cstdlib>
#include <functional>

namespace arkpairs {
namespace {

struct Ownership {
  void* integrator;
  void* arkode;
};

pthread_mutex_t owners_mutex = PTHREAD_MUTEX_INITIALIZER;
void* owners = nullptr;

int compare_integrators(const void* x, const void* y) {
  void* one = static_cast<const Ownership*>(x)->integrator;
  void* other = static_cast<const Ownership*>(y)->integrator;
  if (one == other) return 0;
  return std::less<>()(one, other) ? -1 : 1;
}

Ownership* find_ownership(void* integrator) {
  const Ownership key{integrator, nullptr};
  void* node = tfind(&key, &owners, compare_integrators);
  return node == nullptr ? nullptr : *static_cast<Ownership**>(node);
}

}  // namespace

void note_owner(void* integrator, void* arkode) {
  // An integrator that had this address may have been freed without the drop-in seeing it.
  forget_owner(integrator);
  auto* added = static_cast<Ownership*>(std::malloc(sizeof(Ownership)));
  if (added == nullptr) return;
  *added = {integrator, arkode};
  pthread_mutex_lock(&owners_mutex);
  const void* node = tsearch(added, &owners, compare_integrators);
  if (node == nullptr) std::free(added);
  pthread_mutex_unlock(&owners_mutex);
}

void* owner_of(void* integrator) {
  pthread_mutex_lock(&owners_mutex);
  const Ownership* known = find_ownership(integrator);
  void* arkode = known == nullptr ? nullptr : known->arkode;
  pthread_mutex_unlock(&owners_mutex);
  return arkode;
}

void forget_owner(void* integrator) {
  pthread_mutex_lock(&owners_mutex);
  if (Ownership* known = find_ownership(integrator)) {
    tdelete(known, &owners, compare_integrators);
    std::free(known);
  }
  pthread_mutex_unlock(&owners_mutex);
}

}  // namespace arkpairs
