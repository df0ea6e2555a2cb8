// Decides where a call to the drop-in goes. The drop-in links neither SUNDIALS nor the library:
// preloaded, it would put its SUNDIALS ahead of that of every plug-in. It loads the library once it
// has seen that the caller runs the SUNDIALS that arkpairs was built for.
//
// The drop-in uses the C library alone, so that a preload brings no C++ runtime either.
#pragma once

#include <atomic>
#include <string_view>

namespace arkpairs {

/// SUNDIALS' function of this name, in the copy that the library uses.
void* sundials_function_behind_dropin(const char* name);

/// One of ARKODE's names. It needs no constructor to run, so it works from any other.
class Binding {
 public:
  /// A thread's latest look-up, where SUNDIALS comes with plug-ins and so depends on the call.
  struct Memo {
    const void* caller;
    unsigned long long objects_loaded;
    void* callers_arkode;
    void* arkode;
    void* target;
  };

  enum class Role { kCreate, kFree, kOther };

  /// `call` is the name without its prefix.
  static constexpr Role role_of(std::string_view call) {
    if (call == "Create") return Role::kCreate;
    return call == "Free" ? Role::kFree : Role::kOther;
  }

  constexpr Binding(const char* sundials_name, const char* library_name, Role role)
      : sundials_name_(sundials_name), library_name_(library_name), role_(role) {}

  /// The function for all callers, once that is known to be one; or else null.
  void* settled() const { return settled_.load(std::memory_order_acquire); }

  /// Leaves in `memo` the library's function, or SUNDIALS' own if the library does not suit that.
  void look_up(const void* caller, void* first_argument, Memo& memo);
  /// Remembers which ARKODE has made an integrator, if `result` is one.
  void note_result(void* result, void* arkode) const;

 private:
  void* arkode_for(const void* caller, void* first_argument, Memo& memo) const;

  const char* sundials_name_;
  const char* library_name_;
  Role role_;
  std::atomic<void*> settled_{nullptr};
};

}  // namespace arkpairs
