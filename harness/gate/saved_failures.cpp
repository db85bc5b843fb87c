#include "harness/gate/saved_failures.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "corpora/readers/corpus.h"
#include "corpora/readers/suite.h"
#include "harness/judge/oracle.h"
#include "harness/verdict/finding.h"
#include "regex/parser/parse.h"
#include "reports/writers/terminal.h"
#include "support/files/write.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

bool has(const Corpus& corpus, const Case& wanted, Dialect dialect) {
  return std::ranges::any_of(corpus, [&](const CorpusEntry& entry) {
    return entry.query.text(dialect) == wanted.text(dialect) && nameOf(entry.query.op) == nameOf(wanted.op) &&
           entry.query.flags == wanted.flags && entry.query.replacement == wanted.replacement &&
           std::ranges::count(entry.matching, toWire(wanted.subject), toWire) +
                   std::ranges::count(entry.notMatching, toWire(wanted.subject), toWire) >
               0;
  });
}

bool fitsACorpus(const Fault& fault) {
  return fault.occurs != Occurs::AfterOthers && !fault.fromSuite && fault.kind < FindingKind::Growth &&
         !isCommandLine(fault.op);
}

// POSIX's dialect is the usual one, but it has no spelling for [a\d], and takes some of the others' malformed
// text.
Dialect dialectToSave(const Query& query, Dialect own) {
  const std::optional<Regex> read = tryParse(query.text());
  const bool isKept =
      query.malformation.empty() ? read == query.pattern : !read && query.text() == query.text(own);
  return isKept ? Dialect::Ere : textDialect(own);
}

}  // namespace

void checkCanSave(const std::string& path) {
  if (isSuite(path))
    throw Error(fmt::format("cannot add to {}: failures are saved in a YAML corpus", visible(path)));
  checkWritable(path);
  if (std::filesystem::exists(path)) corpusTextWith(path, {{{Op::Match, literal('a')}, {"a"}, {}}});
}

std::string saveFailures(const Report& report, const std::string& path) {
  const FileLock lock(path);
  const bool exists = std::filesystem::exists(path);
  const Corpus saved = exists ? readCorpus(path) : Corpus();
  Corpus more;
  size_t unfit = 0;
  for (const TargetReport& target : report.targets) {
    for (const Finding& finding : target.findings) {
      const Fault fault = faultOf(finding, target.dialect);
      unfit += fitsACorpus(fault) ? 0 : 1;
      if (!fitsACorpus(fault) || has(saved, fault, target.dialect) || has(more, fault, target.dialect))
        continue;
      CorpusEntry& entry =
          more.emplace_back(CorpusEntry{fault, {}, {}, "", dialectToSave(fault, target.dialect)});
      // Only then may the answer depend on it.
      if (fault.features().hasAny(kBeyondTextbook - kManyMatches)) {
        entry.flavor = hasSpans(fault.pattern) ? target.flavor : "";  // no flavor reads & and !
        entry.rules = target.changedRules;
        entry.dialect = textDialect(target.dialect);
      }
      (fault.malformation.empty() &&
               confirmedAnswer({fault, entry.profile().asDecoded(fault.subject, fault.flags)},
                               target.rules()) == true
           ? entry.matching
           : entry.notMatching)
          .push_back(fault.subject);
    }
  }
  if (!exists || !more.empty()) writeWhole(path, exists ? corpusTextWith(path, more) : corpusText(more));
  return fmt::format(
      "Added {} to {}{}.", counted(more.size(), "case"), visible(path),
      unfit > 0 ? fmt::format("; {} cannot be put as one case of a corpus", counted(unfit, "finding")) : "");
}

}  // namespace rxcheck
