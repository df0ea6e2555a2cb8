#include "arkode/integrator/tolerance_factor.hpp"

#include <arkpairs/error.hpp>
#include <locale>
#include <sstream>

#include "text/strings.hpp"

namespace arkpairs {

ToleranceFactor::ToleranceFactor(std::string_view text) {
  if (text.empty()) return;
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());  // The program's may have a decimal comma.
  double value = 0;
  if (!(stream >> value) || !stream.eof() || value < 1e-12 || value > 1e12) {
    throw Error("ARKPAIRS_TOLERANCE_FACTOR must be a number from 1e-12 to 1e12, not " +
                quote(text));
  }
  factor_ = static_cast<sunrealtype>(value);
}

// Rounding the new weights adds a roundoff of h f to the estimate, whatever the factor. That is no
// more than the step's own roundoff, and so far below the program's tolerances.
void ToleranceFactor::divide_estimate(ARKodeButcherTable table) const {
  if (factor_ == 1 || table->d == nullptr) return;
  for (int j = 0; j < table->stages; ++j)
    table->d[j] = table->b[j] + (table->d[j] - table->b[j]) / factor_;
}

}  // namespace arkpairs
