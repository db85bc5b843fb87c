#pragma once

#include <optional>

#include "regex/parser/variants.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// How a pattern that somebody typed is to be read.
struct TypedFor {
  std::optional<Dialect> dialect = {};  // as they asked
  std::optional<Flavor> flavor = {};
  const Profile* target = nullptr;  // which it is for
};

struct TypedPattern {
  Regex pattern;
  Flavor flavor;          // by whose rules it is answered; it has no name if none was named
  std::string note = {};  // if nobody asked for this reading, and another gives it another meaning
  Variants variants = {};
};

// As they asked, or else as the target reads it, or else as `ere`; but as `pcre` if it has what only the Perl
// family has. Throws a ParseError.
TypedPattern readTyped(std::string_view text, const TypedFor& typedFor);

// Whether `ere` reads it with none of what it has borrowed from Perl, such as (?: and \x41.
bool isPlainEre(std::string_view text);

}  // namespace rxcheck
