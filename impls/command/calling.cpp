#include "impls/command/calling.h"

#include <fmt/format.h>

#include <algorithm>

#include "impls/process/work_dir.h"
#include "regex/query/document.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

std::string printCommand(const std::string& text) {
  std::vector<std::string> words = split(text, '\n');
  if (!text.ends_with('\n'))
    return shellCommand({"printf", "%b", replaced(replaced(text, '\\', "\\\\"), '\n', "\\n")});
  words.pop_back();
  words.insert(words.begin(), {"printf", "%s\\n"});
  return shellCommand(words);
}

using Words = std::vector<std::string>;

// At {options}, or else before the first placeholder and the options that lead up to it, such as -e or --.
size_t placeOfOptions(const std::vector<Template>& command) {
  for (size_t place = 0; place < command.size(); ++place) {
    if (command[place].has("options")) return place;
  }
  size_t place = 1;
  while (place < command.size() && command[place].placeholders().empty()) ++place;
  while (place > 1 && command[place - 1].filled({}).starts_with('-')) --place;
  return place;
}

Words commandFor(const Calling& calling, const Call& call, Template::Values values, const Words& subjects,
                 const Words& files) {
  Words options;
  for (const auto& [feature, option] : calling.options) {
    if (call.flags.features().has(feature) || feature == featureOf(call.op))
      options.insert(options.end(), option.begin(), option.end());
  }
  const size_t place = placeOfOptions(calling.command);
  Words words;
  for (size_t i = 0; i <= calling.command.size(); ++i) {
    if (i == place) words.insert(words.end(), options.begin(), options.end());
    if (i == calling.command.size() || (i == place && call.op == Op::Help)) break;
    const Template& word = calling.command[i];
    if (word.has("subjects")) {
      words.insert(words.end(), subjects.begin(), subjects.end());
    } else if (word.has("file")) {
      for (const std::string& name : files) {
        values["file"] = name;
        words.push_back(word.filled(values));
      }
    } else if (!word.has("options")) {
      const std::string text = word.filled(values);
      // To grep, these conflict with fixed strings.
      const bool asksForRegex =
          i >= place && word.placeholders().empty() && (text == "-E" || text == "--extended-regexp");
      if (call.op != Op::FixedStrings || !asksForRegex) words.push_back(text);
    }
  }
  return words;
}

}  // namespace

std::string Invocation::shellLine() const {
  std::string line;
  for (size_t i = 0; i < files.size(); ++i)
    line += fmt::format("{} > {}; ", printCommand(files[i]), fileName(i));
  if (!input.empty()) line += printCommand(input) + " | ";
  Words words = command;
  for (std::string& word : words) word = isAllPrintable(word) ? shellCommand({word}) : shellText(word);
  return fmt::format("{}{} {}", line, kTargetLocale, join(words, " "));
}

Invocation Calling::invocation(const Call& call, const Words& subjects) const {
  if (call.op == Op::Help) return {commandFor(*this, call, {}, {}, {}), "", {}, {}};
  const bool isMissing = call.op == Op::ExitStatus && subjects[0] == kMissingFile;
  Invocation made;
  Words names;
  Words allLines;
  for (Words& file : call.readsWhole() ? filesIn(subjects[0]) : std::vector<Words>(1, subjects)) {
    if (losesEmptyLastLine() && !file.empty() && file.back().empty()) file.emplace_back("a");
    Words lines;
    for (const std::string& subject : file) {
      made.subjects.push_back(subject.empty() ? emptySubject.value_or("") : subject);
      lines.push_back(subjectLine.filled({{"pattern", call.pattern}, {"subject", made.subjects.back()}}));
    }
    names.push_back(isMissing ? "rxcheck-missing.txt" : fileName(names.size()));
    made.files.push_back(join(lines, "\n") + (finalNewline && !lines.empty() ? "\n" : ""));
    allLines.insert(allLines.end(), lines.begin(), lines.end());
  }
  const Template::Values values = {{"pattern", call.pattern},
                                   {"subject", made.subjects.empty() ? "" : made.subjects[0]},
                                   {"subjects", join(allLines, "\n")},
                                   {"count", std::to_string(made.subjects.size())},
                                   {"file", names[0]}};
  if (input) made.input = input->filled(values);
  if (!input && !uses("file") && !uses("subject") && !uses("subjects")) made.input = made.files[0];
  if (!uses("file") || isMissing) made.files.clear();
  made.command = commandFor(*this, call, values, made.subjects, names);
  return made;
}

bool Calling::uses(std::string_view placeholder) const {
  return (input && input->has(placeholder)) ||
         std::ranges::any_of(command, [placeholder](const Template& word) { return word.has(placeholder); });
}

bool Calling::mayLookLikeOption(std::string_view placeholder) const {
  for (const Template& word : command) {
    if (word.startsWith(placeholder)) return true;
    if (word.placeholders().empty() && word.filled({}) == "--") break;
  }
  return false;
}

bool Calling::losesEmptyLastLine() const {
  return !finalNewline && !emptySubject && !uses("subject") && !uses("subjects");
}

}  // namespace rxcheck
