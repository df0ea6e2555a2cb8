#include <arkpairs/arkpairs.h>

#include <arkpairs/error.hpp>
#include <new>

#include "library/diagnostics.hpp"
#include "library/integrator/registry.hpp"
#include "library/methods/estimate_floor.hpp"
#include "library/methods/methods.hpp"
#include "library/methods/steady_suffix.hpp"
#include "library/methods/user_pairs.hpp"
#include "library/vector/fast_vector.hpp"

using arkpairs::flag_of;
using arkpairs::guarded;

namespace {

template <class T>
T* not_null(T* argument, const char* what) {
  if (argument == nullptr) throw arkpairs::Error(std::string(what) + " is NULL");
  return argument;
}

}  // namespace

ARKodeButcherTable ARKPairsLoadTable(const char* name) {
  return guarded(__func__, ARKodeButcherTable{}, [name] {
    if (arkpairs::split_suffix(not_null(name, "the name")).steady) {
      throw arkpairs::Error("a table cannot carry +steady; give that name to SetTableName");
    }
    const arkpairs::Method& method = arkpairs::find_method(name);
    ARKodeButcherTable copy = ARKodeButcherTable_Copy(method.table.get());
    if (copy == nullptr) throw std::bad_alloc();
    if (method.is_pair) arkpairs::put_floor_under_estimate(copy);
    return copy;
  });
}

int ARKPairsGetNumPairs(void) {
  return guarded(__func__, ARK_MEM_FAIL, [] { return static_cast<int>(arkpairs::pair_count()); });
}

const char* ARKPairsGetPairName(int index) {
  return guarded<const char*>(__func__, nullptr, [index] {
    return index < 0 ? nullptr : arkpairs::pair_name_at(static_cast<std::size_t>(index));
  });
}

int ARKPairsHasDenseOutput(const char* name) {
  return guarded(__func__, ARK_ILL_INPUT, [name] {
    const std::string table = arkpairs::split_suffix(not_null(name, "the name")).table;
    return arkpairs::find_method(table).has_interpolant() ? 1 : 0;
  });
}

const char* ARKPairsGetSelectedPair(void* arkode_mem) {
  return guarded<const char*>(__func__, nullptr, [arkode_mem] {
    const arkpairs::Integrator* integrator = arkpairs::find_integrator(arkode_mem);
    const arkpairs::Method* method = integrator == nullptr ? nullptr : integrator->selected();
    return method == nullptr ? nullptr : method->name.c_str();
  });
}

int ARKPairsGetNumRhsCalls(void* arkode_mem, long int* calls) {
  return flag_of(__func__, [&] {
    const long count = arkpairs::require_integrator(arkode_mem).rhs_calls();
    *not_null(calls, "calls") = count;
  });
}

int ARKPairsRegisterArrays(const char* name, int stages, int order, int embedded_order,
                           const sunrealtype* c, const sunrealtype* a, const sunrealtype* b,
                           const sunrealtype* bhat, int degree, const sunrealtype* theta) {
  return flag_of(__func__, [&] {
    arkpairs::register_arrays(not_null(name, "the name"),
                              {stages, order, embedded_order, c, a, b, bhat, degree, theta});
  });
}

int ARKPairsRegisterFile(const char* name, const char* path) {
  return flag_of(__func__, [&] { arkpairs::register_file(name, not_null(path, "the path")); });
}

int ARKPairsRegisterScaled(const char* name, const char* base, sunrealtype factor) {
  return flag_of(__func__, [&] {
    arkpairs::register_scaled(not_null(name, "the name"), not_null(base, "the base"), factor);
  });
}

int ARKPairsVerifyTable(ARKodeButcherTable table, ARKPairsTableReport* report) {
  return flag_of(__func__, [&] {
    *not_null(report, "the report") = {};
    arkpairs::verify_table(not_null(table, "the table"), *report);
  });
}

int ARKPairsAccelerate(N_Vector v) {
  return flag_of(__func__, [v] {
    if (!arkpairs::accelerate_vector(not_null(v, "the vector"))) {
      throw arkpairs::Error(
          "only a serial vector, or an MPI+X vector around one, can be accelerated");
    }
  });
}

const char* ARKPairsGetLastError(void) { return arkpairs::last_error(); }
