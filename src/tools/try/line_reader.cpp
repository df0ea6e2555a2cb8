#include "tools/try/line_reader.hpp"

namespace arkpairs::trial {

LineReader::LineReader(Descriptor source, OnLine on_line)
    : source_(std::move(source)), on_line_(std::move(on_line)) {
  fcntl(source_.get(), F_SETFL, O_NONBLOCK);
}

std::optional<pollfd> LineReader::awaited() const {
  if (!source_.is_open()) return std::nullopt;
  return pollfd{source_.get(), POLLIN, 0};
}

bool LineReader::advance() {
  if (!source_.is_open()) return false;
  std::array<char, 65536> block;
  const ssize_t count = read(source_.get(), block.data(), block.size());
  if (count == 0) source_.reset();
  if (count <= 0) return false;
  std::string_view rest(block.data(), static_cast<std::size_t>(count));
  for (std::size_t end = rest.find('\n'); end != rest.npos; end = rest.find('\n')) {
    extend_line(rest.substr(0, end));
    on_line_(line_);
    line_.clear();
    rest.remove_prefix(end + 1);
  }
  extend_line(rest);
  return true;
}

void LineReader::finish() {
  // The reading has a limit, as a process that could not be ended may still be writing.
  constexpr int kMostBlocks = 32;
  for (int block = 0; block < kMostBlocks; ++block) {
    const bool read_something = advance();
    if (!read_something) break;
  }
  if (!line_.empty()) on_line_(line_);
}

void LineReader::extend_line(std::string_view text) {
  constexpr std::size_t kLongestLine = 1000;
  line_.append(text.substr(0, kLongestLine - line_.size()));
}

}  // namespace arkpairs::trial
