#include "harness/tables/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "harness/judge/oracle.h"
#include "harness/tables/table_asker.h"
#include "regex/flavors/rules.h"
#include "regex/screen/unknown_chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr int kOldestAge = 60;
constexpr size_t kSamplesOfAVersion = 20;
constexpr size_t kMostFindingsForALeaf = 3;
constexpr size_t kMostFindings = 20;
constexpr std::string_view kWrongTable = "its table is wrong on";
// No two letters leave the same remainder by both.
constexpr auto kStrides = std::to_array<size_t>({41, 43});

// A class or a property, and the shared code points on which the flavor settles its answer.
struct Table {
  BracketItem item;
  CharSet members;
  CharSet others;

  Regex leaf() const { return oneOf({.items = {item}}); }
};

BracketItem opposite(const BracketItem& item) {
  if (item.property != nullptr) return BracketItem::of(*item.property, true);
  return shorthands()[std::string_view("dws").find(item.className[1]) + 3];
}

std::vector<BracketItem> itemsOfSort(UnicodeProperty::Sort sort) {
  std::vector<BracketItem> items;
  for (const UnicodeProperty* property : allProperties(sort)) items.push_back(BracketItem::of(*property));
  return items;
}

class TableCheck {
 public:
  TableCheck(Tester& tester, const TargetArguments& arguments)
      : tester_(tester), profile_(tester.profile()), arguments_(arguments), asker_(tester) {}

  TargetReport run() && {
    findSharedCharacters();
    using enum UnicodeProperty::Sort;
    std::vector<BracketItem> items = itemsOfSort(Category);
    items.insert(items.end(), shorthands().begin(), shorthands().begin() + 3);
    items.insert(items.end(), characterClasses().begin(), characterClasses().end());
    checkByCells(tablesOf(items), Category);
    if (!profile_.flavor.rules.follows("script-name: none"))
      checkByCells(tablesOf(itemsOfSort(Script)), Script);
    if (profile_.features.hasAll({Feature::IgnoreCase, Feature::UnicodeCase})) checkCases();
    for (const auto& [question, wrong] : wrong_) addFindings(question, wrong);
    report_.checks = asker_.checks();
    if (asker_.unanswered() > 0 && !tester_.shouldStop())
      report_.addNote(fmt::format("{} requests about its Unicode tables got no answer", asker_.unanswered()));
    return std::move(report_);
  }

 private:
  // The engine's version of Unicode is the newest most of whose letters it knows.
  void findSharedCharacters() {
    std::map<int, CodePoints> lettersByAge;
    for (const CodePoint c : membersOf(propertyNamed("L")->chars)) {
      if (ageOf(c) > kOldestAge) lettersByAge[ageOf(c)] += c;
    }
    const Regex letter =
        oneOf({.items = {profile_.features.has(Feature::Property) ? BracketItem::of(*propertyNamed("L"))
                                                                  : shorthands()[1]}});
    int age = kOldestAge;
    for (const auto& [version, letters] : lettersByAge) {
      CodePoints samples;
      for (size_t i = 0; i < kSamplesOfAVersion; ++i)
        samples += letters[i * letters.size() / kSamplesOfAVersion];
      if (asker_.maySend(letter) &&
          2 * asker_.foundBy(letter, {}, samples).value_or(U"").size() > samples.size())
        age = version;
    }
    for (const CodePoint c : membersOf(propertyNamed("Assigned")->chars)) {
      // $ may hold before a line feed, and a zero byte ends a string in C.
      const bool canBeSent = c != 0 && !isSurrogate(c) && profile_.features.hasAll(featuresOf(c)) &&
                             c != '\n' && (!profile_.isNarrowed() || profile_.isInAlphabet({&c, 1}));
      if (canBeSent && ageOf(c) <= age && !wasReclassified(c)) shared_.add(c, c);
    }
    shared_ = shared_ & UnknownChars{flavor_}.beyondReach().inverse();
  }

  // Of those that the target has.
  std::vector<Table> tablesOf(const std::vector<BracketItem>& items) {
    std::vector<Table> tables;
    for (const BracketItem& item : items) {
      const Regex leaf = oneOf({.items = {item}});
      const bool isWideOnlyIfDeclared = item.property == nullptr && item.isShorthand() &&
                                        !profile_.features.has(Feature::UnicodeWord) &&
                                        profile_.flavor.letters.words != LetterRules::Words::Ascii;
      if (!asker_.maySend(leaf) || isWideOnlyIfDeclared) continue;
      const CharSet settled = shared_ & UnknownChars{flavor_}.ofItem(item, {}).inverse();
      const CharSet chars = resolved(leaf, {}, flavor_).chars();
      // Whether it has the name at all is for Property and Syntax to judge.
      if (!(chars & settled).empty() && asker_.search(leaf, {}, {"a"}))
        tables.push_back({item, chars & settled, chars.inverse() & settled});
    }
    return tables;
  }

