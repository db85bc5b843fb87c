#include "impls/process/children.h"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/format.h>

#include <charconv>
#include <string_view>

#include "support/files/descriptor.h"

namespace rxcheck {
namespace {

using Buffer = std::array<char, 4096>;

template <typename... Numbers>
Descriptor opened(fmt::format_string<Numbers&...> path, Numbers... numbers) {
  std::array<char, 64> name{};
  fmt::format_to_n(name.data(), name.size() - 1, path, numbers...);
  return Descriptor(open(name.data(), O_RDONLY | O_CLOEXEC));
}

std::string_view startOf(const Descriptor& file, Buffer& buffer) {
  const ssize_t length = read(file.number(), buffer.data(), buffer.size());
  return {buffer.data(), length > 0 ? static_cast<size_t>(length) : 0};
}

// 0 if the text starts with none.
pid_t numberAt(std::string_view text) {
  pid_t number = 0;
  std::from_chars(text.begin(), text.end(), number);
  return number;
}

// proc(5)'s stat is "PID (NAME) STATE PARENT ...", and the name may have anything in it.
pid_t parentOf(pid_t process) {
  Buffer buffer;
  const std::string_view stat = startOf(opened("/proc/{}/stat", process), buffer);
  const size_t nameEnd = stat.rfind(')');
  return nameEnd < stat.size() && nameEnd + 4 < stat.size() ? numberAt(stat.substr(nameEnd + 4)) : 0;
}

}  // namespace

Children Children::of(pid_t process, pid_t thread) {
  Children children;
  const Descriptor file = opened("/proc/{}/task/{}/children", process, thread);
  if (!file.isOpen() && thread == process && opened("/proc/{}", process).isOpen()) children.scanFor(process);
  Buffer buffer;
  std::string_view list = startOf(file, buffer);
  for (size_t end = 0; (end = list.find(' ')) != std::string_view::npos; list.remove_prefix(end + 1))
    children.add(numberAt(list));
  return children;
}

void Children::add(pid_t child) {
  if (child > 0 && count_ < pids_.size()) pids_[count_++] = child;
}

void Children::scanFor(pid_t parent) {
  const Descriptor processes = opened("/proc");
  alignas(dirent64) Buffer entries;
  for (ssize_t length = 0; (length = getdents64(processes.number(), entries.data(), entries.size())) > 0;) {
    for (ssize_t at = 0; at < length;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + at);
      if (const pid_t process = numberAt(entry->d_name); process > 0 && parentOf(process) == parent)
        add(process);
      at += entry->d_reclen;
    }
  }
}

bool isDescendant(pid_t process) {
  while (process > 1) {
    process = parentOf(process);
    if (process == getpid()) return true;
  }
  return false;
}

}  // namespace rxcheck
