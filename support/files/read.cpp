#include "support/files/read.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "support/files/descriptor.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr std::string_view kByteOrderMark = "\ufeff";

// It stops at bytes that the encoding does not have, where ICU would put in a substitute.
icu::LocalUConverterPointer strictConverter(const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  icu::LocalUConverterPointer converter(ucnv_open(encoding.c_str(), &status));
  ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
  if (U_FAILURE(status) != 0)
    throw BadEncoding(fmt::format("{} is not a known encoding", inQuotes(encoding)));
  return converter;
}

std::string toUtf8(const std::string& bytes, const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::UnicodeString text(bytes.data(), static_cast<int32_t>(bytes.size()),
                                strictConverter(encoding).getAlias(), status);
  if (U_FAILURE(status) != 0)
    throw BadEncoding(fmt::format("it is not text in the encoding {}", visible(encoding)));
  std::string utf8;
  return text.toUTF8String(utf8);
}

std::string fromUtf8(const std::string& utf8, const std::string& encoding) {
  const icu::UnicodeString text = icu::UnicodeString::fromUTF8(utf8);
  std::string bytes(text.extract(0, text.length(), nullptr, 0U, encoding.c_str()), '\0');
  text.extract(0, text.length(), bytes.data(), bytes.size(), encoding.c_str());
  return bytes;
}

// A carriage return alone ends a line only in a file with no line feed, as old Macs saved them.
std::string takeLineEnd(std::string& text) {
  if (text.find('\n') == std::string::npos && text.find('\r') != std::string::npos) {
    std::ranges::replace(text, '\r', '\n');
    return "\r";
  }
  size_t kept = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || text[at + 1] != '\n') text[kept++] = text[at];
  }
  const bool hadReturns = kept < text.size();
  text.resize(kept);
  return hadReturns ? "\r\n" : "\n";
}

[[noreturn]] void cannotRead(const std::string& path, std::string_view why) {
  throw Error(fmt::format("cannot read {}: {}", visible(path), why));
}

}  // namespace

std::string readBytes(const std::string& path, size_t mostBytes) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string bytes;
  std::array<char, 65536> block{};
  while (const ssize_t length = file.isOpen() ? read(file.number(), block.data(), block.size()) : -1) {
    if (length < 0) cannotRead(path, std::generic_category().message(errno));
    bytes.append(block.data(), length);
    if (bytes.size() > mostBytes) cannotRead(path, fmt::format("it is larger than {} MiB", mostBytes >> 20));
  }
  return bytes;
}

std::string TextFile::savedAlike(std::string_view changed) const {
  const std::string utf8 =
      std::string(hasByteOrderMark ? kByteOrderMark : "") + replaced(changed, '\n', lineEnd);
  return encoding == "UTF-8" ? utf8 : fromUtf8(utf8, encoding);
}

std::string markedEncoding(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const char* name =
      ucnv_detectUnicodeSignature(bytes.data(), static_cast<int32_t>(bytes.size()), nullptr, &status);
  return name != nullptr ? name : "UTF-8";
}

std::string detectedEncoding(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), bytes.data(), static_cast<int32_t>(bytes.size()), &status);
  const UCharsetMatch* best = ucsdet_detect(detector.getAlias(), &status);
  if (best == nullptr) throw BadEncoding("its encoding cannot be detected");
  return ucsdet_getName(best, &status);
}

TextFile readText(const std::string& path, const EncodingOf& encodingOf, size_t mostBytes) {
  TextFile file{readBytes(path, mostBytes)};
  try {
    file.encoding = encodingOf(file.text);
    if (file.encoding != "UTF-8") file.text = toUtf8(file.text, file.encoding);
  } catch (const BadEncoding& error) {
    throw BadEncoding(fmt::format("cannot read {}: {}", visible(path), error.what()));
  }
  file.hasByteOrderMark = file.text.starts_with(kByteOrderMark);
  if (file.hasByteOrderMark) file.text.erase(0, kByteOrderMark.size());
  file.lineEnd = takeLineEnd(file.text);
  return file;
}

}  // namespace rxcheck
