// Reading a file whole, as bytes or as text. Each failure throws an Error that names the file and the cause.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "support/errors/error.h"

namespace rxcheck {

// The file has bytes that its encoding lacks, or the encoding is not known.
struct BadEncoding : Error {
  using Error::Error;
};

// The limit on each file that people write for rxcheck.
constexpr size_t kMaxFileBytes = size_t{16} << 20;

std::string readBytes(const std::string& path, size_t mostBytes = kMaxFileBytes);

struct TextFile {
  // The bytes of a file that holds `changed`, and is saved in the same way as this one.
  std::string savedAlike(std::string_view changed) const;

  std::string text;  // in UTF-8, with line feeds and with no byte-order mark
  std::string encoding = "UTF-8";
  bool hasByteOrderMark = false;
  std::string lineEnd = "\n";
};

// Gives ICU's name for the encoding of a file's bytes.
using EncodingOf = std::function<std::string(std::string_view bytes)>;
// The encoding that the byte-order mark names, or UTF-8 if there is no mark.
std::string markedEncoding(std::string_view bytes);
// ICU's best guess, for a file that a spreadsheet may have saved in any encoding.
std::string detectedEncoding(std::string_view bytes);

// UTF-8 is not checked here, because test suites hold other bytes on purpose.
TextFile readText(const std::string& path, const EncodingOf& encodingOf = markedEncoding,
                  size_t mostBytes = kMaxFileBytes);

}  // namespace rxcheck
