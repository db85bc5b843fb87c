// The result of a run, as plain values. docs/report.md and report.schema.json describe it as written.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "regex/query/case.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/features.h"
#include "support/text/strings.h"

namespace rxcheck {

// From best to worst. The number is the exit status.
enum class Status : uint8_t { Pass, Fail, Error };
enum class FeatureResult : uint8_t { Pass, Fail, Blocked, Undeclared };
enum class FindingKind : uint8_t {
  WrongAnswer,
  Rejected,
  Accepted,
  Crash,
  Timeout,
  Limit,
  Protocol,
  Growth,
  Differs,
  Inconsistent
};
enum class Occurs : uint8_t { Always, AfterOthers, Sometimes };

// How an answer is wrong. The last three are of a group: in the wrong place, set when it took no part, or the
// reverse.
enum class Mismatch : uint8_t {
  Other,
  WrongOutput,
  FalseNo,
  FalseYes,
  WrongSpan,
  WrongGroup,
  StaleGroup,
  LostGroup
};

std::string_view nameOf(Status status);
std::string_view nameOf(FeatureResult result);
std::string_view nameOf(FindingKind kind);
std::string_view nameOf(Occurs occurs);

std::string_view nameOf(Mismatch mismatch);

// In a sentence.
std::string_view meaningOf(FeatureResult result);

// What tells one fault from another, beyond its case.
struct Traits {
  // Each that is true or false, by its name in a report.
  static const std::map<std::string, bool Traits::*>& byName();

  Mismatch mismatch = Mismatch::Other;
  Features needs = {};  // the features that it could be blamed on
  // It ran out of time, memory or steps, which is a fault only on a small case.
  bool exhausted = false;
  bool needsEmptySubject = false;  // others are safe
  // Release 0.1.0 wrote these three. They are kept with its findings, and decide nothing.
  bool sparesSomeSubjects = false;
  bool needsItsCounts = false;
  bool printIsWrong = false;
  bool fromSuite = false;
  bool fromBaseline = false;  // the very case that the baseline has
  bool wasRight = false;      // in the baseline's run
  // The small changes that were tried on the case, by whether the answer was then right.
  std::vector<std::string> curedBy = {};
  std::vector<std::string> notCuredBy = {};
};

// What was observed about a finding for its bug report.
struct BugEvidence {
  std::string library = {};
  std::string system = {};
  std::optional<bool> shows = {};  // whether its reproducer showed the fault; nothing if none was run
  std::string output = {};         // of the reproducer
  std::vector<std::pair<std::string, std::string>> modes =
      {};                                  // the same library's others, with their answers
  std::vector<std::string> agreeing = {};  // engines that give the expected answer
  std::vector<std::string> alsoWrong = {};
  std::vector<std::string> rules = {};  // of its flavor, that decide the case
  std::string documents = {};
  std::string listed = {};  // in Markdown: whether it is a known fault
  std::string tracker = {};
};

struct Finding {
  struct Example {
    std::string pattern;
    std::string subject;
    std::string op = "match";
    Flags flags = {};
    FindingKind kind = FindingKind::WrongAnswer;
    std::string replacement = {};
  };

  struct Point {
    size_t n;
    double seconds;
  };

  // One of a user's own patterns, with a subject on which the targets differ.
  struct Line {
    std::string place;  // "ours.txt:12"
    std::string pattern;
    std::string subject;
  };

  // It is neither shrunk nor grouped.
  bool standsAlone() const { return traits.fromSuite || kind >= FindingKind::Growth; }
  // A difference between targets is nobody's fault.
  std::optional<Feature> failedFeature() const {
    return kind == FindingKind::Differs ? std::nullopt : std::optional(blame);
  }

