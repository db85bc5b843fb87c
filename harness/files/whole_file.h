// A file is written whole or not at all. Writing throws an Error that gives the cause.
#pragma once

#include <string>
#include <string_view>

namespace rxcheck {

// Finds out before the work whether its result could be written. Leaves nothing behind.
void checkWritable(const std::string& path);

void writeWhole(const std::string& path, std::string_view contents);

// Neither need exist.
bool isSameFile(const std::string& left, const std::string& right);

// Empty if there is no such file.
std::string readWhole(const std::string& path);

}  // namespace rxcheck
