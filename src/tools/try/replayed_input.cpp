#include "tools/try/replayed_input.hpp"

namespace arkpairs::trial {
namespace {

/// Otherwise the first pipe would take the number of a closed standard stream.
void open_closed_standard_streams() {
  while (true) {
    const int number = open("/dev/null", O_RDWR);
    if (number < 0) throw_system_error("open /dev/null");
    if (number > STDERR_FILENO) {
      close(number);
      return;
    }
  }
}

}  // namespace

ReplayedInput::ReplayedInput() {
  open_closed_standard_streams();
  ended_ = isatty(STDIN_FILENO) != 0;
  if (ended_) return;
  const off_t position = lseek(STDIN_FILENO, 0, SEEK_CUR);
  if (position >= 0) file_start_ = position;
}

Descriptor ReplayedInput::rewind() {
  if (file_start_) {
    lseek(STDIN_FILENO, *file_start_, SEEK_SET);
    return Descriptor(dup(STDIN_FILENO));
  }
  // The reading end stays open here too, so that a run that closes its input raises no SIGPIPE.
  to_run_ = open_pipe();
  fcntl(to_run_.writer.get(), F_SETFL, O_NONBLOCK);
  sent_ = 0;
  if (ended_ && kept_.empty()) to_run_.writer.reset();
  return Descriptor(dup(to_run_.reader.get()));
}

std::optional<pollfd> ReplayedInput::awaited() const {
  if (!to_run_.writer.is_open()) return std::nullopt;
  if (sent_ < kept_.size()) return pollfd{to_run_.writer.get(), POLLOUT, 0};
  return pollfd{STDIN_FILENO, POLLIN, 0};
}

void ReplayedInput::advance() {
  if (sent_ < kept_.size()) {
    const ssize_t count = write(to_run_.writer.get(), kept_.data() + sent_, kept_.size() - sent_);
    if (count > 0) sent_ += static_cast<std::size_t>(count);
  } else {
    std::array<char, 65536> block{};
    const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
    if (count > 0) kept_.append(block.data(), static_cast<std::size_t>(count));
    ended_ = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
  }
  if (ended_ && sent_ == kept_.size()) to_run_.writer.reset();
}

}  // namespace arkpairs::trial