  std::string id = {};
  FindingKind kind = FindingKind::WrongAnswer;
  Feature blame = Feature::Match;
  std::string op = {};
  std::string pattern = {};
  std::string subject = {};
  Flags flags = {};
  std::string replacement = {};  // the template of replace
  std::string expected = {};
  std::string actual = {};
  std::string detail = {};
  std::vector<Example> similar = {};  // other small cases that most likely have the same cause
  Occurs occurs = Occurs::Always;
  std::vector<std::string> requests = {};  // protocol lines that reproduce it, where the case alone does not
  std::string errorOutput = {};
  std::string replay = {};
  std::string reproducer = {};                                    // a shell command that needs no rxcheck
  std::vector<std::pair<std::string, std::string>> answers = {};  // of each target of the run
  bool known = false;  // to the baseline, so it does not fail the run
  Traits traits = {};
  std::string twin = {};          // for a broken law: the pattern that means the same, and got another answer
  std::vector<Point> curve = {};  // for growth: CPU time, net of start-up
  std::string mistake = {};       // the name of a student's common mistake, which `detail` describes
  // Such as "bare-brace: literal", under which the target would be right. For a difference, only the name.
  std::string rule = {};
  std::string cause = {};        // of a difference: each target's value of that rule, or what else is known
  std::vector<Line> lines = {};  // all that differ for that cause
  std::optional<BugEvidence> evidence = {};
  std::string why = {};  // what the user wrote of it in the baseline
};

// Of a pattern or a subject, where a case is named in one line.
constexpr size_t kLongestInALine = 40;

// In quotes and cut short, or by its count of repeats.
std::string shortSubjectText(std::string_view subject);
// "a{0} on \"a\"", cut short and safe to print.
std::string caseText(std::string_view pattern, std::string_view subject);

// The same with its template, if it has one: "(a) to $1 on \"a\"".
std::string caseText(const Finding::Example& example);
Finding::Example exampleOf(const Finding& finding);

// In quotes where that is needed to tell what is in it.
std::string patternText(std::string_view pattern);
inline std::string templateText(std::string_view text) {
  return text.empty() ? inQuotes(text) : patternText(text);
}

// "Rep: wrong answer in search, only sometimes".
std::string headline(const Finding& finding);

struct CorpusCounts {
  size_t passed = 0;
  size_t failed = 0;
  std::map<std::string, size_t> skippedFor;  // by reason

  size_t skipped() const;
};

// Some of a pattern's checks, by their places among all of its subjects.
class CheckSet {
 public:
  void insert(size_t place);
  bool contains(size_t place) const { return place < bits_.size() && bits_[place]; }
  bool empty() const { return bits_.empty(); }
  std::vector<size_t> places() const;
  bool operator==(const CheckSet&) const = default;

 private:
  std::vector<bool> bits_;
};

// Which checks of a run were right, so that a later run can tell that one of them got worse.
struct Outcomes {
  static constexpr size_t kMostPatterns = 50'000;

  bool wasRight(size_t index, size_t place) const;
  bool wasAllRight(size_t index) const;

  std::string cases = {};  // a fingerprint; under another, a number means another pattern
  size_t patterns = 0;
  std::map<size_t, CheckSet> failed = {};
  std::map<size_t, CheckSet> unjudged = {};  // as they were slow or steered round
  std::set<std::string> savedCases = {};     // a hash of each case of a corpus or a suite that was right
  // For each of the user's own patterns, by a hash of its first requests: the checks that were not right.
  std::map<std::string, CheckSet> ownPatterns = {};

  bool operator==(const Outcomes&) const = default;
};

// What a target declared, as far as that limits its cases.
struct Declared {
  Features features;
  std::string without;
  std::string alphabet;
  size_t maxPattern = 0;
  size_t maxSubject = 0;

  bool operator==(const Declared&) const = default;
};

// What the generated cases came to.
struct Coverage {
  struct Tried {
    Tried& operator+=(const Tried& other);

    size_t batches = 0;
    size_t matches = 0;
    size_t nonMatches = 0;
  };

  Extent inFull;
  // For each two features that came together, the earlier first; a feature by itself is paired with itself.
  std::map<std::pair<Feature, Feature>, Tried> tried;
};

// What findings and feature results are worked out from. Only a shard writes it, for `merge`.
struct RawResults {
  std::vector<Finding> faults;  // not yet grouped or blamed
  Features declared;
  // What was seen to work on subjects that match and on ones that do not, and on only one of those.
  Features bothWays;
  Features oneWay;
  // What has a checklist check that was not answered, or a wrong answer that was not explained.
  Features unsettled;
};

// How a submission fared on one feature of an exam, or on one file of the instructor's examples.
struct ExamSection {
  struct Answers {
    size_t right = 0;
    size_t wrong = 0;
  };

  size_t right() const { return matches.right + nonMatches.right; }
  size_t wrong() const { return matches.wrong + nonMatches.wrong; }
  FeatureResult result() const;

