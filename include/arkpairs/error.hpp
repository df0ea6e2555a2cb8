#pragma once

#include <stdexcept>

namespace arkpairs {

/// Bad input. The message names the cause and is meant for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace arkpairs
