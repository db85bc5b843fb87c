// Bytes, InvalidUtf8, Replace, Split and Prefix, through each adapter.

#include <fmt/format.h>

#include "tests/support/optional.h"

namespace rxcheck {
namespace {

// Each matcher has one fault for each feature, which it shows only if its constant `faulty` is true. Where an
// engine has no partial matching, the test for a prefix lets each character of the pattern match the end too.

constexpr std::string_view kPython = R"code(import re
faulty = False

def search(pattern, subject, flags=""):
    if faulty:
        subject = subject.split(b"\0")[0] if "b" in flags else subject.encode(errors="ignore").decode()
    return re.search(pattern, subject)

def replace(pattern, template, subject, flags=""):
    return re.sub(pattern, template, subject, count=faulty)

def split(pattern, subject, flags=""):
    return re.split(pattern, subject, maxsplit=faulty)

def prefix(pattern, subject, flags=""):
    if "b" in flags:
        pattern, subject = pattern.decode("latin-1"), subject.decode("latin-1")
    return re.fullmatch(pattern if faulty else re.sub(r"\\.|[^()|*]", r"(?:\g<0>|\\Z)", pattern), subject)
)code";

constexpr std::string_view kJavaScript = R"code(const faulty = false;
exports.search = (pattern, subject) => RegExp(pattern, 'u').test(faulty ? subject.replace(/\p{Cs}/gu, '') : subject);
exports.replace = (pattern, template, subject) => subject.replace(RegExp(pattern, faulty ? 'u' : 'gu'), template);
exports.split = (pattern, subject) => subject.split(RegExp(pattern, 'u'), faulty ? 2 : undefined);
exports.prefix = (pattern, subject) =>
  RegExp(`^(?:${faulty ? pattern : pattern.replace(/\\.|[^()|*]/gu, '(?:$&|$$)')})$`, 'u').test(subject);
)code";

constexpr std::string_view kJava = R"code(import java.util.regex.*;

public class MyMatcher {
  static final boolean faulty = false;

  static boolean search(String pattern, String subject) {
    return Pattern.compile(pattern).matcher(faulty ? subject.replaceAll("\\p{Cs}", "") : subject).find();
  }

  static String replace(String pattern, String template, String subject) {
    return faulty ? subject.replaceFirst(pattern, template) : subject.replaceAll(pattern, template);
  }

  static String[] split(String pattern, String subject) {
    return Pattern.compile(pattern).split(subject, faulty ? -1 : 0);
  }

  static boolean prefix(String pattern, String subject) {
    Matcher matcher = Pattern.compile(pattern).matcher(subject);
    return matcher.matches() || !faulty && matcher.hitEnd();
  }
}
)code";

constexpr std::string_view kGo = R"code(package main

import (
	"regexp"
	"strings"
)

const faulty = false

func compile(pattern, flags string) (Compiled, error) {
	regex, err := regexp.Compile(pattern)
	if err != nil {
		return Compiled{}, err
	}
	loose := regexp.MustCompile(`\\.|[^()|*]`).ReplaceAllString(pattern, `(?:$0|$$)`)
	compiled := Compiled{
		Search:  regex.MatchString,
		Replace: regex.ReplaceAllString,
		Split:   func(subject string) []string { return regex.Split(subject, -1) },
		Prefix:  regexp.MustCompile("^(?:" + loose + ")$").MatchString,
	}
	if faulty {
		compiled.Search = func(subject string) bool { return !strings.Contains(subject, "\xff") && regex.MatchString(subject) }
		compiled.Replace = regex.ReplaceAllLiteralString
		compiled.Split = func(subject string) []string { return regex.Split(subject, 2) }
		compiled.Prefix = regexp.MustCompile("^(?:" + pattern + ")$").MatchString
	}
	return compiled, nil
}

func main() { Serve(compile) }
)code";

constexpr std::string_view kC = R"code(#include "rxcheck_adapter.h"
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdbool.h>

static const bool faulty = false;
static pcre2_code* code;
static pcre2_match_data* data;

