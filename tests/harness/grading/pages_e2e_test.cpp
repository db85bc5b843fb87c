// The pages, as a browser builds them.

#include "tests/harness/grading/course.h"
#include "tests/support/optional.h"

namespace rxcheck {
namespace {

class Pages : public Course {
 protected:
  std::string whyNoBrowser() {
    write("empty.html", "<p>");
    return evaluated("empty.html", "all('p').length") == "1"
               ? ""
               : "there is no Chromium that can read " + path() +
                     "; one that is a snap needs TMPDIR in the home folder";
  }

  // Evaluates JavaScript in a copy of the page in a frame of that width, where `all(selector)` finds
  // elements.
  std::string evaluated(const std::string& page, const std::string& expression, int width = 380) {
    write("probe.html", fmt::format(R"(<iframe src="{}" width="{}"></iframe><script>onload = () => {{
      const page = frames[0].document, all = (selector) => [...page.querySelectorAll(selector)];
      document.body.textContent = "[[" + ({}) + "]]"; }}</script>)",
                                    page, width, expression));
    const std::string dom = shell(
                                "$(command -v chromium || command -v chromium-browser || echo google-chrome) "
                                "--headless --no-sandbox --disable-gpu "
                                "--disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' "
                                "--allow-file-access-from-files "
                                "--user-data-dir=profile --dump-dom file://$PWD/probe.html")
                                .out;
    if (dom.find("[[") == std::string::npos) return "";
    const size_t start = dom.find("[[") + 2;
    return dom.substr(start, dom.rfind("]]") - start);
  }
};

TEST_F(Pages, ShowTheScoreTheFindingAndWhyAndKeepAStudentsTextAsText) {
  SKIP_OUTSIDE_CI_IF(whyNoBrowser());
  const std::string name = "<img src=x> #1?";
  submit(name, R"(echo '</pre><script>alert(1)</script>' >&2
    case $1 in a+) grep 'a$' ;; *) grep -E -e "$1" ;; esac)");
  submit("right");
  ASSERT_EQ(grade().status, 0);

  EXPECT_EQ(
      evaluated("out/index.html",
                "[all('img, script').length, all('.spread .bar').filter(bar => bar.offsetHeight).length, "
                "all('.badge').map(b => b.innerText), all('th a')[0].getAttribute('href')].join(' ')"),
      "0 2 pass,fail,pass,pass %3Cimg%20src%3Dx%3E%20%231%3F/report.html");
  EXPECT_EQ(evaluated("out/%3Cimg%20src%3Dx%3E%20%231%3F/report.html",
                      "[all('img, script, link').length, all('h1')[0].innerText.length, "
                      "all('.score')[0].innerText, all('dd').slice(0, 4).map(d => d.innerText),"
                      "all('.chain .state').length, all('pre')[0].innerText.includes('alert(1)'), "
                      "page.documentElement.scrollWidth <= 380].join(' ')"),
            "0 15 7.5 / 10 a+,ab,match,no match 3 true true");
}

TEST_F(Pages, SayWhatEachFeatureEarnedAndWhoSharesAFaultOnAPhoneAndADesktop) {
  SKIP_OUTSIDE_CI_IF(whyNoBrowser());
  assign("scoring: partial");
  submit(std::string(60, 'w'), kPlusIsStar);
  submit("twin", kPlusIsStar);
  submit("right");
  ASSERT_EQ(grade().status, 0);

  const std::string fits = "page.documentElement.scrollWidth <= page.documentElement.clientWidth";
  for (const int width : {320, 1400}) {
    EXPECT_THAT(
        evaluated("out/twin/report.html",
                  "[" + fits +
                      ", all('.mark').map(mark => mark.innerText.replace(/\\s+/g, ' ')).join('|'), "
                      "all(all('.mark a')[0].hash).length].join('|')",
                  width),
        testing::MatchesRegex(
            R"(true\|Search pass .* 7.5 / 7.5 No fault.*\|Many fail r\+ 0\.[0-9]+ / 2.5 A fault .* 100% of the matches .*)"
            R"( Smallest failing case: a\+ on the empty string, expected no match, got match.\|1)"));
    EXPECT_EQ(evaluated("out/index.html",
                        "[" + fits +
                            ", all('.shared').map(fault => fault.firstChild.innerText.trim()), all('.shared "
                            "a').length].join('|')",
                        width),
              "true|2 of 3|2");
  }
}

}  // namespace
}  // namespace rxcheck
