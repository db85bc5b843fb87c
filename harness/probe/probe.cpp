#include "harness/probe/probe.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/config/manifest.h"
#include "harness/probe/callings.h"
#include "harness/probe/readings.h"
#include "impls/command/terminal_codes.h"

namespace rxcheck {
namespace {

// A way to call the program, and to read its answer, that is right on plain words.
struct Fit {
  Settings settings;
  bool searches;
  size_t merit = 0;
};

// Subjects that do not match share no letter with the pattern, and are no shorter.
struct Word {
  const char* pattern;
  const char* around;
  const char* other;
};
constexpr auto kWords =
    std::to_array<Word>({{"abba", "cabbad", "cdcd"}, {"cdc", "acdcb", "bbab"}, {"d", "bdc", "cb"}});

constexpr auto kConcatenationSigns = std::to_array({".", "·", "&", "?", ",", "+"});

std::string replyOf(const Sighting& seen) {
  const auto firstOf = [](const std::string& text) {
    std::vector<std::string> lines = plainLines(text);
    if (lines.size() > 4) lines = {lines[0], lines[1], lines[2], "..."};
    return inQuotes(clipped(join(lines, "\n"), 150));
  };
  return fmt::format(
      "it printed {}{} and {}", seen.output.empty() ? "nothing" : firstOf(seen.output),
      seen.errorOutput.empty() ? "" : ", with " + firstOf(seen.errorOutput) + " on standard error,",
      seen.ending);
}

class Prober {
 public:
  explicit Prober(Observer& observer) : observer_(observer) {}

  Probed run(const std::string& command) && {
    Sighting greeting;
    if (Template(command).placeholders().empty())
      greeting = observer_.observe({{"cmd", command}, {"stdin", "ab\n"}}, {"", {""}, {false}});
    for (const CallingFamily& family : callingsFor(command, greeting)) {
      if (const std::optional<Fit> best = bestOf(family)) return finished(*best);
    }
    return std::move(probed_);
  }

 private:
  std::optional<Fit> bestOf(const CallingFamily& family) {
    // These choose only between ways of calling it: -E, the order of two arguments, a newline after the
    // subject. What it gets wrong in every way changes nothing.
    const std::vector<Sample> tieBreakers = {{"(ab|cd)", {"cd"}, {true}}, {"ab*c", {"abbc"}, {true}},
                                             {"ab+c", {"abbc"}, {true}},  {"cabbad", {"abba"}, {false}},
                                             {"ab.", {"ab"}, {false}},    {"ab[^c]", {"ab"}, {false}},
                                             {"ab$", {"ab"}, {true}}};
    std::optional<Fit> best;
    for (const Settings& calling : family) {
      std::optional<Fit> fit = fitOf(calling);
      if (!fit) fit = fitWithAConcatenationSign(calling);
      if (!fit) continue;
      fit->merit = hasKey(fit->settings, "exit-status") ? 0 : 1;
      for (const Sample& sample : tieBreakers)
        fit->merit += answer(fit->settings, sample) == sample.expected[0] ? 1 : 0;
      if (!best || fit->merit > best->merit) best = fit;
      if (best->merit > tieBreakers.size()) break;
    }
    return best;
  }

  // One letter needs no sign, so it shows whether this way of calling reaches the matcher at all.
  std::optional<Fit> fitWithAConcatenationSign(const Settings& calling) {
    if (!differ(observer_.observe(calling, {"d", {"d"}, {true}}),
                observer_.observe(calling, {"d", {"c"}, {false}})))
      return std::nullopt;
    const std::string attempts = probed_.attempts;
    for (const char* sign : kConcatenationSigns) {
      if (std::optional<Fit> fit = fitOf(calling + Settings{{"concatenation", sign}})) return fit;
    }
    probed_.attempts = attempts;
    return std::nullopt;
  }