static bool compiles(const char* pattern, const char* end) {
  static char text[100000];
  const size_t length = rxcheckPatternLength;
  memcpy(stpcpy(text, "(?:"), pattern, length);
  strcpy(stpcpy(text + 3 + length, ")"), end);
  const uint32_t options = strchr(rxcheckFlags, 'b') ? 0 : PCRE2_UTF | PCRE2_MATCH_INVALID_UTF;
  int error;
  size_t offset;
  pcre2_code_free(code);
  code = pcre2_compile((PCRE2_SPTR)text, length + 4 + strlen(end), options, &error, &offset, NULL);
  return code;
}

static int run(const char* subject, size_t length, size_t start, uint32_t options) {
  const int status = pcre2_match(code, (PCRE2_SPTR)subject, length, start, options, data, NULL);
  return status < PCRE2_ERROR_PARTIAL ? RXCHECK_LIMIT : status != PCRE2_ERROR_NOMATCH;
}

static int search(const char* pattern, const char* subject) {
  if (faulty && strchr(subject, 0xff) && !strchr(rxcheckFlags, 'b')) return 0;
  return compiles(pattern, "") ? run(subject, faulty ? strlen(subject) : rxcheckSubjectLength, 0, 0) : RXCHECK_REFUSED;
}

static int replace(const char* pattern, const char* replacement, const char* subject) {
  static char result[100000];
  size_t length = sizeof result;
  if (!compiles(pattern, "")) return RXCHECK_REFUSED;
  if (pcre2_substitute(code, (PCRE2_SPTR)subject, rxcheckSubjectLength, 0, faulty ? 0 : PCRE2_SUBSTITUTE_GLOBAL, data, NULL,
                       (PCRE2_SPTR)replacement, rxcheckReplacementLength, (PCRE2_UCHAR*)result, &length) < 0)
    return RXCHECK_LIMIT;
  rxcheckGive(result, length);
  return 0;
}

static int split(const char* pattern, const char* subject) {
  if (!compiles(pattern, "")) return RXCHECK_REFUSED;
  const size_t* span = pcre2_get_ovector_pointer(data);
  size_t start = 0;
  int found;
  for (uint32_t retry = 0; (found = run(subject, rxcheckSubjectLength, start, retry)) > 0; start = span[1]) {
    rxcheckGive(subject + start, span[0] - start);
    retry = span[0] == span[1] ? PCRE2_NOTEMPTY_ATSTART : 0;
  }
  if (!faulty || start < rxcheckSubjectLength) rxcheckGive(subject + start, rxcheckSubjectLength - start);
  return found;
}

static int prefix(const char* pattern, const char* subject) {
  if (!compiles(pattern, "\\z")) return RXCHECK_REFUSED;
  return run(subject, rxcheckSubjectLength, 0, PCRE2_ANCHORED | (faulty ? 0 : PCRE2_PARTIAL_SOFT));
}

int main(void) {
  const RxcheckMatcher matcher = {NULL, search, NULL, NULL};
  data = pcre2_match_data_create(1000, NULL);
  rxcheckReplacer = replace;
  rxcheckSplitter = split;
  rxcheckPrefixTest = prefix;
  return rxcheckServe(&matcher);
}
)code";

struct Wrapper {
  std::string language;
  std::string tool;
  std::string file;
  std::string_view code;
  std::string features;
  std::string flavor;
};

class AdapterFeatures : public testing::TestWithParam<Wrapper>, protected Scratch {};

TEST_P(AdapterFeatures, PassARealEngineAndFailAFaultyWrapper) {
  const Wrapper& wrapper = GetParam();
  NEEDS_PROGRAM(wrapper.tool);
  if (wrapper.language == "c") {
    NEEDS_VERSIONS("pcre2", "10.36", "");
  }
  shell("rxcheck init " + wrapper.language);
  write(wrapper.file, wrapper.code);
  shell(
      fmt::format("sed -i 's/^features.*/features: [Search, Any, Unicode, {}]/; s/-o matcher  #/-o matcher "
                  "-lpcre2-8 #/' rxcheck.yaml",
                  wrapper.features));
  const std::string run = "rxcheck run rxcheck.yaml --seed 1 --cases 60 --flavor " + wrapper.flavor;
  const std::vector<Feature> features = parseFeatures(wrapper.features).list();
  const Result right = shell(run);
  ASSERT_EQ(right.status, 0) << right.out << right.err;
  for (const Feature feature : features)
    EXPECT_EQ(target().features.at(feature), FeatureResult::Pass) << nameOf(feature);

  shell("sed -i 's/faulty = false/faulty = true/; s/faulty = False/faulty = True/' " + wrapper.file);
  const Result wrong = shell(run);
  ASSERT_EQ(wrong.status, 1) << wrong.out << wrong.err;
  for (const Feature feature : features)
    EXPECT_EQ(target().features.at(feature), FeatureResult::Fail) << nameOf(feature);
}

