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
      "0 2 ✓,0,✓,✓ %3Cimg%20src%3Dx%3E%20%231%3F/report.html");
  EXPECT_EQ(evaluated("out/%3Cimg%20src%3Dx%3E%20%231%3F/report.html",
                      "[all('img, script, link').length, all('h1')[0].innerText.length, "
                      "all('.score')[0].innerText, all('dd').slice(0, 4).map(d => d.innerText),"
                      "all('pre')[0].innerText.split(':')[0], all('pre')[1].innerText.includes('alert(1)'), "
                      "page.documentElement.scrollWidth <= 380].join(' ')"),
            "0 15 7.5 / 10 a+,ab,match,no match Backtracking true true");
}

TEST_F(Pages, NothingIsCutOffNoWordIsBrokenAndASpaceIsDrawn) {
  SKIP_OUTSIDE_CI_IF(whyNoBrowser());
  write(
      "course/a.yaml",
      "format: 1\ncases: 1\nscoring: partial\ntarget: {cmd: 'sh main.sh {pattern}'}\nrubric: {Search: 10, "
      "Any: 1, "
      "Many: 1, Opt: 1, Rep: 1, Set: 1, Range: 1, NegSet: 1, Class: 1, Anchor: 1, InnerAnchor: 1, Empty: 1}");
  submit("Wolfeschlegelsteinhausen", "grep -v ' ' | " + std::string(kRight));
  submit(std::string(60, 'w'), kPlusIsStar);
  submit("twin", kPlusIsStar);
  ASSERT_EQ(grade().status, 0);

  const std::string fits =
      "all('body *').every(one => one.closest('pre') || one.getBoundingClientRect().right <= "
      "page.documentElement.clientWidth)";
  for (const auto& [width, layout] : {std::pair{320, "block"}, {1200, "block"}, {1500, "table"}}) {
    EXPECT_EQ(evaluated("out/index.html",
                        "[" + fits +
                            ", frames[0].getComputedStyle(all('.grid')[0]).display, "
                            "all('.grid a').find(a => a.innerText[0] == 'W').offsetHeight < 30, "
                            "all('.shared')[0].innerText.replace(/\\s+/g, ' ').slice(0, 33)].join('|')",
                        width),
              fmt::format("true|{}|true|2 of 3 The program treats + as *,", layout))
        << width;
  }
  EXPECT_EQ(evaluated("out/Wolfeschlegelsteinhausen/report.html",
                      "[" + fits +
                          ", frames[0].getComputedStyle(all('.space')[0], '::after').borderTopWidth, "
                          "frames[0].getComputedStyle(all('.space')[0], '::after').borderBottomStyle, "
                          "all('.mark a').every(link => all(link.hash).length == 1)].join('|')",
                      320),
            "true|0px|solid|true");
}

}  // namespace
}  // namespace rxcheck
