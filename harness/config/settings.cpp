#include "harness/config/settings.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/config/values.h"
#include "impls/protocol/reproducer.h"
#include "impls/templates/words.h"
#include "regex/limits/input_limits.h"

namespace rxcheck {
namespace {

using Text = const std::string&;
using Apply = std::function<void(TargetConfig&, Text label, Text value)>;

Template checked(Text label, Text text, const std::vector<std::string>& allowed) {
  Template made(text);
  for (const std::string& name : made.placeholders()) {
    if (std::ranges::count(allowed, name) == 0) {
      throw Error(fmt::format("{} cannot have {{{}}}, only {{{}}}", label, name, join(allowed, "}, {")));
    }
  }
  return made;
}

Template givenTemplate(Text label, Text text) {
  if (Template(text).has("options")) throw Error("{options} must be a word of cmd by itself");
  return checked(label, text, {"pattern", "file", "subject", "subjects", "count"});
}

// Turns \n into a newline, since a flag or YAML in single quotes gives it as two characters.
std::string withNewlines(std::string_view text) {
  const size_t at = text.find("\\n");
  return at == std::string_view::npos
             ? std::string(text)
             : fmt::format("{}\n{}", text.substr(0, at), withNewlines(text.substr(at + 2)));
}

std::vector<std::string> commandWords(Text label, Text value) {
  if (value.find("\u00a0") != std::string::npos)
    throw Error(
        fmt::format("{} has a no-break space, which does not separate words; type a plain one", label));
  std::vector<std::string> words = splitWords(value);
  for (const std::string sign : {"<", ">", "|", "&&", "2>&1"}) {
    if (std::ranges::count(words, sign) > 0 && std::ranges::count(split(value, ' '), sign) > 0) {
      throw Error(fmt::format(
          "{} is not run by a shell, so {} means nothing there; use sh -c 'SCRIPT' sh ARGUMENT...", label,
          sign));
    }
  }
  return words;
}

void setServer(TargetConfig& config, Text label, Text value) {
  if (Template(value).has("pattern"))
    throw Error(fmt::format("{} has no {{pattern}}; for a grep-like program, use cmd", label));
  config.exec = commandWords(label, value);
}

void narrowAlphabet(TargetConfig& config, Text label, Text value) {
  for (const std::string_view range : {"a-z", "A-Z", "0-9"}) {
    if (value.find(range) != std::string::npos)
      throw Error(fmt::format("{} has no ranges, so write {} out; if - is meant, put it last", label, range));
  }
  config.narrowing.narrowAlphabet(value);
}

void setCommand(TargetConfig& config, Text label, Text value) {
  config.cmd.calling.command.clear();
  for (const std::string& word : commandWords(label, value)) {
    const Template made = lowercase(word) == "{options}" ? Template(word) : givenTemplate(label, word);
    if (made.has("subjects") && lowercase(word) != "{subjects}")
      throw Error(fmt::format("in {}, {{subjects}} must be a word by itself", label));
    config.cmd.calling.command.push_back(made);
  }
}

void narrowFeatures(TargetConfig& config, Text /*label*/, Text value) {
  const Features wanted = parseFeatures(value);
  config.lastFeatures = wanted;
  config.allFeatures |= wanted;
  config.features = wanted & config.features.value_or(wanted);
  if (config.firstOperations.empty()) config.firstOperations = wanted & kOperations;
}

Apply addsLine(std::vector<Template> Reading::*lines) {
  return [lines](TargetConfig& config, Text label, Text value) {
    (config.cmd.reading.*lines)
        .push_back(checked(label, value, {"subject", "number", "index", "pattern", "any"}));
  };
}

Apply setsCount(size_t Reading::*count) {
  return [count](TargetConfig& config, Text label, Text value) {
    config.cmd.reading.*count = wholeNumber(label, value, 0, 10'000);
  };
}

Apply setsRule(std::string_view key) {
  return [key](TargetConfig& config, Text, Text value) { config.rules.set(key, trimmed(value)); };
}

// Sets the choice to true if the value is the second of the two words.
Apply choosesBetween(const std::vector<std::string>& words, bool Reading::*choice) {
  return [words, choice](TargetConfig& config, Text label, Text value) {
    config.cmd.reading.*choice = lookUp(label, trimmed(value), words) == 1;
  };
}

std::vector<SettingKind> forAnyTarget() {
  using enum Scope;
  return {
      {"exec", "COMMAND", Program, "A program that speaks the line protocol; no shell is run", setServer},
      {"cmd", "TEMPLATE", Program, "A grep-like program; {pattern}, {file} and {subject} are filled in",
       setCommand},
      {"name", "NAME", Program, "What the report calls the program",
       [](TargetConfig& c, Text, Text value) { c.name = visible(value); }},
      {"features", "A,B", Cases, "Use only these features; see rxcheck list", narrowFeatures},
      {"without", "X,Y", Cases, "Drop parts of the core, such as Alt or Star",
       [](TargetConfig& c, Text, Text value) { c.narrowing.without |= parseParts(value); }},
      {"alphabet", "CHARS", Cases, "Use only these characters [printable ASCII, and what features add]",
       narrowAlphabet},
      {"max-pattern", "N", Cases, "The longest pattern [300]",
       [](TargetConfig& c, Text label, Text value) {
         c.narrowing.maxPattern = wholeNumber(label, value, 2, kPatternLengthLimit);
       }},
      {"max-subject", "N", Cases, "The longest subject [300]",
       [](TargetConfig& c, Text label, Text value) {
         c.narrowing.maxSubject = wholeNumber(label, value, 1, kSubjectLengthLimit);
       }},
      {"flavor", "NAME", Cases,
       "Whose rules it follows where correct engines differ, such as pcre2, or a flavor's file [none]",
       [](TargetConfig& c, Text, Text value) {
         c.rules.set("flavor", trimmed(value));
         // A flag's flavor replaces a manifest's dialect. A dialect from the same source is applied after
         // this.
         c.rules.dialect.reset();
       }},
      {"rules", "RULE=VALUE,...", Cases, "Where it differs from its flavor; see rxcheck list rules",
       setsRule("rules")},
      {"dialect", "NAME", AnyTarget,
       "How patterns are written: ere, bre, pcre or ecma [ere, or as the target says]", setsRule("dialect")},
      {"strict", "BOOL", AnyTarget, "Also judge what POSIX or the grep assignment leaves vague [false]",
       [](TargetConfig& c, Text label, Text value) { c.narrowing.strict = truth(label, value); }},
      {"timeout", "TIME", AnyTarget, "The target's time for one request [2s]",
       [](TargetConfig& c, Text label, Text value) { c.limits.timeout = duration(label, value); }},
      {"memory", "SIZE", AnyTarget, "The target's memory [1G]",
       [](TargetConfig& c, Text label, Text value) { c.limits.memory = byteCount(label, value); }},
      {"ignore-line", "LINE", Program, "Lines of output to pass over; with --exec, those before its hello",
       addsLine(&Reading::ignoredLines), true},
  };
}

std::vector<SettingKind> forManifests() {
  const auto key = [](const std::string& name, const Apply& apply, bool repeats = false) {
    return SettingKind{name, "", Scope::ManifestOnly, "", apply, repeats};
  };
  const auto setsText = [](std::string TargetConfig::*text) {
    return [text](TargetConfig& c, Text, Text value) { c.*text = trimmed(value); };
  };
  return {
      key("folder", setsText(&TargetConfig::folder)),
      key("probe", [](TargetConfig& c, Text label, Text value) { commandWords(label, c.probe = value); }),
      key("build", setsText(&TargetConfig::build)),
      key("build-timeout",
          [](TargetConfig& c, Text label, Text value) { c.buildTimeout = duration(label, value); }),
      key(
          "provide", [](TargetConfig& c, Text, Text value) { c.provided.push_back(value); }, true),
      key("spans", setsRule("spans")),
      key("offsets", setsRule("offsets")),
      key("after-empty", setsRule("after-empty")),
      key("protocol", [](TargetConfig& c, Text label,
                         Text value) { c.rules.speaksVersion2 = wholeNumber(label, value, 1, 2) == 2; }),
      key(
          "unsupported",
          [](TargetConfig& c, Text label, Text value) {
            if (trimmed(value).empty())
              throw Error(fmt::format("an empty text in {} would excuse every error", label));
            c.unsupportedErrors.push_back(trimmed(value));
          },
          true),
      key("summary", setsText(&TargetConfig::summary)),
      key("package", setsText(&TargetConfig::package)),
      key("library", [](TargetConfig&, Text, Text) {}),  // read by impls/engines/CMakeLists.txt
      key("unoptimised", setsText(&TargetConfig::unoptimised)),
      key("version", setsText(&TargetConfig::versionCommand)),
      key("reproducer",
          [](TargetConfig& c, Text, Text value) {
            c.reproducer = trimmed(value);
            if (!fileNamedBy(c.reproducer)) checkReproducer(c.reproducer);
          }),
  };
}

std::vector<SettingKind> forGrepLikePrograms() {
  constexpr Scope kGrep = Scope::GrepLike;
  return {
      {"stdin", "TEMPLATE", kGrep, "Its standard input [the subjects, if the command has no place for them]",
       [](TargetConfig& c, Text label, Text value) {
         c.cmd.calling.input = givenTemplate(label, withNewlines(value));
       }},
      {"subject-line", "TEMPLATE", kGrep, "How each subject is written in {file} and {subjects}",
       [](TargetConfig& c, Text label, Text value) {
         c.cmd.calling.subjectLine = checked(label, withNewlines(value), {"subject", "pattern"});
       }},
      {"line-by-line", "BOOL", kGrep, "Write a line to it only when it has read the last [false]",
       [](TargetConfig& c, Text label, Text value) { c.cmd.calling.lineByLine = truth(label, value); }},
      {"concatenation", "TEXT", kGrep, "What it needs between the parts of a sequence [nothing]",
       [](TargetConfig& c, Text, Text value) { c.cmd.calling.infixes.concatenation = value; }},
      {"alternation", "TEXT", kGrep, "What it has in place of | [|]",
       [](TargetConfig& c, Text, Text value) { c.cmd.calling.infixes.alternation = value; }},
      {"batch", "N", kGrep, "The most subjects for one process",
       [](TargetConfig& c, Text label, Text value) {
         c.cmd.calling.batch = wholeNumber(label, value, 1, UINT64_MAX);
       }},
      {"final-newline", "BOOL", kGrep, "Whether the last subject ends in a newline [true]",
       [](TargetConfig& c, Text label, Text value) { c.cmd.calling.finalNewline = truth(label, value); }},
      {"empty-subject", "TEXT", kGrep, "How it spells the empty subject",
       [](TargetConfig& c, Text, Text value) { c.cmd.calling.emptySubject = value; }},
      {"verdict", "lines|exit", kGrep, "Read the lines that it prints, or its exit status [lines]",
       choosesBetween({"lines", "exit"}, &Reading::byExitStatus)},
      {"match-line", "LINE", kGrep, "What it prints for a match [{subject}]", addsLine(&Reading::matchLines),
       true},
      {"no-match-line", "LINE", kGrep, "What it prints for a subject that does not match [nothing]",
       addsLine(&Reading::noMatchLines), true},
      {"error-line", "LINE", kGrep, "What it prints when it refuses a pattern",
       addsLine(&Reading::errorLines), true},
      {"skip-first", "N", kGrep, "Lines of banner", setsCount(&Reading::skipFirst)},
      {"skip-last", "N", kGrep, "Lines after the answer", setsCount(&Reading::skipLast)},
      {"skip-until", "TEXT", kGrep, "The answer starts after the first line with this in it",
       [](TargetConfig& c, Text, Text value) { c.cmd.reading.skipUntil = value; }},
      {"skip-from", "TEXT", kGrep, "The answer ends before the first line with this in it",
       [](TargetConfig& c, Text, Text value) { c.cmd.reading.skipFrom = value; }},
      {"spaces", "exact|loose", kGrep, "Whether white space in its lines counts [exact]",
       choosesBetween({"exact", "loose"}, &Reading::looseSpaces)},
      {"exit-status", "grep|any", kGrep, "Whether a status above 1 is a failure, as in grep [grep]",
       choosesBetween({"grep", "any"}, &Reading::anyStatus)},
      {"wait-for-exit", "BOOL", kGrep, "If false, it is ended once it has answered [true]",
       [](TargetConfig& c, Text label, Text value) { c.cmd.reading.waitsForExit = truth(label, value); }},
  };
}

// One setting for each option of a grep-like program, such as invert-option.
std::vector<SettingKind> forOptions() {
  std::vector<SettingKind> kinds;
  for (const auto& [feature, words] : Calling().options) {
    const auto* flag = std::ranges::find(kRequestFlags, feature, &RequestFlag::feature);
    const std::string name =
        flag != kRequestFlags.end() ? std::string(flag->key) : nameOf(commandLineOps({feature})[0]);
    kinds.push_back({name + "-option", "WORDS", Scope::GrepLike,
                     fmt::format("How it spells the option for {} [{}]", nameOf(feature), words[0]),
                     [feature = feature](TargetConfig& c, Text, Text value) {
                       c.cmd.calling.options[feature] =
                           trimmed(value).empty() ? std::vector<std::string>() : splitWords(value);
                     }});
  }
  return kinds;
}

}  // namespace

const std::vector<SettingKind>& settingKinds() {
  static const std::vector<SettingKind> kKinds = [] {
    std::vector<SettingKind> kinds = forAnyTarget();
    std::ranges::move(forManifests(), std::back_inserter(kinds));
    std::ranges::move(forGrepLikePrograms(), std::back_inserter(kinds));
    std::ranges::move(forOptions(), std::back_inserter(kinds));
    return kinds;
  }();
  return kKinds;
}

const SettingKind& settingKind(std::string_view key) {
  return *std::ranges::find(settingKinds(), key, &SettingKind::key);
}

std::optional<std::string> fileNamedBy(const std::string& value) {
  constexpr std::string_view kOpen = "{text:";
  if (!value.starts_with(kOpen) || !value.ends_with('}')) return std::nullopt;
  return value.substr(kOpen.size(), value.size() - kOpen.size() - 1);
}

bool hasKey(const Settings& settings, std::string_view key) {
  return std::ranges::count(settings, key, &Setting::key) > 0;
}

TargetConfig configOf(const Settings& settings) {
  TargetConfig config;
  for (const auto& [key, value] : settings) settingKind(key).apply(config, "--" + key, value);
  return config;
}

}  // namespace rxcheck
