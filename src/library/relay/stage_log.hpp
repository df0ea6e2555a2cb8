// The calls that look like the stages of the latest step attempt, from the second stage on, and the
// test of whether they were.
#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <vector>

#include "library/versions.hpp"

namespace arkpairs {

class StageLog {
 public:
  void resize(std::size_t stages) {
    abandon();
    times_.resize(stages);
    slopes_.resize(stages);
  }

  /// An attempt begins. Its first stage is kept elsewhere.
  void open() {
    is_open_ = true;
    next_ = 1;
  }
  /// A stage was missed, or has failed.
  void abandon() { is_open_ = false; }
  /// `slope` is ARKODE's vector for that stage, which the log only points to.
  void add(sunrealtype t, N_Vector slope) {
    assert(expects_stage());
    times_[next_] = t;
    slopes_[next_] = slope;
    ++next_;
  }

  bool expects_stage() const { return is_open_ && next_ < times_.size(); }
  bool expects_last_stage() const { return is_open_ && next_ + 1 == times_.size(); }
  bool complete() const { return is_open_ && next_ == times_.size(); }
  sunrealtype last_time() const { return times_.back(); }
  /// Whether that vector holds a logged stage. The first place is not ARKODE's, and may point to a
  /// copy that has since been freed.
  bool holds(N_Vector slope) const {
    return !slopes_.empty() && std::count(slopes_.begin() + 1, slopes_.end(), slope) > 0;
  }

  /// Whether the calls so far came at the nodes of this step, each for a vector of its own.
  bool fits(const sunrealtype* nodes, sunrealtype start, sunrealtype step) const {
    assert(is_open_);
    const sunrealtype slack = time_slack(start, step);
    for (std::size_t j = 1; j < next_; ++j) {
      const bool on_node = std::abs(times_[j] - (start + nodes[j] * step)) <= slack;
      const bool vector_is_reused = std::count(&slopes_[1], &slopes_[j], slopes_[j]) > 0;
      if (!on_node || vector_is_reused) return false;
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
  bool is_open_ = false;
  std::size_t next_ = 1;  ///< The stage to come, counted from 0.
  std::vector<sunrealtype> times_;
  std::vector<N_Vector> slopes_;
};

}  // namespace arkpairs
