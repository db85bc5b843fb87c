// On generated downloads with awkward names, each student is graded on their own files, or is named with the
// reason.

#include <set>

#include "generators/random/rng.h"
#include "harness/download/archive.h"
#include "harness/download/download.h"
#include "harness/download/private_copy.h"
#include "harness/download/roster.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

enum class Layout : uint8_t { Canvas, CanvasQuiz, Moodle, MoodleGroups, Gradescope, DatedFolders };

const Words kFirstNames = {"Jane", "Jo-Ann", "Joann", "Zoë", "Al_3", "Sam 2",
                           "伟",   "Anon",   "Late",  "7",   "Иван", "A 1 B"};
const Words kLastNames = {"Doe", "Li", "O'Hara", "Team", "Question", "de la Cruz", "王", "X_2026", "Müller"};
const Words kGroups = {"Team 1-1", "Team 11", "team 11", "Tom & Jerry", ".NET team", "A/B",
                       "AB",       "<b>",     "x_1",     "Jane Doe",    "Élan: 2"};
const Words kOtherFiles = {"1_util.py", "2026_10_05_notes.txt", "part-1.py",    "part-2.py",
                           "text.html", "41_question_5_6_a.py", "LATE_1_2_b.py"};

std::string without(std::string text, const std::function<bool(unsigned char)>& isDropped) {
  std::erase_if(text, isDropped);
  return text;
}

// A class, and the names that each platform's own code gives to its files.
class GeneratedClass : protected Scratch {
 public:
  struct Person {
    std::string first;
    std::string last;
    std::string id;
    std::string group;
    // Whose work they should be graded on, if any. Each file holds that number, and it serves as the score.
    std::optional<size_t> work;
  };

  GeneratedClass(Layout layout, uint64_t seed) : layout_(layout), rng_(rc::Random(seed)) {
    std::set<std::string> ids;
    while (ids.size() < 10)
      ids.insert(std::to_string(rng_.pick(std::vector{1, 3, 10, 41, 241, 907, 2026}) + rng_.between(0, 2)));
    for (const std::string& id : ids) add({rng_.pick(kFirstNames), rng_.pick(kLastNames), id, "", {}});
    if (layout == Layout::Gradescope) write("in/submission_metadata.yml", metadata_);
    write("roster.csv", roster_);
  }

  using Scratch::path;
  std::vector<Person> people;
  std::map<size_t, size_t> fileCounts;  // of each work

 private:
  void add(Person person) {
    const std::string name = person.first + ' ' + person.last;
    const size_t work = people.size() + 1;
    if (layout_ == Layout::MoodleGroups) person.group = rng_.pick(kGroups);
    const auto mate = std::ranges::find(people, person.group, &Person::group);
    if (!person.group.empty() && mate != people.end()) {
      person.work = mate->work;
    } else if (people.empty() || rng_.below(5) > 0) {
      person.work = work;
      handIn(person, work);
    }
    if (layout_ == Layout::Moodle || layout_ == Layout::MoodleGroups) {
      roster_ += people.empty() ? "Identifier,Email address,Full name,Group,Grade\n" : "";
      roster_ += fmt::format("Participant {},s{}@example.edu,{},{},\n", person.id, work, name, person.group);
    } else {
      roster_ += people.empty() ? "ID,SIS Login ID,Student,HW (1)\n" : "";
      roster_ += fmt::format("{},s{}@example.edu,\"{}, {}\",\n", person.id, work, person.last, person.first);
    }
    people.push_back(person);
  }

  void handIn(const Person& person, size_t work) {
    std::set<std::string> names = {"main.py"};
    for (int more = rng_.between(0, 2); more > 0; --more) names.insert(rng_.pick(kOtherFiles));
    fileCounts[work] = names.size();
    const std::string prefix = prefixFor(person, work);
    const bool isLoose = layout_ == Layout::Canvas || layout_ == Layout::CanvasQuiz;
    std::map<std::string, std::string> files;
    for (const std::string& name : names) files[name] = std::to_string(work);
    if (rng_.below(4) == 0) {
      files = {
          {rng_.pick(Words{"hw.zip", "2026_10_05.zip", "1_hw.zip"}), archiveOf(files, ArchiveFormat::Zip)}};
    } else if (isLoose && rng_.below(3) == 0) {
      files["main-1.py"] = files.extract("main.py").mapped();
    }
    for (const auto& [name, contents] : files)
      write(fmt::format("in/{}{}{}", prefix, isLoose ? fmt::format("{}_", ++fileNumber_) : "", name),
            contents);
  }