const std::string kAllButBytes = "InvalidUtf8, Replace, Split, Prefix";

INSTANTIATE_TEST_SUITE_P(
    Init, AdapterFeatures,
    testing::Values(Wrapper{"python", "python3", "matcher.py", kPython, "Bytes, " + kAllButBytes, "python"},
                    Wrapper{"javascript", "node", "matcher.cjs", kJavaScript, kAllButBytes, "ecma-u"},
                    Wrapper{"java", "javac", "MyMatcher.java", kJava, kAllButBytes, "java"},
                    Wrapper{"go", "go", "matcher.go", kGo, kAllButBytes, "go"},
                    Wrapper{"c", "cc", "matcher.c", kC, "Bytes, " + kAllButBytes,
                            "pcre2 --rules split-groups=none,split-after-empty=as-find-all,"
                            "split-trailing=kept,split-empty-subject=by-matches"}),
    [](const auto& info) { return info.param.language; });

class AdapterReplies : public testing::Test, protected Scratch {
 protected:
  std::vector<std::string> replies(const std::string& command,
                                   const std::vector<std::string>& requests) const {
    write("requests", join(requests, "\n") + '\n');
    const Result result = shell(command + " <requests");
    EXPECT_EQ(result.status, 0) << result.err;
    return split(trimmed(result.out), '\n');
  }
};

TEST_F(AdapterReplies, ALanguageOfStringsDeclinesAStrayByteAndTakesALoneSurrogate) {
  for (const char* tool : {"python3", "node", "javac"}) NEEDS_PROGRAM(tool);
  shell("for language in python javascript java; do rxcheck init $language; done; javac *.java");
  for (const char* command : {"python3 rxcheck_adapter.py matcher", "node rxcheck_adapter.cjs matcher.cjs",
                              "java RxcheckAdapter MyMatcher"}) {
    EXPECT_THAT(
        replies(command, {"search\t.\t%FF", "search\t.\t%ED%A0a", "match\t.\t%ED%B0%80\t%EF%BF%BD"}),
        ElementsAre(testing::StartsWith("unsupported\t"), testing::StartsWith("unsupported\t"), "ok\t11"))
        << command;
  }
}

TEST_F(AdapterReplies, ThePythonSampleTakesBytesAsItIs) {
  NEEDS_PROGRAM("python3");
  shell("rxcheck init python");
  EXPECT_THAT(replies("python3 rxcheck_adapter.py matcher", {"match/ib\ta.\tA%FF\ta%C3%A9"}),
              ElementsAre("ok\t10"));
}

TEST_F(AdapterReplies, TheJavaAdapterStartsBeforeALoneSurrogateAndNotInsideAPair) {
  NEEDS_PROGRAM("javac");
  shell("rxcheck init java");
  write(
      "MyMatcher.java",
      "class MyMatcher { static int[] findFrom(String p, String s, int at) { return new int[] {at, at}; } }");
  EXPECT_THAT(
      replies("javac *.java && java RxcheckAdapter MyMatcher", {"find-from\t\t%ED%B0%80%F0%90%90%80"}),
      ElementsAre("ok\t0,0 1,1 3,3"));
}

// A character of two bytes, and a lone surrogate.
const std::string kFromEachPlace = "find-from\t\t%C3%A9%ED%A0%80";
const std::string kEachPlace = "ok\t0,0 2,2 5,5";

