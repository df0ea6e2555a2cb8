// The calls that look like the stages of the latest step attempt, from the second on, and the test
// of whether they were.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "arkode/versions.hpp"

namespace arkpairs {

class StageLog {
 public:
  void resize(std::size_t stages) {
    abandon();
    times_.resize(stages);
    slopes_.resize(stages);
  }

  void open() { next_ = 1; }
  void abandon() { next_ = 0; }
  void add(sunrealtype t, N_Vector slope) {
    times_[next_] = t;
    slopes_[next_++] = slope;
  }

  bool expects_stage() const { return next_ > 0 && next_ < times_.size(); }
  bool expects_last_stage() const { return next_ > 0 && next_ + 1 == times_.size(); }
  bool complete() const { return next_ > 0 && next_ == times_.size(); }
  sunrealtype last_time() const { return times_.back(); }
  bool holds(N_Vector slope) const { return std::count(slopes_.begin(), slopes_.end(), slope) > 0; }

  /// Whether the calls so far came at the nodes of this step, each for a vector of its own.
  bool fits(const sunrealtype* nodes, sunrealtype start, sunrealtype step) const {
    const sunrealtype slack = time_slack(start, step);
    for (std::size_t j = 1; j < next_; ++j) {
      if (!(std::abs(times_[j] - (start + nodes[j] * step)) <= slack)) return false;
      if (std::count(&slopes_[1], &slopes_[j], slopes_[j]) > 0) return false;
    }
    return std::abs(step) > slack;
  }

  /// The slopes of all stages. The first and the last are copies, as ARKODE reuses its own.
  N_Vector* slopes(N_Vector first, N_Vector last) {
    slopes_.front() = first;
    slopes_.back() = last;
    return slopes_.data();
  }

 private:
  std::size_t next_ = 0;  ///< The stage to come, counted from 0; or 0 if one was missed or failed.
  std::vector<sunrealtype> times_;
  std::vector<N_Vector> slopes_;
};

}  // namespace arkpairs
