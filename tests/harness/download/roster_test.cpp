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

TEST_F(Rosters, GiveAnUploadThatIsSavedAsTheyAre) {
  for (const auto& [text, upload] : std::vector<std::pair<std::string, std::string>>{
           {"Student,ID,HW 1 (7)\nDoe,41,", "Student,ID,HW 1 (7)\nDoe,41,7.5\n"},
           {"\ufeffStudent,ID,HW 1 (7)\r\n\r\n\"Doe, \"\"J\"\"\r\nane\",41,\r\n,,\r\n",
            "\ufeffStudent,ID,HW 1 (7)\r\n\"Doe, \"\"J\"\"\r\nane\",41,7.5\r\n"},
           {"sep=;\rMarks, autumn\rSTUDENT; id ;hw 1 (7);HW 10 (8)\rZo\xeb;041;;\r",
            "STUDENT; id ;hw 1 (7)\rZo\xeb;041;7,5\r"},
           {"Student;ID;HW 1 (7)\nPoints Possible;;10.00\nDoe;41.0;\n",
            "Student;ID;HW 1 (7)\nPoints Possible;;10.00\nDoe;41.0;7.5\n"},
           {"Student,ID,HW 1 (7)\nPoints Possible,,\"10,00\"\nDoe,=\"41\",\n",
            "Student,ID,HW 1 (7)\nPoints Possible,,\"10,00\"\nDoe,=\"41\",\"7,5\"\n"},
           {"Student,ID,Quiz (6),HW 1（7）\nDoe,41,,\n", "Student,ID,HW 1（7）\nDoe,41,7.5\n"},
           {"LastName\tFirstName\tID\tHW 1\nDoe\tJane\t41\u00a0\t\n",
            "LastName\tFirstName\tID\tHW 1\nDoe\tJane\t41\u00a0\t7.5\n"},
           {"Student,ID,Section,HW 1 (7)\nDoe,41\n", "Student,ID,Section,HW 1 (7)\nDoe,41,,7.5\n"}}) {
    EXPECT_EQ(filled(text, {{"doe", "41"}}).bytes, upload);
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
    EXPECT_THAT(filled(text, {{name}}, Platform::None).bytes, HasSubstr(",z@example.edu,7.5\n")) << name;
  EXPECT_EQ(filled(text, {{"Zoe O'Hara"}}, Platform::None).filled, 0U);
}

TEST_F(Rosters, NameWhoeverIsInDoubtAndGuessNobody) {
  const std::string text =
      "Name,SID,Email,Total Score\nJo Li,1,a@x.edu,\nJo Li,2,b@x.edu,\nAl Wu,3,c@x.edu,\n";
  const auto notes = [&](const std::vector<Student>& students) {
    const Upload upload = filled(text, students, Platform::Gradescope);
    EXPECT_EQ(upload.bytes, "Name,SID,Email,Total Score\n");
    return join(upload.notes, "\n");
  };
  EXPECT_THAT(notes({{"Jo Li", "9"}}), HasSubstr(R"(Jo Li could be "Jo Li" on line 2 or "Jo Li" on line 3)"));
  EXPECT_THAT(notes({{"Jo Li", "9", "1", "c@x.edu"}}), HasSubstr(R"(on line 2 or "Al Wu" on line 4)"));
  EXPECT_THAT(notes({{"Al Wu", "9", "77"}}), HasSubstr("Al Wu is not in the roster"));
  EXPECT_THAT(notes({{"Al Wu", "8", "3"}, {"A. Wu", "9", "3"}}),
              HasSubstr("matches more than one submission"));
  EXPECT_EQ(filled("Student,ID,HW 1\n\"Doe, Jane\",42,\n", {{"doejane", "41"}}).filled, 0U);
}

TEST_F(Rosters, GiveAnUploadWithNoOldCellAndEveryColumnThatTheImportNeeds) {
  EXPECT_EQ(filled("Student,ID,SIS User ID,SIS Login ID,Integration ID,Root Account,Section,Notes,Group,Quiz "
                   "(6),HW 1 (7),Final Score\n"
                   "Doe,41,s,jd,i,r,S,shy,A,3,1,40\nRow,42,t,sr,j,r,S,,B,4,2,50\n",
                   {{"doe", "41"}})
                .bytes,
            "Student,ID,SIS User ID,SIS Login ID,Integration ID,Root Account,Section,HW 1 "
            "(7)\nDoe,41,s,jd,i,r,S,7.5\n");
  EXPECT_EQ(filled("Identifier,Full name,Status,Grade,Last modified (grade),Feedback comments\nParticipant "
                   "41,Jo Li,Sent,,-,old\n",
                   {{"Jo Li", "41"}}, Platform::Moodle)
                .bytes,
            "Identifier,Full name,Grade,Last modified (grade)\nParticipant 41,Jo Li,7.5,-\n");
}

TEST_F(Rosters, GiveAMoodleGroupsScoreToItsMembersAlone) {
  const auto scored = [this](const Student& sender) {
    const std::string text =
        "Identifier,Full name,Group,Grade\nParticipant 12,Al,Solo,\nParticipant 13,Tom,Tom & "
        "Jerry,\nParticipant 14,Bo,Team 1-1,\n"
        "Participant 15,Cy,Team 11,\nParticipant 16,Di,A/B,\nParticipant 17,Ed,AB,\nParticipant 18,Flo,Tom & "
        "Jerry,\n";
    std::string names;
    for (const std::string& line : split(filled(text, {sender}, Platform::Moodle).bytes, '\n'))
      names += line.ends_with("7.5") ? split(line, ',')[1] : "";
    return names;
  };
  EXPECT_EQ(scored({"Tom amp; Jerry", "12"}), "TomFlo");
  EXPECT_EQ(scored({"Team 1-1", "15"}), "Bo");
  EXPECT_EQ(scored({"Renamed Al", "12"}), "");
  EXPECT_EQ(scored({"AB", "3"}), "");
  EXPECT_EQ(scored({"Al", "12"}), "Al");
  EXPECT_EQ(scored({"Solo-Al", "12"}), "Al");
  EXPECT_EQ(scored({"Participant", "12"}), "Al");
  EXPECT_EQ(filled("Identifier,Grade\nParticipant 12,\n", {{"Al", "12"}}, Platform::Moodle).filled, 1U);
  EXPECT_THAT(
      filled("Identifier,Full name,Grade\nParticipant 12,Al,\n", {{"Team", "12"}}, Platform::Moodle).notes,
      Contains(HasSubstr("Team has the number of \"Al\" on line 2 but not the name")));
}

TEST_F(Rosters, NameWhyACanvasDownloadCannotBeMatched) {
  const std::string text = "Student,ID,HW 1\n\"Doe, Jane\",41,\n\"Row, Sam\",42,\n";
  EXPECT_THAT(filled(text, {{"anon_aB3xZ", "anon_aB3xZ"}}).notes,
              testing::AllOf(testing::SizeIs(3), testing::Each(HasSubstr("anonymous"))));
  EXPECT_THAT(filled(text, {{"team3", "41"}}).notes,
              ElementsAre(HasSubstr("team3 has the id of \"Doe, Jane\""),
                          HasSubstr("only one member of a group, such as team3")));
  EXPECT_THAT(filled(text, {{"rowsam", "41"}}).notes, ElementsAre(HasSubstr("rowsam could be")));
  EXPECT_THAT(filled(text, {{"doejane", "41"}}).notes, ElementsAre(testing::EndsWith("has no submission")));
}

TEST_F(Rosters, InAnyEncodingAreMatchedOrRefusedWithTheOptionThatHelps) {
  for (const auto& example :
       std::vector<std::pair<std::string, std::string>>{{"windows-1251", "Иван Петров"},
                                                        {"cp932", "山田 太郎"},
                                                        {"GBK", "王 伟"},
                                                        {"macintosh", "Zoë Müller"},
                                                        {"windows-1252", "Zoë Müller"}}) {
    const auto& [encoding, name] = example;
    const TextFile saved{.text = "", .encoding = encoding};
    const std::string start = "First name,Last name,Email address,Assignment: HW 1 (Real)\n" +
                              replaced(name, ' ', ",") + ",a@example.edu,";
    const std::string file = write("r.csv", saved.savedAlike(start + "-\n"));
    const Student student = {name, "41"};
    const auto upload = [&](const std::optional<std::string>& given) {
      const Roster roster(file, {}, "HW 1", given);
      roster.checkEncoding({{{student}}}, Platform::Moodle);
      EXPECT_EQ(roster.filledIn({{student, 7.5}}, Platform::Moodle).bytes, saved.savedAlike(start + "7.5\n"));
    };
    upload(encoding);
    EXPECT_THAT(
        errorOf([&] { upload({}); }),
        testing::AnyOf("no error", testing::AllOf(HasSubstr("in the encoding "), HasSubstr("--encoding"))));
  }
  EXPECT_THAT(errorOf([&] { Roster(path("r.csv"), {}, "HW 1", "klingon"); }),
              HasSubstr("\"klingon\" is not a known encoding"));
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
