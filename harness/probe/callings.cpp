#include "harness/probe/callings.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "impls/command/terminal_codes.h"

namespace rxcheck {
namespace {

using Families = std::vector<CallingFamily>;

constexpr size_t kMostChoices = 4;

CallingFamily withEachEnding(const std::vector<std::string>& commands) {
  CallingFamily family;
  for (const std::string& command : commands) family.push_back({{"cmd", command}});
  for (const std::string& command : commands) {
    if (!Template(command).has("subject")) family.push_back({{"cmd", command}, {"final-newline", "false"}});
  }
  return family;
}

Families byArguments(const std::string& command) {
  const auto with = [&command](std::initializer_list<const char*> tails) {
    std::vector<std::string> commands;
    for (const char* tail : tails) commands.push_back(command + ' ' + tail);
    return withEachEnding(commands);
  };
  return {with({"{pattern} {file}", "-E {pattern} {file}"}), with({"{pattern}", "-E {pattern}"}),
          with({"{pattern} {subject}", "-E {pattern} {subject}", "{subject} {pattern}"}),
          with({"{file} {pattern}"})};
}

struct Menu {
  std::vector<std::string> choices;
  std::string quit;
  // Words that take an argument on their line.
  std::vector<std::string> patternCommands;
  std::vector<std::string> subjectCommands;
};

// "exp <expression>   Read a regex", "match STRING" or "end".
void addCommandWord(const std::string& line, Menu& menu) {
  static const std::regex kCommand(R"(^\W*?([/:]?[a-z]+) +[<\[{"]?([A-Za-z_ ]+?)([>\]}"]|\t|  |:| - |$))");
  static const std::regex kPattern("exp|reg|pat|^re?$", std::regex::icase);
  static const std::regex kSubject("str|word|text|input|subj|line|^[sw]$", std::regex::icase);
  static const std::regex kEnd(R"(^\W*?([/:]?(end|stop|bye))(\t|  |:| - |$))");
  std::smatch parts;
  if (menu.quit.empty() && std::regex_search(line, parts, kEnd)) menu.quit = parts.str(1);
  if (!std::regex_search(line, parts, kCommand)) return;
  std::vector<std::string>* words = std::regex_search(parts.str(2), kPattern)   ? &menu.patternCommands
                                    : std::regex_search(parts.str(2), kSubject) ? &menu.subjectCommands
                                                                                : nullptr;
  if (words != nullptr && words->size() < kMostChoices && std::ranges::count(*words, parts.str(1)) == 0)
    words->push_back(parts.str(1));
}

// "1) Enter a regex   2. Test   [q] Quit", or "type exit to leave".
Menu menuIn(const Sighting& greeting) {
  static const std::regex kChoice(
      R"((?:^|[\s(\[])(\d|[A-Za-z](?=[)\]]))(?:[.):\]]| ?[-=]) *([A-Za-z][A-Za-z ]{0,30}[A-Za-z]\b))");
  static const std::regex kQuit(R"(\b(quit|exit)\b)", std::regex::icase);
  Menu menu;
  for (const std::string& whole : plainLines(greeting.output.substr(0, 4000) + '\n' + greeting.errorOutput)) {
    const std::string line = whole.substr(0, 300);
    addCommandWord(line, menu);
    std::smatch word;
    if (menu.quit.empty() && std::regex_search(line, word, kQuit)) menu.quit = lowercase(word.str(1));
    for (std::sregex_iterator choice(line.begin(), line.end(), kChoice); choice != std::sregex_iterator();
         ++choice) {
      if (std::regex_search(choice->str(2), kQuit)) {
        menu.quit = choice->str(1);
      } else if (std::ranges::count(menu.choices, choice->str(1)) == 0 &&
                 menu.choices.size() < kMostChoices) {
        menu.choices.push_back(choice->str(1));
      }
    }
  }
  if (menu.choices.empty()) menu.choices = {"1", "2"};
  return menu;
}

Families byDialogue(const std::string& command, const Menu& menu) {
  Families families;
  const auto add = [&](const std::vector<std::string>& inputs, const Settings& more = {}) {
    CallingFamily& family = families.emplace_back();
    for (const std::string& input : inputs) {
      if (!menu.quit.empty())
        family.push_back(Settings{{"cmd", command}, {"stdin", input + menu.quit + '\n'}} + more);
      family.push_back(Settings{{"cmd", command}, {"stdin", input}} + more);
    }
  };
  const auto addCommands = [&](const std::vector<std::string>& forPattern,
                               const std::vector<std::string>& forSubject) {
    for (const std::string& first : forPattern) {
      for (const std::string& second : forSubject)
        add({first + " {pattern}\n{subjects}\n"}, {{"subject-line", second + " {subject}"}});
    }
  };
  addCommands(menu.patternCommands, menu.subjectCommands);
  add({"{pattern}\n{subjects}\n", "{subject}\n{pattern}\n"});
  add({"{pattern}\n{count}\n{subjects}\n"});
  add({"{pattern}\n{file}\n", "{file}\n{pattern}\n"});
  for (const std::string& choice : menu.choices)
    add({"{pattern}\n{subjects}\n"}, {{"subject-line", choice + "\n{subject}"}});
  for (const std::string& first : menu.choices) {
    for (const std::string& second : menu.choices) {
      if (second != first)
        add({first + "\n{pattern}\n{subjects}\n"}, {{"subject-line", second + "\n{subject}"}});
    }
    add({first + "\n{pattern}\n{subjects}\n"});
    add({first + "\n{pattern}\n{file}\n", first + "\n{file}\n{pattern}\n"});
  }
  // A program may show no menu at all.
  addCommands({"exp", "regex"}, {"mat", "match"});
  return families;
}

}  // namespace

std::vector<CallingFamily> callingsFor(const std::string& command, const Sighting& greeting) {
  const Template given(command);
  if (given.has("pattern")) return {withEachEnding({command})};
  if (!given.placeholders().empty()) return {CallingFamily(1, {{"cmd", command}, {"stdin", "{pattern}\n"}})};
  Families first = byArguments(command);
  Families second = byDialogue(command, menuIn(greeting));
  // Each new Scanner in Java takes all the input that is there.
  Families last = second;
  for (CallingFamily& family : last) family = {family[0] + Settings{{"line-by-line", "true"}}};
  last.insert(last.begin(), CallingFamily(1, {{"cmd", command + " {file}"}, {"stdin", "{pattern}\n"}}));
  // What never ends is slow to try, and is most likely a dialogue.
  if (!greeting.exitStatus) std::swap(first, second);
  for (const Families& more : {second, last}) first.insert(first.end(), more.begin(), more.end());
  return first;
}

}  // namespace rxcheck
