#pragma once

// A flavor is one engine's choice of the rules on which correct engines differ. docs/engines.md lists them.

#include <span>
#include <string_view>

#include "regex/meaning/spans.h"

namespace rxcheck {

// The default is for a target that names none, and allows whatever some flavor does.
struct Flavor {
  std::string_view name = {};
  std::string_view since = {};  // the first version with these rules; empty for all before the next row's
  Dialect dialect = Dialect::Ere;
  SpanRule spans = SpanRule::Longest;
  // Under the rule First, whether a group must keep an earlier round's value when the last round passes it
  // by: as an optional part, like (b) in (a(b)?)+ on "aba", or in another branch, like (a) in ((a)|b)* on
  // "ab".
  bool keepsSkippedGroup = false;
  bool keepsGroupOfOtherBranch = false;
};

std::span<const Flavor> flavors();

// The row for that version of the engine, or its newest if the version is not known. Throws an Error on an
// unknown name.
const Flavor& flavorOf(std::string_view name, std::string_view version = "");

// Compares the first run of numbers and dots in each: "v5.36.0" is before "5.38".
bool isVersionBefore(std::string_view version, std::string_view other);

}  // namespace rxcheck
