// A file is written whole or not at all. Both functions throw an Error that gives the cause.
#pragma once

#include <string>
#include <string_view>

namespace rxcheck {

// Finds out before the work whether its result could be written. Leaves nothing behind.
void checkWritable(const std::string& path);

void writeWhole(const std::string& path, std::string_view contents);

}  // namespace rxcheck
