// The settings that decide how a target spells patterns and which answers are right for it. A hello, a
// manifest, the flags and the library all give them in this form.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "regex/screen/profile.h"

namespace rxcheck {

// What one source gave. Whatever it left out is empty.
struct RuleSettings {
  // Takes the keys flavor, rules, dialect, spans, offsets and after-empty, and ignores any other. Throws an
  // Error on an unknown value.
  void set(std::string_view key, const std::string& value);

  // With its rules changed. Throws an Error if there are rules and no flavor.
  Flavor chosenFlavor() const;

  std::string flavor = {};   // a name, or the path of a file
  std::string rules = {};    // as withRules takes them
  std::string version = {};  // of the flavor's engine
  std::optional<Dialect> dialect = {};
  std::optional<SpanRule> spans = {};
  std::optional<Units> offsets = {};
  std::optional<AfterEmpty> afterEmpty = {};
  bool speaksVersion2 = false;  // of the protocol
};

// Sets the profile's flavor, dialect, span rule, offsets and way after an empty match. `own` is what the
// target says of itself, in its hello or through the library. `given` is from its manifest and the flags.
//
// Within each source, a flavor supplies the dialect and span rule that are left out. Between the two, `given`
// wins, except for the dialect: a target knows best how it reads patterns. If neither says, there is no
// flavor, the dialect is ere, the span rule is the dialect's usual one, and offsets count bytes.
void resolve(Profile& profile, const RuleSettings& own, const RuleSettings& given = {});

// The dialect that resolve() chooses for a target that names none.
Dialect dialectOf(const RuleSettings& given);

}  // namespace rxcheck
