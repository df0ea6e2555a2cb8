// Reaches SUNDIALS' own functions, even when the drop-in has taken their names.
#pragma once

#include <arkpairs/export.h>

// Some of those that arkpairs stands in for are deprecated.
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#endif

/// Defined by the drop-in: the function of this name that comes after it in the search order.
extern "C" ARKPAIRS_EXPORT void* ARKPairsDropinNextSymbol(const char* name)
#if defined(__ELF__)
    __attribute__((weak))
#endif
    ;

namespace arkpairs {

template <auto Linked>
auto sundials_function([[maybe_unused]] const char* name) {
#if defined(__ELF__)
  static const auto function = [name] {
    void* next = ARKPairsDropinNextSymbol == nullptr ? nullptr : ARKPairsDropinNextSymbol(name);
    return next == nullptr ? Linked : reinterpret_cast<decltype(Linked)>(next);
  }();
  return function;
#else
  return Linked;
#endif
}

}  // namespace arkpairs

#define ARKPAIRS_STRING(name) #name
#define ARKPAIRS_REAL(name) arkpairs::sundials_function<&name>(ARKPAIRS_STRING(name))
