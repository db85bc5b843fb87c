#include "tests/harness/download/class_archive.h"

namespace rxcheck {
namespace {

class Platforms : public ClassArchive {
 protected:
  // Grades in/class.zip, and then the same unpacked, which must give the same files.
  Result gradeDownload(const std::string& roster) {
    write("roster.csv", roster);
    Result result = shell("rxcheck grade course/a.yaml in/class.zip --roster roster.csv --out out");
    shell(
        "python3 -m zipfile -e in/class.zip unpacked; rxcheck grade course/a.yaml unpacked --roster "
        "roster.csv --out again --jobs 1");
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(read("again/grades.csv"), read("out/grades.csv"));
    EXPECT_EQ(read("again/upload.csv"), read("out/upload.csv"));
    return result;
  }
};

TEST_F(Platforms, CanvasGoesFromTheDownloadToTheUpload) {
  make(R"(zip("class.zip", {
  "doejane_LATE_41_907_main.sh": ". ./util.sh", "doejane_LATE_41_908_util.sh": code,
  "doejane_42_910_main.sh": wrong,
  "rowsam_43_1002_main-1.sh": code,
  "ngôminh_44_913_main-2.sh": ". ./part-1.sh", "ngôminh_44_914_part-1.sh": code,
  "oharapat_45_915_hw-1.zip": zipped({"hw/main.sh": code}), "oharapat_45_916_notes.txt": "",
  "typed_46_text.html": "", "dropped_99_917_main.sh": code, "stray.txt": ""}))");
  const Result result = gradeDownload(R"(Student,ID,SIS Login ID,Section,Quiz (6),A (7),Final Score
    Points Possible,,,,5.00,10.00,(read only)
"Doe, Jane",41,jd,S,1.50,,
"Doe, Jane",42,jd2,S,,,
"Row, Sam",43,sr,S,,3.00,
"Ngô, Minh",44,mn,S,,,
"O'Hara, Pat",45,po,S,,EX,
"Typed, Only",46,to,S,,,
"Dropped, Not",47,nd,S,,,
)");
  EXPECT_THAT(rows(), ElementsAre("doejane (41),10,10,graded,7.5,2.5,41,late",
                                  "doejane (42),7.5,10,graded,7.5,0,42,", "dropped,10,10,graded,7.5,2.5,99,",
                                  "ngôminh,10,10,graded,7.5,2.5,44,", "oharapat,10,10,graded,7.5,2.5,45,",
                                  "rowsam,10,10,graded,7.5,2.5,43,", "typed,0,10,empty,0,0,46,"));
  EXPECT_EQ(read("out/upload.csv"), R"(Student,ID,SIS Login ID,Section,A (7)
    Points Possible,,,,10.00
"Doe, Jane",41,jd,S,10
"Doe, Jane",42,jd2,S,7.5
"Row, Sam",43,sr,S,10
"Ngô, Minh",44,mn,S,10
"Typed, Only",46,to,S,0
)");
  for (const char* note :
       {"stray.txt", "typed_46_text.html", "dropped is not in the roster",
        "on line 7 of the roster is excused", "on line 9 of the roster has no submission"}) {
    EXPECT_THAT(result.err, HasSubstr(note));
    EXPECT_THAT(read("out/index.html"), HasSubstr(note));
  }
}

TEST_F(Platforms, ReadsCanvassOddNamesAndSaysWhichFilesCameInPlaceOfTheRightOnes) {
  make(
      R"(zip("class.zip", {"ann_41_9001_main (1).sh": code, "team_3_42_9002_main.sh": code, "bo_43_9003_Main.sh": code,
  "LATE_anon_x7Kq2_9004_main.sh": code, "cy_44_9005_main.sh": ". ./1_util.sh", "cy_44_9006_1_util.sh": code}))");
  const Result result = shell("rxcheck grade course/a.yaml in/class.zip --out out");
  EXPECT_THAT(rows(),
              ElementsAre("ann,10,10,graded,7.5,2.5,41,", "anon_x7Kq2,10,10,graded,7.5,2.5,anon_x7Kq2,late",
                          "bo,0,10,no-start,0,0,43,", "cy,10,10,graded,7.5,2.5,44,",
                          "team_3,10,10,graded,7.5,2.5,42,"));
  EXPECT_THAT(result.err,
              HasSubstr("bo: it has no file that the assignment's commands name, only \"Main.sh\""));
}

