#pragma once

// The lines of pcre2test's output, each by itself. pcre2test(1) has their format.

#include <map>
#include <optional>
#include <string>

#include "corpora/readers/suite.h"

namespace rxcheck::pcre2_lines {

// With their values.
using Modifiers = std::map<std::string, std::string>;

// As in "ig,utf,-mark".
Modifiers withModifiers(Modifiers all, std::string_view list);
std::string reasonToSkip(const Modifiers& modifiers);

// Without UTF, each byte is a character.
std::string fromBytes(std::string_view bytes, bool isUtf);
// The bytes that a subject's line stands for. Nothing if rxcheck cannot hold them.
std::optional<std::string> bytesOf(std::string_view line, bool isUtf);

// A printed text cannot be read back, as \x0a may be four characters. So it is looked for among the parts of
// the subject. Returns the first such part, or an unset span.
Span partPrintedAs(std::string_view printed, CodePointView subject, bool isUtf);
// The number in " 1: text".
std::optional<size_t> groupOf(std::string_view line, char sign = ':');
bool isResult(std::string_view line);

// These two read the line after a subject, and return why the case is skipped, if it is.
std::string readReplacedText(const std::string& line, const Modifiers& modifiers, SavedCase& made);
std::string readPartialMatch(std::string_view line, bool isUtf, SavedCase& made);

}  // namespace rxcheck::pcre2_lines
