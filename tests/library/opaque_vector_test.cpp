// A vector that gives no access to its entries, and counts what is done with it.
#include <cstring>

#include "library/run.hpp"

using namespace arkpairs;

namespace {

struct OpaqueContent {
  std::array<void*, 4> not_a_serial_vector{};
  N_Vector inner;
};

long live_vectors = 0;
long reductions = 0;
bool with_max_norm = true;

N_Vector inner(N_Vector v) { return static_cast<OpaqueContent*>(v->content)->inner; }

N_Vector make_opaque(N_Vector serial) {
  N_Vector v = N_VNewEmpty(serial->sunctx);
  v->content = new OpaqueContent{{}, serial};
  ++live_vectors;
  N_Vector_Ops ops = v->ops;
  ops->nvgetvectorid = [](N_Vector) { return SUNDIALS_NVEC_CUSTOM; };
  ops->nvclone = [](N_Vector x) { return make_opaque(N_VClone(inner(x))); };
  ops->nvdestroy = [](N_Vector x) {
    --live_vectors;
    N_VDestroy(inner(x));
    delete static_cast<OpaqueContent*>(x->content);
    N_VFreeEmpty(x);
  };
  ops->nvlinearsum = [](double a, N_Vector x, double b, N_Vector y, N_Vector z) {
    N_VLinearSum(a, inner(x), b, inner(y), inner(z));
  };
  ops->nvconst = [](double c, N_Vector z) { N_VConst(c, inner(z)); };
  ops->nvdiv = [](N_Vector x, N_Vector y, N_Vector z) { N_VDiv(inner(x), inner(y), inner(z)); };
  ops->nvscale = [](double c, N_Vector x, N_Vector z) { N_VScale(c, inner(x), inner(z)); };
  ops->nvabs = [](N_Vector x, N_Vector z) { N_VAbs(inner(x), inner(z)); };
  ops->nvinv = [](N_Vector x, N_Vector z) { N_VInv(inner(x), inner(z)); };
  ops->nvaddconst = [](N_Vector x, double c, N_Vector z) { N_VAddConst(inner(x), c, inner(z)); };
  if (with_max_norm) ops->nvmaxnorm = [](N_Vector x) { return ++reductions, N_VMaxNorm(inner(x)); };
  ops->nvwrmsnorm = [](N_Vector x, N_Vector w) {
    return ++reductions, N_VWrmsNorm(inner(x), inner(w));
  };
  return v;
}

int opaque_rhs(double t, N_Vector y, N_Vector ydot, void* model) {
  return Model::rhs(t, inner(y), inner(ydot), model);
}

struct Usage {
  long vectors;
  long reductions;
  long steps;
  double error;
};

Usage solve_opaque(const Setup& setup, ARKPostProcessFn callback = nullptr) {
  const Context context;
  Model model;
  N_Vector y = make_opaque(make_vector(kStart, context).release());
  void* mem = create_for(setup, opaque_rhs, y, model);
  ARKPAIRS_SHARED(setup.stepper, SetPostprocessStepFn)(mem, callback);
  ARKPAIRS_SHARED(setup.stepper, SetPostprocessStageFn)(mem, callback);
  reductions = 0;
  double t = 0;
  for (int output = 1; output <= 50; ++output)
    BOOST_TEST(ARKPAIRS_SHARED(setup.stepper, Evolve)(mem, 0.04 * output, y, &t, ARK_NORMAL) == 0);
  long steps = 0;
  ARKPAIRS_SHARED(setup.stepper, GetNumSteps)(mem, &steps);
  const Usage usage{live_vectors, reductions, steps,
                    max_gap(values_of(inner(y)), model.solution(0, kStart, t))};
  ARKPAIRS_SHARED(setup.stepper, Free)(&mem);
  N_VDestroy(y);
  BOOST_TEST(live_vectors == 0);
  return usage;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(opaque_vector)

BOOST_AUTO_TEST_CASE(needs_no_array_no_reduction_and_at_most_four_vectors) {
  for_each_setup([](const Setup& setup) {
    const Usage stock = solve_opaque(setup.set_by_hand());
    const Usage selected = solve_opaque(setup);
    BOOST_TEST(selected.error < 1e-6);
    BOOST_TEST(selected.reductions == stock.reductions);
    BOOST_TEST(selected.vectors <= stock.vectors + (setup.order() == 5 ? 3 : 4));
  });
  for_each_stepper("ARKODE_DORMAND_PRINCE_7_4_5", [](const Setup& setup) {
    BOOST_TEST(solve_opaque(setup).vectors == solve_opaque(setup.set_by_hand()).vectors);
  });
}

BOOST_AUTO_TEST_CASE(callbacks_cost_at_most_one_reduction_per_step) {
  for_each_setup([](const Setup& setup) {
    const ARKPostProcessFn callback = [](double, N_Vector, void*) { return 0; };
    const Usage stock = solve_opaque(setup.set_by_hand(), callback);
    BOOST_TEST(solve_opaque(setup, callback).reductions <= stock.reductions + stock.steps);
  });
}

BOOST_AUTO_TEST_CASE(a_change_by_a_callback_is_seen_with_the_required_norm_alone) {
  with_max_norm = !ARKPAIRS_SUNDIALS_AT_LEAST(7, 6);  // Where ARKODE can do without it.
  for (const double size : {1.0, 1e-200}) {
    for_each_stepper("STEPANOV_AP", [size](const Setup& setup) {
      const Context context;
      Model model;
      const VectorHandle y(make_opaque(make_vector({size, 0}, context).release()), N_VDestroy);
      void* mem = create_for(setup, opaque_rhs, y.get(), model);
      ARKPAIRS_SHARED(setup.stepper, SetFixedStep)(mem, 0.03125);
      ARKPAIRS_SHARED(setup.stepper, SetPostprocessStepFn)
      (mem, [](double, N_Vector state, void*) { return N_VScale(0.5, state, state), 0; });
      double t = 0;
      BOOST_TEST(ARKPAIRS_SHARED(setup.stepper, Evolve)(mem, 0.125, y.get(), &t, ARK_NORMAL) == 0);
      BOOST_TEST(std::abs(16 * NV_Ith_S(inner(y.get()), 0) / size - std::exp(std::sin(t))) < 1e-10);
      ARKPAIRS_SHARED(setup.stepper, Free)(&mem);
    });
  }
  with_max_norm = true;
}

BOOST_AUTO_TEST_CASE(is_not_accelerated) {
  const Context context;
  const VectorHandle v(make_opaque(make_vector(kStart, context).release()), N_VDestroy);
  const auto before = *v->ops;
  BOOST_TEST(ARKPairsAccelerate(v.get()) < 0);
  BOOST_TEST(mentions(last_error_text(), "only a serial vector"));
  BOOST_TEST(std::memcmp(&before, v->ops, sizeof before) == 0);
  BOOST_TEST(ARKPairsAccelerate(nullptr) < 0);
}

BOOST_AUTO_TEST_SUITE_END()
