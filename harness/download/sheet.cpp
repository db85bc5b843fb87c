#include "harness/download/sheet.h"

#include <fmt/format.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <charconv>

#include "support/errors/error.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

std::string inNormalForm(const std::string& text, const icu::Normalizer2* (*formOf)(UErrorCode&)) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* form = formOf(status);
  if (form == nullptr) throw Error(fmt::format("ICU has no data for names: {}", u_errorName(status)));
  std::string normal;
  return form->normalize(icu::UnicodeString::fromUTF8(text), status).toUTF8String(normal);
}

}  // namespace

Sheet::Sheet(std::string text, char separator) : text_(std::move(text)), separator_(separator) {
  size_t line = 1;
  for (size_t at = 0; at < text_.size(); ++line, ++at) {
    Row& row = rows_.emplace_back(Row{{}, line});
    row.cells.push_back(readCell(at, line));
    while (at < text_.size() && text_[at] == separator_) row.cells.push_back(readCell(++at, line));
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

std::string Sheet::asWritten(size_t row, size_t column) const {
  if (column >= columns(row)) return "";
  const Cell& cell = rows_[row].cells[column];
  return text_.substr(cell.start, cell.end - cell.start);
}

std::string Sheet::spelled(const std::string& number) const {
  return contains(number, separator_) ? '"' + number + '"' : number;
}

std::optional<double> numberIn(const std::string& cell) {
  const std::string text = replaced(cell, ',', ".");
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && *end == 0 ? std::optional(number) : std::nullopt;
}

std::string normalized(const std::string& text) {
  return trimmed(inNormalForm(text, icu::Normalizer2::getNFKCInstance));
}

std::string comparable(const std::string& text) {
  CodePoints kept = decoded(inNormalForm(text, icu::Normalizer2::getNFKCCasefoldInstance));
  std::erase_if(kept, [](CodePoint c) {
    return (U_GET_GC_MASK(static_cast<UChar32>(c)) & (U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK)) == 0;
  });
  return encoded(kept);
}

bool hasSameLetters(const std::string& left, const std::string& right) {
  return std::ranges::is_permutation(decoded(comparable(left)), decoded(comparable(right)));
}

std::string quotedList(const std::vector<std::string>& cells) {
  std::vector<std::string> quoted(cells.size());
  std::ranges::transform(cells, quoted.begin(),
                         [](const std::string& cell) { return inQuotes(clipped(cell, 80)); });
  return join(quoted, ", ");
}

}  // namespace rxcheck
