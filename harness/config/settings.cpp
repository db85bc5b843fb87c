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
using Apply = std::function<void(Recipe&, Text label, Text value)>;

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

// For a flag, or YAML in single quotes, where \n is two characters.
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

void setServer(Recipe& recipe, Text label, Text value) {
  if (Template(value).has("pattern"))
    throw Error(fmt::format("{} has no {{pattern}}; for a grep-like program, use cmd", label));
  recipe.exec = commandWords(label, value);
}

void narrowAlphabet(Recipe& recipe, Text label, Text value) {
  for (const std::string_view range : {"a-z", "A-Z", "0-9"}) {
    if (value.find(range) != std::string::npos)
      throw Error(fmt::format("{} has no ranges, so write {} out; if - is meant, put it last", label, range));
  }
  recipe.narrowing.narrowAlphabet(value);
}

void setCommand(Recipe& recipe, Text label, Text value) {
  recipe.cmd.calling.command.clear();
  for (const std::string& word : commandWords(label, value)) {
    const Template made = lowercase(word) == "{options}" ? Template(word) : givenTemplate(label, word);
    if (made.has("subjects") && lowercase(word) != "{subjects}")
      throw Error(fmt::format("in {}, {{subjects}} must be a word by itself", label));
    recipe.cmd.calling.command.push_back(made);
  }
}

void narrowFeatures(Recipe& recipe, Text /*label*/, Text value) {
  const Features wanted = parseFeatures(value);
  recipe.lastFeatures = wanted;
  recipe.allFeatures |= wanted;
  recipe.features = wanted & recipe.features.value_or(wanted);
  if (recipe.firstOperations.empty()) recipe.firstOperations = wanted & kOperations;
}

Apply addsLine(std::vector<Template> Reading::*lines) {
  return [lines](Recipe& recipe, Text label, Text value) {
    (recipe.cmd.reading.*lines)
        .push_back(checked(label, value, {"subject", "number", "index", "pattern", "any"}));
  };
}