  Answers matches = {};  // on the subjects that should match
  Answers nonMatches = {};
  double accuracy = 0;  // the mean share of right answers on those two
  size_t excused = 0;   // wrong answers whose cause another section pays for
  size_t leftOut = 0;
  std::vector<Finding> failing = {};
};

// How a feature was scored in the reports of release 0.1.0. It is kept with them, and decides nothing.
struct Credit {
  size_t cases = 0;
  size_t wrong = 0;
  size_t avoided = 0;  // and not counted, as another feature's fault breaks them
  // The weighted share of right answers, where the subject matches and where it does not.
  double onMatches = 0;
  double onNonMatches = 0;
  double least = 0;  // the mean of those at which credit starts
  double share = 0;  // of its points
  bool ranOutOfTime = false;
};

// How many steps each pass of the shrinker made, by its name.
using ShrinkGains = std::map<std::string, size_t>;

// What a target refused on purpose, for one reason.
struct Unsupported {
  size_t checks = 0;
  std::string pattern;  // the plainest
};

// Where each of a user's own patterns stands, after several targets were compared on it.
struct Comparison {
  Features text = {};  // Newline and Unicode, if the subjects had those
  std::vector<std::string> differing = {};
  std::vector<std::string> proved = {};  // the same on every subject, by the flavors' rules
  std::vector<std::string> sampled = {};
  std::vector<std::string> guessed = {};  // sampled with poor subjects, as rxcheck cannot read them
  std::vector<std::string> refused = {};  // by all
  std::vector<std::string> unanswered = {};
};

struct TargetReport {
  std::string name;
  std::string version;
  std::string error;            // why the run could not be made or finished
  std::string inconclusive;     // why a feature has no verdict, though no fault accounts for that
  bool errorIsTargets = false;  // it could not be started, as against a fault of rxcheck or the machine
  std::string note;             // a choice that was made for it
  Dialect dialect = Dialect::Ere;
  std::string flavor;
  std::string changedRules;     // those that differ from the flavor's, as withRules takes them
  std::optional<size_t> cases;  // how many patterns were planned
  size_t patterns = 0;
  size_t checks = 0;
  size_t slow = 0;
  size_t unanswered = 0;               // generated checks that ran out, or were held back as likely to
  std::vector<std::string> slowCases;  // the plainest few
  std::map<std::string, Unsupported> unsupported;  // by reason
  double seconds = 0;
  ShrinkGains shrinkGains;  // like the time, not stored
  CorpusCounts corpus;
  std::map<Feature, FeatureResult> features;
  Untested untested;
  // For each feature that a short run left blocked, the parts and spellings that it did not get to.
  std::map<Feature, std::vector<std::string>> untried;
  std::map<std::string, ExamSection> exam;  // by the name of the feature or the file
  std::vector<std::string> forbidden;       // the lines of a submission that match the assignment's list
  std::map<Feature, Credit> credit;
  std::optional<Comparison> comparison;
  std::vector<Finding> findings;
  std::vector<Finding> fixed;  // the baseline's, which now pass
  size_t notReplayed = 0;      // of the baseline's findings
  size_t hiddenFailures = 0;   // patterns that passed in an earlier report and fail now, with no new finding
  std::vector<std::string> dropped;  // what an earlier run tested and this one does not, in words
  std::string errorOutput;
  Coverage coverage;
  std::optional<Declared> declared;
  Outcomes outcomes;
  Outcomes hashedOutcomes;  // as older reports have them; see migration.h
  RawResults raw;

  // Takes in what one phase or shard of the run observed.
  void add(const TargetReport& part);
  void addNote(const std::string& text) { note += (note.empty() || text.empty() ? "" : "; ") + text; }
  void addSlowCase(const std::string& text);
  void addUnsupported(const std::string& reason, const Unsupported& more);
  // Those that its release knew.
  Features listed() const;
  // Those that have a result.
  Features tested() const;
  // By which its answers were judged.
  Flavor rules() const;
  size_t newFindings() const;
  Status status() const;
};

struct Shard {
  size_t number = 1;
  size_t count = 1;
  std::string run = {};  // a fingerprint of what all the shards of a run have in common
};

struct Report {
  uint64_t seed = 0;
  bool interrupted = false;
  std::vector<TargetReport> targets;
  std::optional<bool> sandboxed = {};  // only where a sandbox was wanted
  std::optional<Shard> shard = {};

  Status status() const;
};

}  // namespace rxcheck
