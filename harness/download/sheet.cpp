#include "harness/download/sheet.h"

#include <fmt/format.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>

#include "regex/limits/error.h"
#include "regex/text/chars.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

constexpr std::string_view kByteOrderMark = "\ufeff";

// Naming the byte order keeps a mark as a character, so that it is written again.
const char* encodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe") || bytes.find('\0') == 1) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff") || bytes.starts_with('\0')) return "UTF-16BE";
  return firstBadByte(bytes) == std::string_view::npos ? "UTF-8" : "windows-1252";
}

std::string converted(const std::string& bytes, const char* from, const char* to) {
  const icu::UnicodeString text(bytes.data(), static_cast<int32_t>(bytes.size()), from);
  std::string result(text.extract(0, text.length(), nullptr, 0U, to), '\0');
  text.extract(0, text.length(), result.data(), result.size(), to);
  return result;
}

}  // namespace

Sheet::Sheet(const std::string& bytes, char separator)
    : encoding_(encodingOf(bytes)), text_(converted(bytes, encoding_, "UTF-8")), separator_(separator) {
  size_t line = 1;
  for (size_t at = text_.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0; at < text_.size(); ++line) {
    Row& row = rows_.emplace_back(Row{{}, line});
    row.cells.push_back(readCell(at, line));
    while (at < text_.size() && text_[at] == separator_) row.cells.push_back(readCell(++at, line));
    at += text_.compare(at, 2, "\r\n") == 0 ? 2 : 1;
  }
}

Sheet::Cell Sheet::readCell(size_t& at, size_t& line) const {
  Cell cell{"", at, at};
  // ="041" is how a spreadsheet is told to keep a leading zero.
  size_t quote = std::min(text_.find_first_not_of(' ', at), text_.size());
  if (text_.compare(quote, 2, "=\"") == 0) ++quote;
  if (quote < text_.size() && text_[quote] == '"') {
    for (at = quote; at < text_.size() && text_[at] == '"';) {
      const size_t close = text_.find('"', at + 1);
      if (close == std::string::npos) throw Error(fmt::format("line {}: a quote is never closed", line));
      cell.text += text_.substr(at == quote ? at + 1 : at, at == quote ? close - at - 1 : close - at);
      at = close + 1;
    }
    line += std::ranges::count(cell.text, '\n');
  }
  cell.end = std::min(text_.find_first_of(std::string{separator_, '\r', '\n'}, at), text_.size());
  cell.text += text_.substr(at, cell.end - at);
  at = cell.end;
  return cell;
}

std::string Sheet::at(size_t row, size_t column) const {
  if (column >= columns(row)) return "";
  CodePoints text = decoded(rows_[row].cells[column].text);
  std::erase_if(text, [](CodePoint c) { return c == 0xfeff || c == 0x200b; });
  // Keyboards for Chinese and Japanese type a wide form of each sign.
  for (CodePoint& c : text) c = c == 0xa0 || c == 0x3000 ? ' ' : c > 0xff00 && c < 0xff5f ? c - 0xfee0 : c;
  const std::string plain = trimmed(encoded(text));
  return plain.starts_with("=\"") && plain.ends_with('"') ? plain.substr(2, plain.size() - 3) : plain;
}

std::string Sheet::with(size_t column, const std::map<size_t, std::string>& values) const {
  std::string text;
  size_t copied = 0;
  for (const auto& [row, value] : values) {
    const std::vector<Cell>& cells = rows_.at(row).cells;
    // Some programs leave off the empty cells at the end of a row.
    const size_t lacking = column + 1 - std::min(column + 1, cells.size());
    const Cell& cell = cells[column - lacking];
    const bool isQuoted = contains(value, separator_) || (lacking == 0 && text_[cell.start] == '"');
    text += text_.substr(copied, (lacking > 0 ? cell.end : cell.start) - copied);
    text += std::string(lacking, separator_) + (isQuoted ? '"' + value + '"' : value);
    copied = cell.end;
  }
  return converted(text + text_.substr(copied), "UTF-8", encoding_);
}

std::string comparable(const std::string& text) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer = icu::Normalizer2::getNFKCCasefoldInstance(status);
  if (normalizer == nullptr) throw Error(fmt::format("ICU has no data for names: {}", u_errorName(status)));
  std::string folded;
  normalizer->normalize(icu::UnicodeString::fromUTF8(text), status).toUTF8String(folded);
  CodePoints kept = decoded(folded);
  std::erase_if(kept, [](CodePoint c) {
    return (U_GET_GC_MASK(static_cast<UChar32>(c)) & (U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK)) == 0;
  });
  return encoded(kept);
}

}  // namespace rxcheck
