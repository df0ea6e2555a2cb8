#include "benchmark/timing.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <arkpairs/error.hpp>
#include <array>
#include <boost/math/statistics/univariate_statistics.hpp>

#include "tools/support/program.hpp"

namespace arkpairs {

double median(std::vector<double> values) { return boost::math::statistics::median(values); }

double median_ratio(std::vector<double> values, const std::vector<double>& baseline) {
  for (std::size_t i = 0; i < values.size(); ++i) values[i] /= baseline[i];
  return median(values);
}

void stay_on_one_core() {
#if defined(__linux__)
  cpu_set_t cores;
  CPU_ZERO(&cores);
  CPU_SET(sched_getcpu(), &cores);
  sched_setaffinity(0, sizeof cores, &cores);
#endif
}

Measurement in_child_process(const std::function<Measurement()>& measure) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw Error("cannot open a pipe");
  Measurement result;
  constexpr ssize_t kSize = sizeof result;
  const pid_t child = fork();
  if (child == 0) {
    _exit(run_main("benchmark", 1, [&] {
      result = measure();
      return write(ends[1], &result, kSize) == kSize ? 0 : 1;
    }));
  }
  close(ends[1]);
  const bool received = child > 0 && read(ends[0], &result, kSize) == kSize;
  close(ends[0]);
  rusage usage{};
  if (child > 0) wait4(child, nullptr, 0, &usage);
  if (!received) throw Error("a measurement failed");
  result.peak_megabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
  return result;
}

}  // namespace arkpairs