  std::string prefixFor(const Person& person, size_t work) {
    const std::string sortable = lowercase(person.last + ", " + person.first);
    const auto forMoodle = [](const std::string& name) {
      return without(replaced(name, '_', " "), [](unsigned char c) { return contains("&<>\"`|':\\/", c); });
    };
    switch (layout_) {
      case Layout::Canvas:
        return without(sortable, [](unsigned char c) { return c < 0x80 && !isWordChar(c); }) +
               (rng_.below(4) == 0 ? "_LATE_" : "_") + person.id + '_';
      case Layout::CanvasQuiz:
        return without(replaced(sortable, ' ', "_"),
                       [](unsigned char c) { return !isWordChar(c) && c != '-'; }) +
               person.id + "_question_555_";
      case Layout::Moodle:
        return forMoodle(person.first + ' ' + person.last) + '_' + person.id + "_assignsubmission_file" +
               (rng_.below(2) == 0 ? "/" : "_");
      case Layout::MoodleGroups:
        // Its number is some participant's too.
        return forMoodle(replaced(replaced(replaced(person.group, '&', "&amp;"), '<', "&lt;"), '>', "&gt;")) +
               '_' + (people.empty() ? person : people[0]).id + std::string(work - 1, '0') +
               "_assignsubmission_file/";
      case Layout::Gradescope:
        metadata_ += fmt::format(
            "submission_{0}:\n  :submitters:\n  - :name: \"{1} {2}\"\n    :email: s{0}@example.edu\n", work,
            person.first, person.last);
        return fmt::format("submission_{}/", work);
      case Layout::DatedFolders:
        return fmt::format("s{}{}/", work,
                           rng_.pick(Words{"", "", "_2026_10_05", "_10_5_2026", "_1_2_final"}));
    }
    return "";
  }

  Layout layout_;
  Rng rng_;
  size_t fileNumber_ = 900;
  std::string roster_;
  std::string metadata_;
};

// The one number that all the files in the copy hold.
double workIn(const fs::path& root, const GeneratedClass& generated) {
  const std::string work = readWhole(root / "main.py");
  size_t count = 0;
  for (const fs::directory_entry& file : fs::directory_iterator(root)) {
    EXPECT_EQ(readWhole(file.path()), work) << file;
    ++count;
  }
  EXPECT_EQ(count, generated.fileCounts.at(std::stoul(work))) << work;
  return std::stod(work);
}

struct Tally {
  size_t sent = 0;
  size_t scored = 0;
};

void check(const GeneratedClass& generated, Tally& tally) {
  const Roster roster(generated.path("roster.csv"), {}, "HW", "UTF-8");
  const Download download = readDownload(generated.path("in"), {}, {{"main.py"}, roster.canvasNames()});
  EXPECT_THAT(download.notGraded, IsEmpty());
  std::vector<StudentScore> scores;
  for (const Submission& submission : download.submissions) {
    const TemporaryFolder scratch;
    const PrivateCopy copy = copySubmission(submission, scratch.path(), {"main.py"});
    const bool isPending = !submission.doubt.empty() || !copy.doubt.empty();
    scores.push_back(
        {submission.students.at(0), isPending ? std::nullopt : std::optional(workIn(copy.root, generated))});
  }
  const Upload upload = roster.filledIn(scores, download.platform);
  const Words lines = split(upload.bytes, '\n');
  for (size_t i = 0; i < generated.people.size(); ++i) {
    const std::optional<size_t> work = generated.people[i].work;
    const auto line = std::ranges::find_if(lines, [i](const std::string& one) {
      return split(one + ",", ',')[1] == fmt::format("s{}@example.edu", i + 1);
    });
    tally.sent += work ? 1 : 0;
    if (line == lines.end()) {
      EXPECT_THAT(upload.notes, Contains(testing::ContainsRegex(fmt::format("on line {}( |$)", i + 2))));
      continue;
    }
    ++tally.scored;
    EXPECT_EQ(split(*line, ',').back(), work ? std::to_string(*work) : "no score") << upload.bytes;
  }
}

TEST(Downloads, EachStudentIsGradedOnTheirOwnFilesOrIsNamedWithTheReason) {
  // The least share of those who sent work that must get a score, so that refusing everyone cannot pass.
  for (const auto& [layout, leastShare] : {std::pair{Layout::Canvas, 0.95},
                                           {Layout::CanvasQuiz, 0.95},
                                           {Layout::Moodle, 1.0},
                                           {Layout::MoodleGroups, 0.7},
                                           {Layout::Gradescope, 1.0},
                                           {Layout::DatedFolders, 0.3}}) {
    Tally tally;
    for (uint64_t seed = 0; seed < 20; ++seed) {
      SCOPED_TRACE(fmt::format("layout {}, seed {}", static_cast<int>(layout), seed));
      check(GeneratedClass(layout, seed), tally);
    }
    EXPECT_GE(static_cast<double>(tally.scored), leastShare * static_cast<double>(tally.sent))
        << static_cast<int>(layout);
  }
}

}  // namespace
}  // namespace rxcheck
