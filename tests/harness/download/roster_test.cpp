#include "harness/download/roster.h"

#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Rosters : public testing::Test, protected Scratch {
 protected:
  Upload filled(const std::string& text, const std::vector<Student>& students,
                Platform platform = Platform::Canvas) {
    std::vector<StudentScore> scores;
    for (Student student : students) {
      student.row = student.name;
      scores.push_back({student, 7.5});
    }
    return Roster(write("r.csv", text), {}, "HW 1").filledIn(scores, platform);
  }
};

TEST_F(Rosters, KeepEveryOtherByteHoweverTheyAreSaved) {
  // @ is where the score goes, and then how it is spelled there.
  for (const auto& [text, score] : std::vector<std::pair<std::string, std::string>>{
           {"Student,ID,HW 1 (7)\nDoe,41,@", "7.5"},
           {"\ufeffStudent,ID,HW 1 (7)\r\n\r\n\"Doe, \"\"J\"\"\nane\",41,@\r\n,,\r\n", "7.5"},
           {"sep=;\rMarks, autumn\rSTUDENT; id ;hw 1 (7);HW 10 (8)\rZo\xeb;041;@;\r", "7,5"},
           {"Student;ID;HW 1 (7)\nPoints Possible;;10.00\nDoe;41.0;@\n", "7.5"},
           {"Student,ID,HW 1 (7)\nPoints Possible,,\"10,00\"\nDoe,=\"41\",@\n", "\"7,5\""},
           {"Student,ID,Quiz (6),HW 1（7）\nDoe,41,,@\n", "7.5"},
           {"LastName\tFirstName\tID\tHW 1\nDoe\tJane\t41\u00a0\t@\n", "7.5"},
           {"Student,ID,Section,HW 1 (7)\nDoe,41@\n", ",,7.5"}}) {
    EXPECT_EQ(filled(replaced(text, '@', ""), {{"doe", "41"}}).bytes, replaced(text, '@', score));
  }
  const auto wide = [](const std::string& text) {
    std::string bytes = "\xff\xfe";
    for (const char c : text) bytes += {c, '\0'};
    return bytes;
  };
  EXPECT_EQ(filled(wide("Student\tID\tHW 1\r\nZo\xeb\t41\t3\r\n"), {{"doe", "41"}}).bytes,
            wide("Student\tID\tHW 1\r\nZo\xeb\t41\t7.5\r\n"));
}

TEST_F(Rosters, MatchANameInEitherOrderAndAnyNormalForm) {
  const std::string text =
      "First name,Surname,Email address,Assignment: HW 1 (Real),Course total "
      "(Real)\nZoë,O'Hara,z@example.edu,-,-\n";
  for (const char* name : {"Zoe\u0308 O'Hara", "oharazoë", "O'HARA, ZOË", "z"})
    EXPECT_THAT(filled(text, {{name}}, Platform::None).bytes, HasSubstr(",7.5,-\n")) << name;
  EXPECT_EQ(filled(text, {{"Zoe O'Hara"}}, Platform::None).filled, 0U);
}

TEST_F(Rosters, NameWhoeverIsInDoubtAndGuessNobody) {
  const std::string text =
      "Name,SID,Email,Total Score\nJo Li,1,a@x.edu,\nJo Li,2,b@x.edu,\nAl Wu,3,c@x.edu,\n";
  const auto notes = [&](const std::vector<Student>& students) {
    const Upload upload = filled(text, students, Platform::Gradescope);
    EXPECT_EQ(upload.bytes, text);
    return join(upload.notes, "\n");
  };
  EXPECT_THAT(notes({{"Jo Li", "9"}}), HasSubstr(R"(Jo Li could be "Jo Li" on line 2 or "Jo Li" on line 3)"));
  EXPECT_THAT(notes({{"Jo Li", "9", "1", "c@x.edu"}}), HasSubstr(R"(on line 2 or "Al Wu" on line 4)"));
  EXPECT_THAT(notes({{"Al Wu", "9", "77"}}), HasSubstr("Al Wu is not in the roster"));
  EXPECT_THAT(notes({{"Al Wu", "8", "3"}, {"A. Wu", "9", "3"}}),
              HasSubstr("matches more than one submission"));
  EXPECT_EQ(filled("Student,ID,HW 1\n\"Doe, Jane\",42,\n", {{"doejane", "41"}}).filled, 0U);
}

TEST_F(Rosters, AreRefusedWithTheCause) {
  for (const auto& example : std::vector<std::pair<std::string, std::string>>{
           {"Student,ID,HW 2 (7),HW 10 (8)\nDoe,41,,\n", R"x(--column, out of "HW 2 (7)", "HW 10 (8)")x"},
           {"Student,ID,HW 1 (7),HW 1 (8)\nDoe,41,,\n", "more than one column"},
           {"Student,ID,HW 1\n", "lists no student"},
           {"Student,ID,HW 1\nRow,40,\n\"Doe,41,\n", "line 3: a quote is never closed"},
           {"PK\3\4", "save it as CSV"},
           {"", "no row has headings"}}) {
    EXPECT_THAT(errorOf([&] { filled(example.first, {}); }), HasSubstr(example.second));
  }
  EXPECT_EQ(Roster(write("r.csv", "Student,ID,HW 1 (7),HW 1 (8)\nDoe,41,,\n"), "hw 1 (8)", "").columnName(),
            "HW 1 (8)");
}

}  // namespace
}  // namespace rxcheck
