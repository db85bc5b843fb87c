// Small string helpers that every folder needs: splitting, safe display, and names typed by people.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rxcheck {

// Keeps empty fields: split("a,", ',') is {"a", ""}.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replaced(std::string_view text, char from, std::string_view to);
std::string trimmed(std::string_view text);
std::string lowercase(std::string_view text);

// Text that is safe in a terminal, a CI log and YAML. Control characters and bytes that are not UTF-8 are
// spelled \xNN, as is the start of anything that a CI runner would obey.
std::string visible(std::string_view text);

// The same for a pattern or a subject, where each character counts: all that is invisible is spelled, as \n
// or \u{2003}.
std::string revealed(std::string_view text);

// Revealed text in double quotes, with \ and " escaped.
std::string inQuotes(std::string_view text);

// "   (U+00E9 U+212A)", since some look just like others. Nothing for ASCII.
std::string codesBeyondAscii(std::string_view text);

// Each line of the text made visible, with `lead` before it. Nothing for text that is blank.
std::string indented(std::string_view text, std::string_view lead);

// Throws an Error that starts with `what`, and names the byte, if the text is not UTF-8.
void checkUtf8(std::string_view what, std::string_view text);

// At most `limit` bytes of the text, and "..." if there was more.
std::string clipped(std::string_view text, size_t limit);

// The text as one word of a POSIX shell command.
std::string shellQuoted(std::string_view text);

// The words as a shell command, quoted only where they must be.
std::string shellCommand(const std::vector<std::string>& words);

// Empty if the variable is not set.
std::string environment(const char* name);

// FNV-1a. To hash text in pieces, pass each result on.
uint64_t hashOf(std::string_view text, uint64_t hash = 0xcbf29ce484222325);

// The ten hexadecimal digits by which a report names a finding or a check.
std::string shortId(uint64_t hash);

// 118402 as "118,402".
std::string withCommas(size_t number);

// The index of the name in `known` that `name` is most likely meant to be.
size_t nearestIn(const std::vector<std::string>& known, std::string_view name);

// The index of `name` in `known`, in any letter case. Otherwise throws an Error that suggests the nearest:
//   unknown feature "Mtch"; did you mean Match?
size_t lookUp(std::string_view what, std::string_view name, const std::vector<std::string>& known);

// The same for the rows of a table, with `nameOfRow` to say which member is the name.
template <typename Rows, typename Name>
const auto& lookUp(std::string_view what, std::string_view name, const Rows& rows, Name nameOfRow) {
  std::vector<std::string> known;
  known.reserve(rows.size());
  for (const auto& row : rows) known.emplace_back(row.*nameOfRow);
  return rows[lookUp(what, name, known)];
}

}  // namespace rxcheck
