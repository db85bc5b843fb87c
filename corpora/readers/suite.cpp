#include "corpora/readers/suite.h"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "regex/parser/parse.h"
#include "support/files/read.h"

namespace rxcheck {
namespace {

using Fields = std::vector<std::string>;

Fields fieldsOf(const std::string& line, char separator) {
  Fields fields = split(line, separator);
  std::erase(fields, "");
  return fields;
}

// Of regcomp(), as in BADBR and EPAREN, perhaps with REG_ before it.
bool isErrorName(std::string_view text) {
  if (text.starts_with("REG_")) text.remove_prefix(4);
  return text.starts_with('E') || text.starts_with("BAD");
}

bool isWord(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return (c >= 'A' && c <= 'Z') || c == '_'; });
}

Spans spansIn(const std::string& text) {
  // X is an offset that regexec() left alone.
  std::istringstream in(replaced(replaced(text, '?', "-1"), 'X', "-1"));
  Spans spans;
  for (char open = 0, comma = 0, close = 0; in >> open;) {
    Span& span = spans.emplace_back();
    if (!(in >> span.start >> comma >> span.end >> close) || open != '(' || comma != ',' || close != ')') {
      throw Error(
          fmt::format("the outcome {} is not spans such as (0,3)(?,?), OK, NOMATCH or the name of an error",
                      inQuotes(clipped(text, 60))));
    }
  }
  return spans;
}

// `match` says how the spans are to be compared.
void readOutcome(const std::string& text, FirstMatch match, SavedCase& made) {
  if (!isWord(text)) {
    match.spans = spansIn(text);
    made.expected = match;
  } else if (text == "NOMATCH" || text == "REG_NOMATCH") {
    made.expected = match;
  } else if (text == "OK" || text == "NULL") {
    made.expected = FirstMatch{Spans(1), 0, match.isForbidden};
  } else if (!isErrorName(text)) {
    made.skipReason = "its outcome is not spans, OK, NOMATCH or the name of an error";
  } else if (match.isForbidden) {
    made.skipReason = "it only forbids an error";
  }
}

// A case less its :label:, or nothing for a comment.
std::string withoutLabel(std::string line) {
  if (line.starts_with(':') && !contains(" \t", line[1]))
    line.erase(0, std::min(line.find(':', 1), line.size() - 1) + 1);
  line.erase(0, line.find_first_not_of(" \t"));
  return line.empty() || contains("#:NT;", line[0]) ? "" : line;
}

// Expands C's escapes, or gives false if one stands for something that is not printable.
bool expand(std::string& text) {
  for (size_t at = 0; (at = text.find('\\', at)) < text.size() - 1 && !text.empty(); ++at) {
    if (contains("abefnrtvxuEc01234567", text[at + 1])) return false;
    if (text[at + 1] == '\\') text.erase(at, 1);
  }
  return true;
}

