#include "harness/run/leaks.h"

#include <algorithm>

#include "generators/shrink/smaller_texts.h"
#include "impls/protocol/protocol.h"

namespace rxcheck {
namespace {

using Lines = std::vector<std::string>;

constexpr std::string_view kLeaked = "it leaked memory, by its sanitizer's report at exit";
// Each takes a process.
constexpr size_t kMostLeakTrials = 80;

class LeakTracer {
 public:
  explicit LeakTracer(const Target& target) : target_(target) {}

  bool leaksOn(const Lines& lines) {
    if (++trials_ > kMostLeakTrials) return false;
    const std::unique_ptr<Session> session = target_.open();
    for (const std::string& line : lines) session->replay(line);
    const std::optional<Leak> leak = session->finish();
    if (leak) std::tie(lines_, report_) = std::pair(lines, leak->report);
    return leak.has_value();
  }

  void trace(const Leak& leak) {
    const Profile& profile = target_.profile;
    const std::string letter = profile.letters().substr(0, 1);
    lines_ = split(leak.requests.lines.substr(0, leak.requests.lines.rfind('\n')), '\n');
    report_ = leak.report;
    if (leaksOn({requestLine({{coreOp(profile), word(letter)}, {letter}}, profile)})) return;
    while (lines_.size() > 1) {
      const auto middle = lines_.begin() + std::ssize(lines_) / 2;
      if (!leaksOn({lines_.begin(), middle}) && !leaksOn({middle, lines_.end()})) return;
    }
    while (shrinkOnce()) continue;
  }

  Finding finding(const TargetArguments& arguments) const {
    const RequestFields request = fieldsOfRequest(lines_.back(), target_.profile.escapesText);
    Failure failure{
        {{request.op, {}, {}, request.flags}, request.subjects.empty() ? "" : request.subjects.back()},
        {},
        FindingKind::Crash};
    failure.expected = "no leak";
    failure.actual = kLeaked;
    failure.errorOutput = report_;
    Finding made = findingOnText(request.pattern, failure, target_, arguments);
    made.blame = featureOf(coreOp(target_.profile));
    made.requests = lines_;
    made.replay = target_.reproducer(lines_);
    made.reproducer.clear();
    return made;
  }

 private:
  bool shrinkOnce() {
    const RequestFields request = fieldsOfRequest(lines_[0], target_.profile.escapesText);
    const auto leaksWith = [&](const std::string& text, const Lines& subjects) {
      return leaksOn({encode({request.op, {}, text, subjects, request.flags}, target_.profile)});
    };
    const Lines& subjects = request.subjects;
    // A tree's words are no text that could be sent as it is.
    if (target_.profile.dialect == Dialect::Tree || subjects.empty()) return false;
    const auto middle = subjects.begin() + std::ssize(subjects) / 2;
    if (subjects.size() > 1)
      return leaksWith(request.pattern, {subjects.begin(), middle}) ||
             leaksWith(request.pattern, {middle, subjects.end()});
    return (!subjects[0].empty() && leaksWith(request.pattern, {""})) ||
           std::ranges::any_of(
               smallerTexts(request.pattern),
               [&](const std::string& text) { return !text.empty() && leaksWith(text, subjects); }) ||
           std::ranges::any_of(smallerTexts(subjects[0]),
                               [&](const std::string& text) { return leaksWith(request.pattern, {text}); });
  }

  const Target& target_;
  size_t trials_ = 0;
  Lines lines_;  // the fewest that are known to leak
  std::string report_;
};

}  // namespace

TargetReport leakPhase(Run& run) {
  TargetReport part;
  run.tester.guard([&] {
    LeakTracer tracer(run.tester.target());
    for (const Finding& known :
         run.options.baseline ? run.options.baseline->findings : std::vector<Finding>()) {
      if (known.actual != kLeaked) continue;
      if (!tracer.leaksOn(known.requests)) {
        part.outcomes.savedCases.insert(known.id);
        continue;
      }
      part.raw.faults.push_back(tracer.finding(run.options.arguments));
      return;
    }
    for (size_t job = 0; job < run.options.jobs; ++job) {
      const std::optional<Leak> leak = run.tester.session(job).finish();
      if (!leak) continue;
      tracer.trace(*leak);
      part.raw.faults.push_back(tracer.finding(run.options.arguments));
      return;
    }
  });
  return part;
}

}  // namespace rxcheck
