#pragma once

#include <optional>

#include "regex/parser/parse.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// How a pattern that somebody typed is to be read.
struct TypedFor {
  std::optional<Dialect> dialect = {};  // as they asked
  std::optional<Flavor> flavor = {};
  const Profile* target = nullptr;  // which it is for
};

struct TypedPattern : Parsed {
  Flavor flavor;          // by whose rules it is answered; it has no name if none was named
  std::string note = {};  // if nobody asked for this reading, and another gives it another meaning
  std::string text = {};
  Features plainText = {};  // as in its Grammar
};

// As they asked, or else as the target reads it, or else as `ere`; but as `pcre` if it has what only the Perl
// family has. Throws a ParseError.
TypedPattern readTyped(std::string_view text, const TypedFor& typedFor);

// The flavor by which a target reads text. The dialect `ecma` stands for its flavor; otherwise it has no name
// if the target names none.
Flavor flavorReadBy(const Profile& target);

// Why an engine of its flavor, or of any flavor if it has none, may refuse the text or read it otherwise.
// Empty if none may.
std::string doubtAbout(const TypedPattern& typed);

// Whether an engine of the flavor must refuse the text of this error, in a request with these flags.
bool isRefusedUnder(Flags flags, const ParseError& error, const Flavor& flavor);

// How a target that has Syntax reads.
Grammar grammarOf(const Profile& target);
// Whether it has that feature, and its flavor refuses the text.
bool mustRefuse(const Profile& target, std::string_view text);

// Why the target cannot have the feature Syntax. Empty if it can.
std::string objectionToSyntax(const Profile& target);

// An engine of that flavor with every feature, which is sent each text as it was typed.
Profile engineOf(const Flavor& flavor);

// Whether `ere` reads it with none of what it has borrowed from Perl, such as (?: and \x41.
bool isPlainEre(std::string_view text);

std::optional<Regex> tryToRead(std::string_view text, const Grammar& grammar);

}  // namespace rxcheck