class Reader {
 public:
  Suite read(const std::string& path) && {
    const bool isAtt = lowercase(path).ends_with(".dat");
    const std::vector<std::string> lines = split(readText(path).text, '\n');
    for (size_t next = 0; next < lines.size();) {
      std::string line = lines[next++];
      place_ = fmt::format("{}:{}", visible(path), next);
      while (isAtt && line.ends_with('\\') && next < lines.size())
        line.replace(line.size() - 1, 1, lines[next++]);
      if (isAtt) line = withoutLabel(line);
      if (trimmed(line).empty() || line[0] == '#') continue;
      try {
        if (contains(line, '\0')) throw Error("it has a zero byte; save the file as UTF-8, not UTF-16");
        isAtt ? addAtt(fieldsOf(line, '\t')) : addKuklewicz(fieldsOf(replaced(line, '\t', " "), ' '));
      } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", place_, error.what()));
      }
    }
    while (!openProbes_.empty()) closeProbe();
    return std::move(suite_);
  }

 private:
  void addAtt(Fields fields) {
    const std::string flags = fields[0];
    if (fields.size() == 1 && std::ranges::all_of(flags, isDigit)) return;
    if (flags[0] == '}') return closeProbe();
    if (flags[0] == 'C' || flags.starts_with("{C")) fields.resize(4, "NOMATCH");  // sets a locale
    if (fields.size() < 4)
      throw Error("a case has four fields, with tabs between them: flags, pattern, subject and outcome");

    const bool isProbe = flags[0] == '{';
    SavedCase& made = add(fields[1], fields[2]);
    if (isProbe) openProbes_.push_back(suite_.size() - 1);
    const size_t digits = flags.find_first_of("0123456789");
    FirstMatch match;
    if (digits != std::string::npos) match.spansCompared = std::max(1UL, std::stoul(flags.substr(digits, 4)));
    if (contains(flags, 'i')) made.flags = Flags('i');
    if (!contains(flags, 'E')) made.dialects.clear();
    if (contains(flags, 'B')) made.dialects.push_back(Dialect::Bre);
    if (contains("?|&", flags[0])) {
      made.skipReason = "it classifies an engine, and does not grade it";
    } else if (made.dialects.empty()) {
      made.skipReason = "it is in neither basic nor extended syntax";
    } else if (flags.find_first_not_of("{ABEKLPSi$0123456789") != std::string::npos) {
      made.skipReason = "it needs a mode that the protocol lacks";
    } else if (made.text == "NIL" || made.subject == "NIL" ||
               (made.text + made.subject).find("{RE_DUP_MAX") != std::string::npos) {
      made.skipReason = "it needs a null pointer or the engine's own RE_DUP_MAX";
    } else {
      readOutcome(trimmed(fields[3]), match, made);
      finish(made, !contains(flags, '$') || (expand(made.text) && expand(made.subject)));
    }
  }

  void addKuklewicz(const Fields& fields) {
    if (fields.size() != 4 || fields[0].find_first_not_of("-0123456789") != std::string::npos)
      throw Error("a case has four fields: a number, pattern, subject and outcome");
    SavedCase& made = add(fields[1], fields[2]);
    // Its own runner ignores case throughout, which matters only where there is a capital.
    if (lowercase(made.text + made.subject) != made.text + made.subject) made.flags = Flags('i');
    readOutcome(fields[3], {.isForbidden = fields[0][0] == '-'}, made);
    finish(made, true);
  }

  SavedCase& add(const std::string& pattern, const std::string& subject) {
    if (pattern == "SAME" && suite_.empty()) throw Error("SAME has no pattern before it");
    if (pattern != "SAME") lastPattern_ = pattern == "NULL" ? "" : pattern;
    return suite_.emplace_back(SavedCase{.place = place_,
                                         .text = lastPattern_,
                                         .dialects = {Dialect::Ere},
                                         .subject = subject == "NULL" ? "" : subject});
  }

  static void finish(SavedCase& made, bool isExpanded) {
    if (!isExpanded || !std::ranges::all_of(made.text + made.subject, isPrintable))
      made.skipReason = "it is not all printable ASCII";
    try {
      const Parsed parsed = parseBy(posixGrammar(made.dialects[0]), made.text);
      made.pattern = parsed.pattern;
      made.typedGroups = parsed.typedGroups;
    } catch (const ParseError&) {
      // An outside program can still be sent the text.
    }
  }

  void closeProbe() {
    if (openProbes_.empty()) throw Error("} closes no {");
    suite_[openProbes_.back()].guards = suite_.size() - 1 - openProbes_.back();
    openProbes_.pop_back();
  }

  Suite suite_;
  std::string place_;
  std::string lastPattern_;
  std::vector<size_t> openProbes_;
};

}  // namespace

bool isSuite(const std::string& path) {
  return lowercase(path).ends_with(".dat") || lowercase(path).ends_with(".txt") ||
         lowercase(path).ends_with(".toml") || isPcre2Output(path);
}

Suite readSuite(const std::string& path) {
  if (lowercase(path).ends_with(".toml")) return readRustSuite(path);
  return isPcre2Output(path) ? readPcre2Output(path) : Reader().read(path);
}

}  // namespace rxcheck
