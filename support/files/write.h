// A file is written whole or not at all. Writing throws an Error that gives the cause.
#pragma once

#include <string>
#include <string_view>

#include "support/files/descriptor.h"

namespace rxcheck {

// Finds out before the work whether its result could be written. Leaves nothing behind.
void checkWritable(const std::string& path);

// A file that is replaced keeps its mode, and its owner and group where that is allowed.
void writeWhole(const std::string& path, std::string_view contents);

// Neither need exist.
bool isSameFile(const std::string& left, const std::string& right);

// Keeps other processes from changing a file between our reading it and our writing it again.
class FileLock {
 public:
  // Waits for its turn.
  explicit FileLock(const std::string& path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

 private:
  std::string lockPath_;
  Descriptor lock_;
};

}  // namespace rxcheck
