// A SUNDIALS that calls in another pattern must cost the savings, never the answer.
#include "library/relay/stage_log.hpp"
#include "library/run.hpp"

using namespace arkpairs;

BOOST_AUTO_TEST_CASE(only_calls_at_the_nodes_in_vectors_of_their_own_count_as_stages) {
  const State nodes{0, 0.25, 1, 1};
  std::array<std::remove_pointer_t<N_Vector>, 3> vectors{};
  const auto fits = [&](const State& shares, std::size_t last_vector, double start, double step) {
    StageLog log;
    log.resize(nodes.size());
    log.open();
    for (std::size_t j = 0; j < 3; ++j)
      log.add(start + 0.5 * shares[j], &vectors[j < 2 ? j : last_vector]);
    return log.complete() && log.fits(nodes.data(), start, step);
  };
  BOOST_TEST(fits({0.25, 1, 1}, 2, 3, 0.5));
  BOOST_TEST(!fits({0, 0.25, 1}, 2, 3, 0.5), "the first stage was taken for the second");
  BOOST_TEST(!fits({0.25, 1, 1}, 0, 3, 0.5), "a vector was used again");
  BOOST_TEST(!fits({0.25, 1, 1}, 2, 3, 0.5000001), "the step was stretched");
  BOOST_TEST(!fits({0.25, 1, 1}, 2, 1e15, 0.5), "the clock cannot tell the stages apart");
}

BOOST_AUTO_TEST_CASE(a_vector_at_the_address_of_a_former_copy_is_no_stage) {
  std::array<std::remove_pointer_t<N_Vector>, 3> vectors{};
  auto& [first, second, last] = vectors;
  StageLog log;
  log.resize(3);
  log.slopes(&first, &last);
  log.open();
  log.add(0.5, &second);
  log.add(1, &last);
  BOOST_TEST(log.holds(&second));
  BOOST_TEST(!log.holds(&first));
}
