#pragma once

// Between text as it is held, in which a stray takes four bytes, and the bytes that a target gets.

#include <cstdint>
#include <string>
#include <string_view>

namespace rxcheck {

// How a target divides bytes into characters. A byte that is part of none is a stray.
enum class Decoding : uint8_t {
  Bytes,
  Utf8,
  WithSurrogates  // each is written as UTF-8 would write any other code of three bytes
};

std::string toWire(std::string_view text);
std::string fromWire(std::string_view bytes, Decoding decoding);

// With U+0080 to U+00FF in the place of strays, which is how a parser is given a pattern of bytes.
std::string asLatin1(std::string_view text);

}  // namespace rxcheck
