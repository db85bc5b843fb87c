#include <fmt/format.h>

#include <iostream>

#include "harness/cli/commands.h"
#include "harness/compare/ruling.h"
#include "impls/protocol/protocol.h"
#include "regex/flavors/rules.h"
#include "support/text/quoting.h"

namespace rxcheck {
namespace {

std::string spansField(const Spans& spans, Op op) {
  std::vector<std::string> parts;
  for (const Span span : spans)
    parts.push_back(span.isSet() ? fmt::format("{},{}", span.start, span.end) : "-");
  return parts.empty() ? "-" : join(parts, findsMany(op) ? " " : ";");
}

std::string helloOf(const Flavor& flavor) {
  using enum Feature;
  constexpr Features kOwn = {And, Not, Void, Parsing, Simplify};
  Features features =
      (kRegexFeatures | Features{Syntax}) - kOwn - unspellableIn(flavor.dialect) - flavor.lacks();
  const auto needs = [&](Feature feature, Choice rule) {
    if (!flavor.rules.surely(rule)) features = features - Features{feature};
  };
  needs(InvalidUtf8, "invalid-utf8");
  needs(Replace, "template-sign");
  needs(Split, "split-trailing");
  needs(Prefix, "prefix: exact");
  for (const auto& [mode, signs] : modesOf(flavor)) features = features - signs;
  return fmt::format("ok\tname=rxcheck-{0}\tprotocol=2\tflavor={0}\toffsets=codepoints\tfeatures={1}",
                     flavor.name, join(namesOf(features), ","));
}

std::string replyTo(const std::string& line, const Flavor& flavor) {
  if (trimmed(split(line, '\t')[0]) == "hello") return helloOf(flavor);
  const auto [op, flags, text, subjects, replacement] = fieldsOfRequest(line, true);
  const Ruling ruling = rulingOn(flavor, op, flags, text, subjects, replacement);
  if (ruling.outcome != Ruling::Outcome::Answered)
    return (ruling.outcome == Ruling::Outcome::Refused ? "error\t" : "unsupported\t") +
           percentEncoded(ruling.reason);
  std::string reply = isYesOrNo(op) ? "ok\t" : "ok";
  for (const Texts& texts : ruling.texts) reply += '\t' + fieldOf(op, texts);
  for (const Spans& spans : givesTexts(op) ? std::vector<Spans>() : ruling.spans)
    reply += !isYesOrNo(op) ? '\t' + spansField(spans, op) : spans.empty() ? "0" : "1";
  return reply;
}

int serve(const Arguments& given) {
  Flavor flavor = withRules(flavorFrom(given.one("--flavor")), given["--rules"].value_or(""));
  if (const Dialect dialect = parseDialect(given["--dialect"].value_or(nameOf(flavor.dialect)));
      dialect != flavor.dialect) {
    if (dialect > Dialect::Bre || !isPosix(flavor.dialect))
      throw Error(fmt::format("{} has no dialect {}", flavor.name, nameOf(dialect)));
    flavor.dialect = dialect;
  }
  for (std::string line; std::cout && std::getline(std::cin, line);) {
    try {
      std::cout << replyTo(line, flavor);
    } catch (const Error& error) {
      // A reply of error would say that the flavor refuses the pattern.
      std::cout << "unsupported\t" << percentEncoded(error.what());
    }
    std::cout << '\n' << std::flush;
  }
  return 0;
}

}  // namespace

Command serveCommand() {
  return {"serve",
          "Answer requests of the line protocol as a correct engine of a flavor would",
          serve,
          {{"--flavor", "NAME", "Whose rules to follow, such as pcre2, python@3.11 or a flavor's file",
            Times::Once},
           {"--dialect", "NAME", "For a flavor of POSIX's family: ere or bre [ere]"},
           {"--rules", "RULE=VALUE,...", "Where to differ from the flavor; see rxcheck list rules"}},
          R"(
  printf 'find\t(a+)b\txaab\n' | rxcheck serve --flavor python

Replies error where the flavor refuses the pattern, and unsupported where rxcheck does not judge.)"};
}

}  // namespace rxcheck
