// Reads the values of flags and keys. Each function throws an Error that names the flag.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rxcheck {

uint64_t wholeNumber(std::string_view flag, std::string_view text, uint64_t least, uint64_t most);
// 500ms, 2s, 1.5m, 1h; a bare number is seconds.
std::chrono::milliseconds duration(std::string_view flag, std::string_view text);
// 512M, 1G, 1GiB, all in powers of 1024; a bare number is bytes.
size_t byteCount(std::string_view flag, std::string_view text);
// true, false, yes, no, on or off.
bool truth(std::string_view flag, std::string_view text);

// A fresh seed if none was given.
uint64_t seedFrom(const std::optional<std::string>& flag);

}  // namespace rxcheck
