// The drop-in checks these for itself, but the redirect header can meet another SUNDIALS too.
#pragma once

#include <sundials/sundials_version.h>

#include <arkpairs/error.hpp>
#include <array>
#include <string>

#include "library/next_symbol.hpp"
#include "library/sundials_build.hpp"

namespace arkpairs {

/// With other types the library would misread its arguments, even with no pair selected.
inline void require_matching_types() {
  static const SundialsBuild theirs{
      probe_real_size(ARKodeButcherTable_LoadERK, ARKodeButcherTable_Free),
      probe_index_size(reinterpret_cast<void (*)()>(SUNDlsMat_denseGETRF))};
  if (theirs.is_ours()) return;
  throw Error(std::string("the program's SUNDIALS has ") + theirs.precision() + " precision and " +
              std::to_string(theirs.index_bits()) + "-bit indices; rebuild arkpairs with that");
}

inline void require_matching_release() {
  int major = 0;
  int minor = 0;
  int patch = 0;
  std::array<char, 64> label{};
  SUNDIALSGetVersionNumber(&major, &minor, &patch, label.data(), static_cast<int>(label.size()));
  if (major == SUNDIALS_VERSION_MAJOR && minor == SUNDIALS_VERSION_MINOR) return;
  throw Error("arkpairs was built for SUNDIALS " SUNDIALS_VERSION ", but the program runs " +
              std::to_string(major) + "." + std::to_string(minor) + "; rebuild arkpairs with that");
}

}  // namespace arkpairs