  std::optional<Fit> fitOf(const Settings& calling) {
    const auto see = [&](const char* pattern, const char* subject, bool matches) {
      return observer_.observe(calling, {pattern, {subject}, {matches}});
    };
    const Word& first = kWords[0];
    const Sighting no = see(first.pattern, first.other, false);
    for (const bool searches : {true, false}) {
      const auto member = [searches](const Word& word) { return searches ? word.around : word.pattern; };
      if (!differ(see(first.pattern, member(first), true), no)) continue;
      const Calling way = configOf(calling).cmd.calling;
      Observations seen{
          .larger = see("(ab|cd)*c", "abc", true),
          .decoys = way.uses("subject")
                        ? see(first.pattern, "a", false)
                        : observer_.observe(calling, {first.pattern, {"a", "", "b"}, {false, false, false}}),
          .isDialogue = way.input.has_value(),
          .readsFile = way.uses("file")};
      for (const Word& word : kWords)
        seen.singles.insert(seen.singles.end(),
                            {see(word.pattern, member(word), true), see(word.pattern, word.other, false)});
      for (const Sample& batch :
           std::vector<Sample>{{first.pattern, {first.other, member(first), "dccd"}, {false, true, false}},
                               {first.pattern,
                                {member(first), first.other, searches ? "dabbac" : first.pattern},
                                {true, false, true}},
                               {first.pattern, {first.other, "dccd"}, {false, false}}}) {
        if (!way.uses("subject")) seen.batches.push_back(observer_.observe(calling, batch));
      }
      if (const std::optional<Settings> reading = readingOf(seen)) return Fit{calling + *reading, searches};
    }
    const Sighting yes = see(first.pattern, first.pattern, true);
    if (probed_.attempts.find('\n' + visible(yes.shellLine) + '\n') != std::string::npos) return std::nullopt;
    const std::string reply = replyOf(yes);
    probed_.attempts +=
        fmt::format("\n{}\n  {}\n", visible(yes.shellLine), reply == lastReply_ ? "the same" : reply);
    if (differ(yes, no))
      probed_.attempts += fmt::format("  with {} for a subject, {}\n", first.other, replyOf(no));
    lastReply_ = reply;
    return std::nullopt;
  }

  // Where it takes several subjects, this one is not the last, as most will not be.
  std::optional<bool> answer(const Settings& settings, Sample sample) {
    const GrepLike program = configOf(settings).cmd;
    if (program.reading.takesBatches() && program.calling.batch > 1 && !program.calling.uses("subject")) {
      sample.subjects.emplace_back("dccd");
      sample.expected.push_back(false);
    }
    const auto verdicts = verdictsIn(observer_.observe(settings, sample), program.reading);
    return verdicts ? std::optional<bool>((*verdicts)[0]) : std::nullopt;
  }
  std::optional<bool> answer(const Settings& settings, const std::string& pattern,
                             const std::string& subject) {
    return answer(settings, {pattern, {subject}, {false}});
  }

  // A key is added only if it makes the program's output readable, and never for what the verdict is.
  void addSpaces(Fit& fit) {
    const std::string subject = " ab  ba ";
    const std::string pattern = fit.searches ? "b" : subject;
    const Settings loose = fit.settings + Settings{{"spaces", "loose"}};
    if (!answer(fit.settings, pattern, subject) && answer(loose, pattern, subject)) fit.settings = loose;
  }

  void addEmptySubject(Fit& fit) {
    // It may print the empty line that it took $ for.
    Settings unnamed = fit.settings;
    for (auto& [key, value] : unnamed) {
      const size_t at = value.find("{subject}");
      if (key == "match-line" && at != std::string::npos &&
          (Template(value).has("number") || Template(value).has("index")))
        value.replace(at, std::string_view("{subject}").size(), "{any}");
    }
    if (!answer(fit.settings, "d*", "$") && answer(fit.settings, "d*", "%") && answer(unnamed, "d*", "$"))
      fit.settings = unnamed;
    const auto isTakenForEmpty = [&](const std::string& subject) {
      return answer(fit.settings, fit.searches ? "." : "d*", subject) == !fit.searches;
    };
    for (const char* spelling : {"$", "#", "_", "ε"}) {
      if (!isTakenForEmpty(spelling) ||
          answer(fit.settings, fit.searches ? "." : "d*", "%") != fit.searches ||
          (fit.searches && !isAscii(spelling)))
        continue;
      fit.settings.push_back({"empty-subject", spelling});
      return;
    }
    const GrepLike program = configOf(fit.settings).cmd;
    const Settings noInput = fit.settings + Settings{{"empty-subject", ""}};
    if (program.calling.losesEmptyLastLine() &&
        (!program.reading.takesBatches() || program.calling.batch == 1)) {
      if (answer(noInput, "d", "") == false) fit.settings = noInput;
    } else if (!answer(fit.settings, "d", "")) {
      probed_.doubts.emplace_back(
          "It gave no answer for an empty subject. If it need not take one, add: without: [EmptySubject]");
    }
  }