  // Most tables have all of a category or none of it, and so one request can ask about all of those.
  void checkByCells(const std::vector<Table>& tables, UnicodeProperty::Sort sort) {
    if (tables.empty()) return;
    CharSet rest = shared_;
    for (const UnicodeProperty* cell : allProperties(sort)) {
      // A major category, such as L, comes after its parts.
      const CharSet chars = cell->chars & rest;
      if (chars.empty()) continue;
      rest = rest & chars.inverse();
      checkCell(tables, chars, cell);
    }
  }

  void checkCell(const std::vector<Table>& tables, const CharSet& cell, const UnicodeProperty* own) {
    std::vector<const Table*> excluding;
    std::vector<const Table*> including;
    for (const Table& table : tables) {
      const CharSet members = table.members & cell;
      const CharSet others = table.others & cell;
      if (others == cell) {
        excluding.push_back(&table);
      } else if (members == cell && table.item.property != own && table.item.isShorthand()) {
        including.push_back(&table);
      } else {
        checkAlone(table, members, others);
      }
    }
    const CodePoints characters = membersOf(cell);
    for (const bool includes : {false, true}) {
      const std::vector<const Table*>& together = includes ? including : excluding;
      Bracket any;
      for (const Table* table : together) any.items.push_back(includes ? opposite(table->item) : table->item);
      if (together.empty() || asker_.findsNone(oneOf(any), {}, characters)) continue;
      for (const Table* table : together)
        checkAlone(*table, includes ? cell : CharSet(), includes ? CharSet() : cell);
    }
  }

  void checkAlone(const Table& table, const CharSet& members, const CharSet& others) {
    note({table.leaf(), {}, true}, asker_.missedBy(table.leaf(), membersOf(members)));
    note({table.leaf(), {}, false}, asker_.foundBy(table.leaf(), {}, membersOf(others)).value_or(U""));
  }

  void checkCases() {
    const Flags ignoring('i');
    std::vector<CodePoints> letters;  // each with all of its cases
    for (const CodePoint c : membersOf(propertyNamed("Case_Sensitive")->chars & shared_)) {
      const Regex leaf = literal(c);
      const CharSet unknown = UnknownChars{flavor_}.ofLeaf(leaf, ignoring);
      const CodePoints cases = charsIn(resolved(leaf, ignoring, flavor_).chars() & shared_, casesOf(c));
      const auto isSettled = [&unknown](CodePoint other) {
        return !unknown.has(other) && !hasSpecialFolding(other) && other != 0x130;
      };
      if (cases.size() > 1 && cases[0] == c && std::ranges::all_of(casesOf(c), isSettled))
        letters.push_back(cases);
    }
    for (const size_t stride : kStrides) {
      for (size_t remainder = 0; remainder < stride; ++remainder) {
        std::vector<CodePoints> chosen;
        CodePoints others;
        for (size_t i = 0; i < letters.size(); ++i)
          i % stride == remainder ? chosen.push_back(letters[i]) : void(others += letters[i]);
        checkLetters(chosen, others, stride == kStrides[0] ? 0 : 1);
      }
    }
  }

  // One case of each letter, which is at `place` among its cases, must find the rest and none of `others`.
  void checkLetters(const std::vector<CodePoints>& letters, CodePointView others, size_t place) {
    const Flags ignoring('i');
    if (letters.empty()) return;
    const auto spelled = [&letters](size_t at) {
      CodePoints text;
      for (const CodePoints& cases : letters) text += cases[at % cases.size()];
      return encoded(text);
    };
    const std::vector<std::string> subjects = {spelled(0), spelled(1), spelled(2), spelled(3)};
    const bool findsAll =
        letters.size() <= profile_.maxSubject &&
        asker_.search(word(spelled(place)), ignoring, subjects) == std::vector(subjects.size(), true);
    const bool findsNoOther = asker_.findsNone(oneOf(Bracket::listing(spelled(place))), ignoring, others);
    for (const CodePoints& cases : findsAll&& findsNoOther ? std::vector<CodePoints>() : letters) {
      const Regex leaf = literal(cases[place]);
      if (!findsNoOther) note({leaf, ignoring, false}, asker_.foundBy(leaf, ignoring, others).value_or(U""));
      const CodePoints found = findsAll ? cases : asker_.foundBy(leaf, ignoring, cases).value_or(cases);
      CodePoints missed = cases;
      std::erase_if(missed, [&found](CodePoint c) { return contains(found, c); });
      note({leaf, ignoring, true}, missed);
    }
  }

