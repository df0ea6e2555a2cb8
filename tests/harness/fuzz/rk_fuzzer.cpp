// For libFuzzer; docs/development.md has the command.
#include <cstdint>

#include "harness/fuzz/parser_property.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  reads_back_if_accepted({reinterpret_cast<const char*>(data), size});
  return 0;
}