  Probed finished(Fit fit) {
    addSpaces(fit);
    addEmptySubject(fit);
    const Sighting ordinary =
        observer_.observe(fit.settings, {kWords[0].pattern, {kWords[0].other}, {false}});
    fit.settings =
        fit.settings + errorLineIn(observer_.observe(fit.settings, {"ab(", {"cd"}, {false}}), ordinary);
    for (const char* subject : {"abba", "abbad", "cabba"}) {
      const bool expected = fit.searches || subject == std::string_view("abba");
      if (answer(fit.settings, "abba", subject) != expected)
        probed_.doubts.push_back(fmt::format("It is wrong on abba and \"{}\", if it is meant to {}.", subject,
                                             fit.searches ? "search" : "match whole subjects"));
    }
    if (answer(fit.settings, "d", "c d") != fit.searches || answer(fit.settings, "d", "d c") != fit.searches)
      probed_.doubts.emplace_back(
          "It is wrong on a subject with a space. If it need not take one, list what it takes under "
          "alphabet.");
    checkProgram(fit.settings);
    return {fit.settings, fit.searches ? Feature::Search : Feature::Match, probed_.doubts};
  }

  Observer& observer_;
  Probed probed_;
  std::string lastReply_;
};

}  // namespace

Probed probeProgram(const std::string& command, Observer& observer) { return Prober(observer).run(command); }

std::string asYaml(const std::string& value) {
  const bool isBare = !value.empty() && std::ranges::all_of(value, [](char c) { return isWordChar(c); });
  if (isBare && lowercase(value) != "null") return value;
  if (!contains(value, '\n') && !contains(value, '\t')) return '\'' + replaced(value, '\'', "''") + '\'';
  return '"' +
         replaced(replaced(replaced(replaced(value, '\\', "\\\\"), '"', "\\\""), '\n', "\\n"), '\t', "\\t") +
         '"';
}

std::string manifestOf(const Probed& probed, const std::string& measured) {
  static const std::map<std::string, std::string> kComments = {
      {"folder", "Where the command starts, from this file."},
      {"cmd", "How it is called."},
      {"stdin", "What is typed to it."},
      {"subject-line", "What is typed for each subject."},
      {"concatenation", "What it needs between the parts of a sequence."},
      {"line-by-line", "It loses input that comes all at once."},
      {"final-newline", "It cannot take a newline after the last subject."},
      {"batch", "It takes one subject each time."},
      {"empty-subject", "How it is given the empty subject."},
      {"verdict", "It exits 0 for a match, and 1 for none."},
      {"match-line", "What it prints for a match."},
      {"no-match-line", "And for none."},
      {"error-line", "How it refuses a pattern."},
      {"ignore-line", "Lines that are about no subject."},
      {"skip-until", "The answer starts after the first line with this in it, or the first blank one."},
      {"skip-first", "Lines before the answer."},
      {"skip-from", "The answer ends before the first line with this in it."},
      {"skip-last", "Lines after the answer."},
      {"spaces", "It changes the white space in the lines that it prints."},
      {"exit-status", "Its exit status is not grep's."},
      {"wait-for-exit",
       "It does not end well at the end of its input, so it is stopped once it has answered."}};
  std::string text = fmt::format("# Written by rxcheck probe, from its answers{}.\n",
                                 measured.empty() ? " on plain words" : "");
  const Settings& settings = probed.settings;
  for (auto setting = settings.begin(); setting != settings.end();) {
    const std::string key = setting->key;
    std::vector<std::string> values;
    for (; setting != settings.end() && setting->key == key; ++setting)
      values.push_back(asYaml(setting->value));
    if (kComments.contains(key)) text += fmt::format("# {}\n", kComments.at(key));
    text += fmt::format("{}: {}\n", key, values.size() == 1 ? values[0] : '[' + join(values, ", ") + ']');
  }
  text += !measured.empty() ? measured
                            : fmt::format(
                                  "# {} Add each operator that it is meant to have; `rxcheck list` names "
                                  "them.\nfeatures: [{}]\n",
                                  probed.mode == Feature::Search ? "It finds a match anywhere in a subject."
                                                                 : "The whole subject must match.",
                                  nameOf(probed.mode));
  for (const std::string& doubt : probed.doubts) text += fmt::format("# {}\n", doubt);
  return text;
}

}  // namespace rxcheck