  struct Question {
    Regex leaf;  // for the first of its characters, if each has its own
    Flags flags;
    bool shouldMatch;
  };

  // Wrong folds are listed together, whichever letter showed each.
  void note(const Question& question, CodePointView characters) {
    if (characters.empty()) return;
    auto entry = std::ranges::find_if(wrong_, [&question](const auto& known) {
      return known.first.shouldMatch == question.shouldMatch && known.first.flags == question.flags &&
             (known.first.leaf == question.leaf || !question.flags.empty());
    });
    if (entry == wrong_.end()) entry = wrong_.insert(entry, {question, {}});
    for (const CodePoint c : characters) entry->second.emplace(c, question.leaf);
  }

  void addFindings(const Question& question, const std::map<CodePoint, Regex>& wrong) {
    // A range goes on over the code points that were not asked about, and over each letter's other case.
    const CharSet chars = resolved(question.leaf, {}, flavor_).chars();
    const CharSet asked = !question.flags.empty()
                              ? shared_ & propertyNamed("Case_Sensitive")->chars
                              : shared_ & (question.shouldMatch ? chars : chars.inverse());
    std::vector<CodePoints> ranges;
    for (const auto& [c, leaf] : wrong) {
      CharSet between;
      if (!ranges.empty() && ranges.back().back() + 1 < c) between.add(ranges.back().back() + 1, c - 1);
      if (ranges.empty() || !(between & asked).empty()) ranges.emplace_back();
      ranges.back() += c;
    }
    for (size_t i = 0;
         i < std::min(ranges.size(), kMostFindingsForALeaf) && report_.raw.faults.size() < kMostFindings;
         ++i) {
      const size_t more = i + 1 == kMostFindingsForALeaf ? ranges.size() - i - 1 : 0;
      addFinding({wrong.at(ranges[i][0]), question.flags, question.shouldMatch}, ranges[i], more);
    }
  }

  void addFinding(const Question& question, CodePointView range, size_t moreRanges) {
    const Case shown{{asker_.op(), profile_.asRead(question.leaf), {}, question.flags}, encoded(range[0])};
    if (!isConfirmed({shown, {}}, flavor_)) return;
    Fault fault{
        {shown,
         {.mismatch = question.shouldMatch ? Mismatch::FalseNo : Mismatch::FalseYes, .fromSuite = true}}};
    fault.expected = verdictText(question.shouldMatch);
    fault.actual = verdictText(!question.shouldMatch);
    fault.detail = range.size() == 1
                       ? fmt::format("{} U+{:04X}", kWrongTable, uint32_t{range[0]})
                       : fmt::format("{} {} code points from U+{:04X} to U+{:04X}", kWrongTable,
                                     withCommas(range.size()), uint32_t{range[0]}, uint32_t{range.back()});
    if (moreRanges > 0) fault.detail += fmt::format(", and on {} more ranges", withCommas(moreRanges));
    Finding& finding = report_.raw.faults.emplace_back(findingOf(fault, tester_.target(), arguments_));
    // A range that has grown is a new fault.
    finding.id = shortId(hashOf(fault.detail, hashOf(finding.id)));
    finding.blame = mostSuspect(profile_.asDeclared(shown.features()));
  }

  Tester& tester_;
  const Profile& profile_;
  const TargetArguments& arguments_;
  Flavor flavor_ = profile_.flavorAsDeclared();
  TableAsker asker_;
  CharSet shared_;
  std::vector<std::pair<Question, std::map<CodePoint, Regex>>> wrong_;
  TargetReport report_;
};

}  // namespace

bool hasTables(const Profile& profile) {
  using enum Feature;
  return !profile.isBuiltIn && !profile.flavor.name.empty() && !profile.processPerSubject &&
         profile.dialect != Dialect::Tree && profile.features.has(Unicode) &&
         profile.allowed().hasAny({Search, Span}) &&
         profile.features.hasAny({Property, UnicodeWord, UnicodeCase});
}

TargetReport checkTables(Tester& tester, const TargetArguments& arguments,
                         const std::optional<TargetReport>& baseline) {
  TargetReport part = TableCheck(tester, arguments).run();
  for (const Finding& old : baseline && !tester.shouldStop() ? baseline->findings : std::vector<Finding>()) {
    if (old.detail.starts_with(kWrongTable) && std::ranges::count(part.raw.faults, old.id, &Finding::id) == 0)
      part.outcomes.savedCases.insert(old.id);
  }
  return part;
}

}  // namespace rxcheck
