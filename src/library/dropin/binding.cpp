// Several threads may do any of this at once, since they all come to the same result.
#include "library/dropin/binding.hpp"

#include <dlfcn.h>
#include <sundials/sundials_config.h>

#include <array>
#include <cstdio>
#include <cstdlib>

#include "library/dropin/forwarding.hpp"
#include "library/dropin/loaded_objects.hpp"
#include "library/dropin/owners.hpp"
#include "library/sundials_build.hpp"

namespace arkpairs {
namespace {

/// The caller's ARKODE may be unknown: a tail call hides the true caller, and a linker may drop an
/// ARKODE that only the drop-in needs. The best guess is then the one that this thread used last.
void* likely_arkode(void* callers) {
  thread_local void* latest = nullptr;
  if (callers != nullptr) latest = callers;
  if (latest == nullptr) latest = any_loaded_arkode();
  if (latest == nullptr) latest = library();
  return latest;
}

template <class Function>
Function* function_in(void* arkode, const char* name) {
  return reinterpret_cast<Function*>(symbol(arkode, name));
}

SundialsBuild build_of(void* arkode) {
  auto* load =
      function_in<ARKodeButcherTable(ARKODE_ERKTableID)>(arkode, "ARKodeButcherTable_LoadERK");
  auto* release = function_in<void(ARKodeButcherTable)>(arkode, "ARKodeButcherTable_Free");
  auto* factorise = function_in<void()>(arkode, "SUNDlsMat_denseGETRF");
  SundialsBuild build;
  if (load != nullptr && release != nullptr) build.real_size = probe_real_size(load, release);
  if (factorise != nullptr) build.index_size = probe_index_size(factorise);
  return build;
}

struct Release {
  int major = 0;
  int minor = 0;
  int patch = 0;
};

Release release_of(void* arkode) {
  Release release;
  std::array<char, 64> label{};
  using GetVersion = int(int*, int*, int*, char*, int);
  auto* get_version = function_in<GetVersion>(arkode, "SUNDIALSGetVersionNumber");
  if (get_version != nullptr)
    get_version(&release.major, &release.minor, &release.patch, label.data(), label.size());
  return release;
}

/// `is_other_copy` says that nothing differs, except that the library is bound to another file.
void report_mismatch(const Release& release, const SundialsBuild& theirs, bool is_other_copy) {
  const SundialsBuild ours;
  std::array<char, 128> difference{};
  if (!theirs.is_ours()) {
    std::snprintf(difference.data(), difference.size(),
                  " in %s precision with %d-bit indices, not %s with %d", theirs.precision(),
                  theirs.index_bits(), ours.precision(), ours.index_bits());
  }
  std::fprintf(stderr,
               "[ARKPAIRS ERROR] arkpairs was built for SUNDIALS " SUNDIALS_VERSION
               ", but the program runs %d.%d.%d%s; it runs without arkpairs until that is "
               "rebuilt with the program's SUNDIALS\n",
               release.major, release.minor, release.patch,
               is_other_copy ? " from another library" : difference.data());
}

/// Whether the library can work with this ARKODE. If not, the reason is printed once.
bool library_suits(void* arkode) {
  const Release release = release_of(arkode);
  const SundialsBuild theirs = build_of(arkode);
  void* const marker = symbol(arkode, kArkodeMarker);
  const bool alike = release.major == SUNDIALS_VERSION_MAJOR &&
                     release.minor == SUNDIALS_VERSION_MINOR && theirs.is_ours();
  if (alike) {
    void* const loaded = library();
    if (loaded == nullptr) return false;
    if (arkode == RTLD_NEXT || symbol(loaded, kArkodeMarker) == marker) return true;
  }

  static std::atomic<void*> reported{nullptr};
  void* const reported_before = reported.exchange(marker);
  if (reported_before != marker) report_mismatch(release, theirs, alike);
  if (!kForwardsAnyPrecision && theirs.real_size != sizeof(sunrealtype)) {
    std::fputs("[ARKPAIRS ERROR] on this processor it must run without the drop-in\n", stderr);
    std::abort();
  }
  return false;
}

}  // namespace

void* sundials_function_behind_dropin(const char* name) {
  void* next = symbol(RTLD_NEXT, name);
  return next != nullptr || library() == nullptr ? next : symbol(library(), name);
}

void* Binding::arkode_for(const void* caller, void* first_argument, Memo& memo) const {
  const unsigned long long loaded = objects_loaded();
  if (memo.caller != caller || memo.objects_loaded != loaded) {
    // An ARKODE in the global scope serves every caller.
    if (symbol(RTLD_NEXT, kArkodeMarker) != nullptr) return RTLD_NEXT;
    memo.callers_arkode = arkode_needed_by(caller);
    memo.caller = caller;
    memo.objects_loaded = loaded;
  }
  if (role_ == Role::kCreate) {
    // The first argument is the right-hand side, which is likely to be from the calling plug-in.
    void* callers = memo.callers_arkode;
    return likely_arkode(callers != nullptr ? callers : arkode_needed_by(first_argument));
  }
  void* integrator = first_argument;
  if (role_ == Role::kFree && integrator != nullptr) integrator = *static_cast<void**>(integrator);
  void* owner = owner_of(integrator);
  if (role_ == Role::kFree) forget_owner(integrator);
  return likely_arkode(owner != nullptr ? owner : memo.callers_arkode);
}

void Binding::look_up(const void* caller, void* first_argument, Memo& memo) {
  void* arkode = arkode_for(caller, first_argument, memo);
  if (memo.target != nullptr && memo.arkode == arkode) return;
  const bool suits = arkode != nullptr && library_suits(arkode);
  memo.target =
      suits ? required_symbol(library(), library_name_) : required_symbol(arkode, sundials_name_);
  memo.arkode = arkode;
  if (arkode == RTLD_NEXT) settled_.store(memo.target, std::memory_order_release);
}

void Binding::note_result(void* result, void* arkode) const {
  if (role_ == Role::kCreate && result != nullptr && arkode != RTLD_NEXT)
    note_owner(result, arkode);
}

}  // namespace arkpairs
