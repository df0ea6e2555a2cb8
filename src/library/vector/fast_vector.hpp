// Faster operations for SUNDIALS' serial vector.
#pragma once

#include <sundials/sundials_nvector.h>

namespace arkpairs {

/// All give the same results, bit for bit.
enum class InstructionSet { kBaseline, kAvx2, kAvx512 };

/// Installs the kernels for the best instruction set that the processor has. Returns false, with
/// nothing changed, unless `vector` is serial or MPI+X around a serial one.
bool accelerate_vector(N_Vector vector, InstructionSet at_most = InstructionSet::kAvx512);

}  // namespace arkpairs
