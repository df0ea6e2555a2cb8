// How the drop-in hands a call on. The caller's sunrealtype may not be ours, so where the calling
// convention is known, every function is declared with all that any of ARKODE's can take: the
// registers for integers and for reals, whole, and the stack words of two long doubles.
#pragma once

namespace arkpairs {

#if defined(__LP64__) && (defined(__x86_64__) || defined(__aarch64__))

inline constexpr bool kForwardsAnyPrecision = true;

using RealRegister [[gnu::vector_size(16)]] = double;

#define ARKPAIRS_PARAMETERS(declared)                                                   \
  (void* first, long i1, long i2, long i3, long i4, long i5, arkpairs::RealRegister r0, \
   arkpairs::RealRegister r1, long s0, long s1, long s2, long s3)
#define ARKPAIRS_ARGUMENTS(declared) (first, i1, i2, i3, i4, i5, r0, r1, s0, s1, s2, s3)

#else

inline constexpr bool kForwardsAnyPrecision = false;

#define ARKPAIRS_PARAMETERS(declared) declared
#define ARKPAIRS_ARGUMENTS(declared) declared

#endif

}  // namespace arkpairs