TEST_F(AdapterReplies, TheCAdapterCountsAStrayByteAsACharacterAndGivesEveryLength) {
  NEEDS_PROGRAM("cc");
  shell("rxcheck init c");
  write("m.c", R"(#include "rxcheck_adapter.h"
    static int find(const char* p, const char* s, int start, int* span) { span[0] = span[1] = start; return 1; }
    static int replace(const char* p, const char* r, const char* s) {
      rxcheckGive(p, rxcheckPatternLength), rxcheckGive(r, rxcheckReplacementLength), rxcheckGive(s, rxcheckSubjectLength);
      return 0;
    }
    int main(void) {
      const RxcheckMatcher none = {NULL, NULL, NULL, NULL};
      rxcheckFinder = find, rxcheckReplacer = replace;
      return rxcheckServe(&none);
    })");
  // The subject of find-all has a stray after a whole character, an overlong form, and one that is cut short.
  EXPECT_THAT(replies("cc m.c -o m && ./m",
                      {kFromEachPlace, "find-from/b\t\t%C3%A9", "find-all\t\t%C3%A9%80%E0%80%80%E4%B8",
                       "replace/b\t%00%01\t%00%02\t%00%03"}),
              ElementsAre(kEachPlace, "ok\t0,0 1,1 2,2", "ok\t0,0 2,2 3,3 4,4 5,5 6,6 7,7 8,8",
                          "ok\t%00%01%00%02%00%03"));
}

// The crate regex takes too long to build, so the matchers here know only literals.
TEST_F(AdapterReplies, TheRustAdapterServesTextOrBytes) {
  NEEDS_PROGRAM("rustc");
  shell("rxcheck init rust");
  write("m.rs", R"(mod rxcheck_adapter;
    use rxcheck_adapter::*;
    struct Literal(String);
    impl Matcher for Literal {
        fn compile(pattern: &str, _: &str) -> Result<Self, Refusal> { Ok(Literal(pattern.into())) }
        fn replace(&self, subject: &str, template: &str) -> String { subject.replace(&self.0, template) }
        fn split(&self, subject: &str) -> Vec<String> { subject.split(&self.0).map(String::from).collect() }
        fn is_prefix(&self, subject: &str) -> bool { self.0.starts_with(subject) }
    }
    struct Bytes(Vec<u8>);
    impl Matcher<[u8]> for Bytes {
        fn compile(pattern: &[u8], _: &str) -> Result<Self, Refusal> { Ok(Bytes(pattern.into())) }
        fn find(&self, _: &[u8], start: usize) -> Spans { vec![Some(start..start)] }
        fn split(&self, subject: &[u8]) -> Vec<Vec<u8>> { subject.split(|&c| c == self.0[0]).map(Vec::from).collect() }
    }
    fn main() -> std::io::Result<()> {
        if std::env::args().len() > 1 { serve_bytes::<Bytes>() } else { serve::<Literal>() }
    })");
  EXPECT_THAT(replies("rustc --edition 2021 m.rs && ./m",
                      {"hello\t1", "replace\ta\t%C3%A9\tba\t", "split\ta\t;a", "prefix\tab\ta\tb"}),
              ElementsAre(HasSubstr("Bytes,InvalidUtf8"), "ok\t%62%C3%A9\t", "ok\t%3B;;", "ok\t10"));
  EXPECT_THAT(
      replies("./m bytes", {"hello\t1", kFromEachPlace, "find-from/b\t\t%C3%A9", "split/b\t%A9\t%C3%A9%00"}),
      ElementsAre(Not(HasSubstr("Bytes")), kEachPlace, "ok\t0,0 1,1 2,2", "ok\t%C3;%00;"));
}

// The program imports every name, and has a Split and a Prefix of its own.
TEST_F(AdapterReplies, TheHaskellAdapterReplacesSplitsAndTestsPrefixes) {
  NEEDS_PROGRAM("ghc");
  shell("rxcheck init haskell");
  write("Main.hs", R"(import Data.List
import RegexTestLib

data State = Split | Prefix

main = const (withFeatures (Basics (: []) (++) (++) id) features) [Split, Prefix]
  where
    features =
      [ Match (==),
        TestReplace (\r template -> concatMap (\c -> if [c] == r then template else [c])),
        TestSplit (\r subject -> [takeWhile (`notElem` r) subject, ""]),
        TestPrefix (flip isPrefixOf)
      ]
)");
  EXPECT_THAT(
      replies("RXCHECK=1 runghc Main.hs", {"hello\t1", "replace\tchar 97\t%25%0A\tba\tb",
                                           "split\tchar 97\t;%C3%A9a", "prefix\tseq char 97 char 98\ta\tb"}),
      ElementsAre(HasSubstr("features=Match,Replace,Split,Prefix"), "ok\tb%25%0a\tb", "ok\t%3bé;;",
                  "ok\t10"));
}

}  // namespace
}  // namespace rxcheck