TEST_F(Platforms, NamesThatOnlyShareNumbersAreGradedApart) {
  make(
      R"(zip("quiz.zip", {"doe_jane41_question_555_907_main.sh": code, "row_sam242_question_555_908_main.sh": wrong})
zip("dated.zip", {"alice_2026_10_05/main.sh": code, "bob_2026_10_05/main.sh": wrong,
  "cy_2026_10_05.zip": zipped({"main.sh": code}), "hw_1_2_di.zip": zipped({"main.sh": code}),
  "hw_1_2_ed.zip": zipped({"main.sh": wrong}), "hw_20261005_1200_flo.zip": zipped({"main.sh": code})})
zip("unclear.zip", {"cs_7_141_ann.zip": zipped({"main.sh": code}), "cs_7_142_bo.zip": zipped({"notes.txt": ""})})
zip("dropped.zip", {"team_42_47_915_main.sh": code})
zip("partial.zip", {"submission_metadata.yml": "submission_1: {}"}))");
  write("roster.csv", "Student,ID,a\n\"Doe, Jane\",41,\n\"Row, Sam2\",42,\n\"Wu, Al\",242,\n");
  shell("rxcheck grade course/a.yaml in/quiz.zip --roster roster.csv --out out");
  EXPECT_EQ(read("out/upload.csv"), "Student,ID,a\n\"Doe, Jane\",41,10\n\"Row, Sam2\",42,7.5\n");
  shell("rxcheck grade course/a.yaml in/dated.zip --out out");
  EXPECT_THAT(rows(),
              ElementsAre("alice_2026_10_05,10,10,graded,7.5,2.5", "bob_2026_10_05,7.5,10,graded,7.5,0",
                          "cy_2026_10_05,10,10,graded,7.5,2.5", "hw_1_2_di,10,10,graded,7.5,2.5",
                          "hw_1_2_ed,7.5,10,graded,7.5,0", "hw_20261005_1200_flo,10,10,graded,7.5,2.5"));
  for (const auto& [download, doubt] : {std::pair{"unclear", "or two students' work"},
                                        {"dropped", "from the user 42 or from the user 47"},
                                        {"partial", "and lacks that folder"}}) {
    EXPECT_THAT(
        shell(fmt::format("rxcheck grade course/a.yaml in/{}.zip --roster roster.csv --out out", download))
            .out,
        HasSubstr(doubt));
    EXPECT_THAT(rows(), ElementsAre(HasSubstr(",,10,pending,")));
  }
}

TEST_F(Platforms, CanvasKeepsEveryFileAndGuessesAtNone) {
  make(
      R"(zip("class.zip", {"ann_41_907_main.sh": "cat part-[12].sh >all; . ./all", "ann_41_908_part-1.sh": "grep -E ",
  "ann_41_909_part-2.sh": '-e "$1"', "bo_42_910_main.sh": wrong, "bo_42_911_main-1.sh": code,
  "cy_43_912_1_hw.zip": zipped({"main.sh": code}),
  "di_44_913_old.zip": zipped({"main.sh": wrong}), "di_44_914_new.zip": zipped({"main.sh": code})}))");
  EXPECT_EQ(shell("rxcheck grade course/a.yaml in/class.zip --out out").status, 2);
  EXPECT_THAT(rows(), ElementsAre("ann,10,10,graded,7.5,2.5,41,", "bo,,10,pending,,,42,",
                                  "cy,,10,pending,,,43,", "di,,10,pending,,,44,"));
  EXPECT_THAT(reasonOf("bo"), HasSubstr("may be its \"main.sh\""));
  EXPECT_THAT(reasonOf("cy"), HasSubstr("from the user 43 or from the user 912; pass --roster"));
  EXPECT_THAT(reasonOf("di"), HasSubstr("both its top folder and \"old.zip\" have the files"));
  write("roster.csv", "Student,ID,a\nCy,43,\n");
  shell("rxcheck grade course/a.yaml in/class.zip --roster roster.csv --out out");
  EXPECT_EQ(read("out/upload.csv"), "Student,ID,a\nCy,43,10\n");
}

TEST_F(Platforms, ANameThatStartsWithADotIsGradedOrNamed) {
  submit(".NET team_41_assignsubmission_file");
  submit(".late");
  EXPECT_THAT(grade().err, HasSubstr("skipped \".late\", which is hidden"));
  EXPECT_THAT(rows(), ElementsAre("_.NET team,10,10,graded,7.5,2.5,41,"));
}

TEST_F(Platforms, ARosterInAnotherEncodingStopsTheRunUntilItIsNamed) {
  submit("王 伟_41_assignsubmission_file");
  const TextFile saved{.text = "", .encoding = "GBK"};
  write("roster.csv", saved.savedAlike("First name,Last name,Assignment: a (Real)\n王,伟,-\n"));
  const Result refused = grade("--roster roster.csv");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("--encoding"));
  EXPECT_EQ(grade("--roster roster.csv --encoding gbk").status, 0);
  EXPECT_EQ(read("out/upload.csv"),
            saved.savedAlike("First name,Last name,Assignment: a (Real)\n王,伟,10\n"));
}