Apply setsCount(size_t Reading::*count) {
  return [count](Recipe& recipe, Text label, Text value) {
    recipe.cmd.reading.*count = wholeNumber(label, value, 0, 10'000);
  };
}

// True for the second of two words.
Apply choosesBetween(const std::vector<std::string>& words, bool Reading::*choice) {
  return [words, choice](Recipe& recipe, Text label, Text value) {
    recipe.cmd.reading.*choice = lookUp(label, trimmed(value), words) == 1;
  };
}

std::vector<SettingKind> forAnyTarget() {
  using enum Scope;
  return {
      {"exec", "COMMAND", Program, "A program that speaks the line protocol; no shell is run", setServer},
      {"cmd", "TEMPLATE", Program, "A grep-like program; {pattern}, {file} and {subject} are filled in",
       setCommand},
      {"name", "NAME", Program, "What the report calls the program",
       [](Recipe& r, Text, Text value) { r.name = visible(value); }},
      {"features", "A,B", Cases, "Use only these features; see rxcheck list", narrowFeatures},
      {"without", "X,Y", Cases, "Drop parts of the core, such as Alt or Star",
       [](Recipe& r, Text, Text value) { r.narrowing.without |= parseParts(value); }},
      {"alphabet", "CHARS", Cases, "Use only these characters [printable ASCII, and what features add]",
       narrowAlphabet},
      {"max-pattern", "N", Cases, "The longest pattern [300]",
       [](Recipe& r, Text label, Text value) {
         r.narrowing.maxPattern = wholeNumber(label, value, 2, kPatternLengthLimit);
       }},
      {"max-subject", "N", Cases, "The longest subject [300]",
       [](Recipe& r, Text label, Text value) {
         r.narrowing.maxSubject = wholeNumber(label, value, 1, kSubjectLengthLimit);
       }},
      {"flavor", "NAME", Cases,
       "Whose rules it follows where correct engines differ, such as pcre2 or perl [none]",
       [](Recipe& r, Text, Text value) {
         r.flavor = trimmed(value);
         r.dialect = flavorOf(r.flavor).dialect;
       }},
      {"dialect", "NAME", AnyTarget,
       "How patterns are written: ere, bre, pcre or ecma [ere, or as the target says]",
       [](Recipe& r, Text, Text value) { r.dialect = parseDialect(trimmed(value)); }},
      {"strict", "BOOL", AnyTarget, "Also judge what POSIX or the grep assignment leaves vague [false]",
       [](Recipe& r, Text label, Text value) { r.narrowing.strict = truth(label, value); }},
      {"timeout", "TIME", AnyTarget, "The target's time for one request [2s]",
       [](Recipe& r, Text label, Text value) { r.limits.timeout = duration(label, value); }},
      {"memory", "SIZE", AnyTarget, "The target's memory [1G]",
       [](Recipe& r, Text label, Text value) { r.limits.memory = byteCount(label, value); }},
      {"ignore-line", "LINE", Program, "Lines of output to pass over; with --exec, those before its hello",
       addsLine(&Reading::ignoredLines), true},
  };
}

std::vector<SettingKind> forManifests() {
  const auto key = [](const std::string& name, const Apply& apply, bool repeats = false) {
    return SettingKind{name, "", Scope::ManifestOnly, "", apply, repeats};
  };
  const auto setsText = [](std::string Recipe::*text) {
    return [text](Recipe& r, Text, Text value) { r.*text = trimmed(value); };
  };
  return {
      key("folder", setsText(&Recipe::folder)),
      key("probe", [](Recipe& r, Text label, Text value) { commandWords(label, r.probe = value); }),
      key("build", setsText(&Recipe::build)),
      key("build-timeout",
          [](Recipe& r, Text label, Text value) { r.buildTimeout = duration(label, value); }),
      key(
          "provide", [](Recipe& r, Text, Text value) { r.provided.push_back(value); }, true),
      key("spans", [](Recipe& r, Text, Text value) { r.spans = parseSpanRule(trimmed(value)); }),
      key("summary", setsText(&Recipe::summary)),
      key("package", setsText(&Recipe::package)),
      key("library", [](Recipe&, Text, Text) {}),  // read by impls/engines/CMakeLists.txt
      key("unoptimised", setsText(&Recipe::unoptimised)),
      key("version", setsText(&Recipe::versionCommand)),
      key("reproducer",
          [](Recipe& r, Text, Text value) {
            r.reproducer = trimmed(value);
            checkReproducer(r.reproducer);
          }),
  };
}

std::vector<SettingKind> forGrepLikePrograms() {
  constexpr Scope kGrep = Scope::GrepLike;
  return {
      {"stdin", "TEMPLATE", kGrep, "Its standard input [the subjects, if the command has no place for them]",
       [](Recipe& r, Text label, Text value) {
         r.cmd.calling.input = givenTemplate(label, withNewlines(value));
       }},
      {"subject-line", "TEMPLATE", kGrep, "How each subject is written in {file} and {subjects}",
       [](Recipe& r, Text label, Text value) {
         r.cmd.calling.subjectLine = checked(label, withNewlines(value), {"subject", "pattern"});
       }},
      {"line-by-line", "BOOL", kGrep, "Write a line to it only when it has read the last [false]",
       [](Recipe& r, Text label, Text value) { r.cmd.calling.lineByLine = truth(label, value); }},
      {"concatenation", "TEXT", kGrep, "What it needs between the parts of a sequence [nothing]",
       [](Recipe& r, Text, Text value) { r.cmd.calling.infixes.concatenation = value; }},
      {"alternation", "TEXT", kGrep, "What it has in place of | [|]",
       [](Recipe& r, Text, Text value) { r.cmd.calling.infixes.alternation = value; }},
      {"batch", "N", kGrep, "The most subjects for one process",
       [](Recipe& r, Text label, Text value) {
         r.cmd.calling.batch = wholeNumber(label, value, 1, UINT64_MAX);
       }},
      {"final-newline", "BOOL", kGrep, "Whether the last subject ends in a newline [true]",
       [](Recipe& r, Text label, Text value) { r.cmd.calling.finalNewline = truth(label, value); }},
      {"empty-subject", "TEXT", kGrep, "How it spells the empty subject",
       [](Recipe& r, Text, Text value) { r.cmd.calling.emptySubject = value; }},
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
       [](Recipe& r, Text, Text value) { r.cmd.reading.skipUntil = value; }},
      {"skip-from", "TEXT", kGrep, "The answer ends before the first line with this in it",
       [](Recipe& r, Text, Text value) { r.cmd.reading.skipFrom = value; }},
      {"spaces", "exact|loose", kGrep, "Whether white space in its lines counts [exact]",
       choosesBetween({"exact", "loose"}, &Reading::looseSpaces)},
      {"exit-status", "grep|any", kGrep, "Whether a status above 1 is a failure, as in grep [grep]",
       choosesBetween({"grep", "any"}, &Reading::anyStatus)},
      {"wait-for-exit", "BOOL", kGrep, "If false, it is ended once it has answered [true]",
       [](Recipe& r, Text label, Text value) { r.cmd.reading.waitsForExit = truth(label, value); }},
  };
}

// invert-option, and so on.
std::vector<SettingKind> forOptions() {
  std::vector<SettingKind> kinds;
  for (const auto& [feature, words] : Calling().options) {
    const auto* flag = std::ranges::find(kRequestFlags, feature, &RequestFlag::feature);
    const std::string name =
        flag != kRequestFlags.end() ? std::string(flag->key) : nameOf(commandLineOps({feature})[0]);
    kinds.push_back({name + "-option", "WORDS", Scope::GrepLike,
                     fmt::format("How it spells the option for {} [{}]", nameOf(feature), words[0]),
                     [feature = feature](Recipe& r, Text, Text value) {
                       r.cmd.calling.options[feature] =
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

bool hasKey(const Settings& settings, std::string_view key) {
  return std::ranges::count(settings, key, &Setting::key) > 0;
}

Recipe recipeOf(const Settings& settings) {
  Recipe recipe;
  for (const auto& [key, value] : settings) settingKind(key).apply(recipe, "--" + key, value);
  return recipe;
}

}  // namespace rxcheck
