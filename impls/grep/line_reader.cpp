#include "impls/grep/line_reader.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <system_error>

namespace rxgrep {
namespace {

constexpr size_t kBlock = size_t{96} << 10;

template <typename Number>
Number orThrow(Number result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

}  // namespace

LineReader::LineReader(const std::string& path)
    : file_(orThrow(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY))), buffer_(1, '\n') {}

LineReader::~LineReader() { close(file_); }

std::string_view LineReader::next() {
  // The start of a line that the last block left over.
  std::memmove(buffer_.data() + 1, buffer_.data() + handedOut_, filled_ - handedOut_);
  filled_ -= handedOut_ - 1;
  handedOut_ = 1;
  while (handedOut_ == 1 && !atEnd_) {
    buffer_.resize(std::max(buffer_.size(), filled_ + kBlock));
    char* const fresh = &buffer_[filled_];
    size_t length = orThrow(read(file_, fresh, kBlock));
    atEnd_ = length == 0;
    if (atEnd_ && filled_ > 1) fresh[length++] = '\n';
    if (std::memchr(fresh, 0, length) != nullptr) {
      isBinary_ = true;
      std::replace(fresh, fresh + length, '\0', '\n');
    }
    filled_ += length;
    if (const void* last = memrchr(fresh, '\n', length))
      handedOut_ = static_cast<const char*>(last) + 1 - buffer_.data();
  }
  return {buffer_.data() + 1, handedOut_ - 1};
}

}  // namespace rxgrep
