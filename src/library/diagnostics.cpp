#include "library/diagnostics.hpp"

#include <array>
#include <cstdio>

namespace arkpairs {
namespace {

thread_local std::array<char, 2048> latest_message{};

}  // namespace

void report_error(const char* function, const char* message) noexcept {
  std::snprintf(latest_message.data(), latest_message.size(), "%s", message);
  std::fprintf(stderr, "[ARKPAIRS ERROR] %s: %s\n", function, message);
}

const char* last_error() noexcept { return latest_message.data(); }

void report_warning(std::string_view message) {
  std::fprintf(stderr, "[ARKPAIRS WARNING] %.*s\n", static_cast<int>(message.size()),
               message.data());
}

void trace(std::string_view message) {
  std::fprintf(stderr, "[ARKPAIRS] %.*s\n", static_cast<int>(message.size()), message.data());
}

}  // namespace arkpairs