TEST_F(Platforms, MoodleGivesOneRowForFilesAndTextAndAGroupsScoreToEachMember) {
  make(R"(zip("class.zip", {
  "Jane Doe_41_assignsubmission_file_/main.sh": code, "Jane Doe_41_assignsubmission_onlinetext_/onlinetext.html": "",
  "Sam Row_42_assignsubmission_file_main.sh": ". ./my_util.sh", "Sam Row_42_assignsubmission_file_my_util.sh": wrong,
  "Only Text_43_assignsubmission_onlinetext/onlinetext.html": "",
  "Team 1_41_assignsubmission_file/hw.zip": zipped({"main.sh": wrong})}))");
  const std::string roster =
      "Identifier,\"Full name\",Group,Grade,\"Maximum Grade\"\r\n\"Participant 41\",\"Jane "
      "Doe\",,{},20.00\r\n"
      "\"Participant 42\",\"Sam Row\",,{},20.00\r\n\"Participant 44\",Ann,\"Team "
      "1\",{},20.00\r\n\"Participant 45\",Bo,\"Team 1\",{},20.00\r\n";
  const Result result = gradeDownload(fmt::format(fmt::runtime(roster), "", "", "", ""));
  EXPECT_THAT(rows(), ElementsAre("Jane Doe,10,10,graded,7.5,2.5,41,", "Only Text,0,10,empty,0,0,43,",
                                  "Sam Row,7.5,10,graded,7.5,0,42,", "Team 1,7.5,10,graded,7.5,0,41,"));
  EXPECT_EQ(read("out/upload.csv"), fmt::format(fmt::runtime(roster), 10, 7.5, 7.5, 7.5));
  EXPECT_THAT(result.err, HasSubstr("the rubric is out of 10, and the roster's column out of 20"));
  shell("rxcheck grade course/a.yaml in/class.zip --roster roster.csv --scale --out out");
  EXPECT_EQ(read("out/upload.csv"), fmt::format(fmt::runtime(roster), 20, 15, 15, 15));
}

TEST_F(Platforms, GradescopeGivesARowToEachSubmitter) {
  make(
      R"(zip("class.zip", {"assignment_5_export/submission_1/main.sh": code, "assignment_5_export/submission_2/main.sh": wrong,
  "assignment_5_export/submission_4/main.sh": code, "assignment_5_export/submission_3/": "",
  "assignment_5_export/submission_metadata.yml": """---
submission_1:
  :submitters:
  - :name: Jane Doe
    :sid: '0041'
    :email: jd@example.edu
  - :name: !binary |-
      Wm/DqyBaZWQ=
    :sid:
    :email: zz@example.edu
  :created_at: 2026-01-01 10:00:00.000000000 Z
submission_2:
  :submitters:
  - {":name": ../up/../../escape, ":email": up@example.edu}
submission_3:
  :submitters:
  - :name: No Files
"""}))");
  const std::string roster =
      "Name,SID,Email,Total Score,Max Points\nJ. Doe,41,,{},10.0\nZoë "
      "Zed,,ZZ@example.edu,{},10.0\nUp,,up@example.edu,{},10.0\n";
  gradeDownload(fmt::format(fmt::runtime(roster), "", "", ""));
  EXPECT_THAT(rows(), ElementsAre("_.._up_.._.._escape,7.5,10,graded,7.5,0,up@example.edu,",
                                  "Jane Doe,10,10,graded,7.5,2.5,0041,", "No Files,0,10,empty,0,0,3,",
                                  "submission_4,10,10,graded,7.5,2.5,,",
                                  "Zoë Zed,10,10,graded,7.5,2.5,zz@example.edu,"));
  EXPECT_EQ(read("out/upload.csv"), fmt::format(fmt::runtime(roster), 10, 10, 7.5));
  EXPECT_THAT(read("out/Zoë Zed/report.html"), HasSubstr("<h1>Zoë Zed</h1>"));
}

TEST_F(Platforms, OneBadEntryOfADownloadStopsNobodyElse) {
  make(
      R"(zip("class.zip", {"a_1_5_main.sh": code, "b_2_6_main.sh": bytes(257 << 20), "../../escaped": ""}))");
  const Result result =
      shell("mkdir -p t/m/p; TMPDIR=$PWD/t/m/p rxcheck grade course/a.yaml in/class.zip --out out");
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5,1,", "b,0,10,unreadable,0,0,2,"));
  EXPECT_THAT(result.err, HasSubstr("climbs out of its folder: \"../../escaped\""));
  EXPECT_EQ(shell("find t; find . -name escaped").out, "t\nt/m\nt/m/p\n");
}

TEST_F(Platforms, AZipOfPlainFoldersIsAClassAndAnOverrideKeepsItsOldName) {
  make(R"(zip("../plain.zip", {"all/ann/main.sh": code, "all/bo.zip": zipped({"main.sh": wrong})})
os.mkdir("Jane Doe_41_assignsubmission_file_")
open("Jane Doe_41_assignsubmission_file_/other.sh", "w").write(code))");
  shell("rxcheck grade course/a.yaml plain.zip --out out");
  EXPECT_THAT(rows(), ElementsAre("ann,10,10,graded,7.5,2.5", "bo,7.5,10,graded,7.5,0"));
  assign("overrides: {Jane Doe_41_assignsubmission_file_: {cmd: 'sh other.sh {pattern}'}}");
  grade();
  EXPECT_THAT(rows(), ElementsAre("Jane Doe,10,10,graded,7.5,2.5,41,"));
}

}  // namespace
}  // namespace rxcheck
