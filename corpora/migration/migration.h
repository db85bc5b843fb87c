// The migration step: all that reads a stored file otherwise because an earlier release may have written it.
// Every release so far writes format 1, so each rule goes by what is in the file. tests/fixtures has files
// from each release.
#pragma once

#include <string>

#include "regex/parser/parse.h"
#include "regex/query/case.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/features.h"

namespace rxcheck {

// A corpus. In the first release, \< and \> were plain characters, and a++ was a repeat of a repeat. A case
// is read in this syntax if its answers rule out today's.
Grammar firstCorpusGrammar(Dialect dialect);

// A corpus. Its flavor once stood for every mode, as `java` for java-unicode. This gives the flavor and then
// its modes, and a case is read in the first that has its answers.
std::vector<std::string> modesMeantBy(const std::string& flavor);

// A baseline. Its report lists every feature that its release knew. A built-in target is tested on these
// alone, so that an upgrade cannot fail a gate by adding a feature.
Features featuresKnownTo(Features listedInBaseline);

// A baseline. Before the feature Syntax, no run had nested patterns or checked whole tables of Unicode. Nor
// does one that is gated on such a baseline.
bool knowsExtraCases(Features listedInBaseline);

// A baseline. Its `outcomes` hash each check of a pattern to one of 32 places, where a `record` gives each
// its own.
size_t hashedPlaceOf(const Query& query, std::string_view subject);

// An assignment. `sandbox: required` asked for what `auto` does.
std::string migratedSandbox(const std::string& value);

}  // namespace rxcheck
