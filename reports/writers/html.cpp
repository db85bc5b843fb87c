#include "reports/writers/html.h"
#include "support/text/unicode.h"

#include <fmt/format.h>

namespace rxcheck::html {
namespace {

constexpr std::string_view kStyle = R"(
:root { color-scheme: light dark; --ink: #1c2330; --soft: #596275; --line: #d9dde5; --paper: #fff; --panel: #f4f6f9;
  --pass: #14692e; --pass-bg: #e2f5e7; --fail: #b0202b; --fail-bg: #fde9ea; --blocked: #7a5200; --blocked-bg: #fff2cf;
  --accent: #2b5fc7 }
@media (prefers-color-scheme: dark) { :root { --ink: #e5e8ee; --soft: #a2abbb; --line: #363d4b; --paper: #15181e;
  --panel: #1f242d; --pass: #7fd796; --pass-bg: #17321f; --fail: #ff9ba1; --fail-bg: #42191d; --blocked: #f0ca6e;
  --blocked-bg: #3a2e0e; --accent: #8db1ff } }
body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 60rem;
  margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { margin: 0; font-size: 1.8rem } h2 { margin: 2rem 0 .6rem; font-size: 1.25rem } h3 { margin: 0 0 .6rem }
a { color: var(--accent) } .soft { color: var(--soft) }
header { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: baseline; gap: 0 2rem }
header > * { min-width: 0 } header p { margin: 0 } .score { font-size: 2.2rem; font-weight: 700; white-space: nowrap }
code, pre { font: .92rem/1.45 ui-monospace, "DejaVu Sans Mono", monospace; white-space: pre-wrap;
  overflow-wrap: anywhere }
code { background: var(--panel); border-radius: 4px; padding: .1rem .35rem }
pre { background: var(--panel); border-radius: 6px; padding: .5rem .7rem; margin: 0; max-height: 20rem; overflow: auto }
.invisible { background: var(--blocked-bg) } .space { position: relative }
.space::after { content: ""; position: absolute; inset: auto .08em .15em; height: .25em; border: solid var(--accent);
  border-width: 0 1.5px 1.5px }
.wide { overflow-x: auto } table { border-collapse: collapse; width: 100% }
th, td { text-align: left; padding: .35rem .6rem; border-bottom: 1px solid var(--line); overflow-wrap: normal }
thead th { color: var(--soft); font-size: .85rem } .number { text-align: right; white-space: nowrap }
tbody th { font-weight: 500 }
.badge { border-radius: 1rem; padding: .05rem .6rem; font-size: .85rem; font-weight: 600; white-space: nowrap }
.pass { color: var(--pass); background: var(--pass-bg) } .fail { color: var(--fail); background: var(--fail-bg) }
.blocked { color: var(--blocked); background: var(--blocked-bg) }
.undeclared { color: var(--soft); background: var(--panel) }
.mark { display: grid; grid-template-columns: minmax(0, 1fr) max-content; gap: .2rem 1rem; padding: .6rem 0;
  border-bottom: 1px solid var(--line) }
.mark h3 { margin: 0; font-size: 1rem } .mark h3 .soft { font-weight: 400 } .mark .number { font-weight: 700 }
.mark p, .mark details { grid-column: 1 / -1; margin: 0 } summary { cursor: pointer; color: var(--soft) }
.mistake, .adjusted { background: var(--blocked-bg); border-radius: 8px; padding: .6rem 1rem; margin: .6rem 0 }
.mistake p { margin: .2rem 0 }
.grid { width: auto } .grid th, .grid td { padding: .3rem .4rem } .grid thead th { vertical-align: bottom }
.grid tbody th > * { display: inline-block; width: max-content; max-width: min(15rem, 70vw); overflow-wrap: break-word }
.grid .item { text-align: center } .grid .item .badge { padding: .05rem .4rem }
.shared { display: grid; grid-template-columns: 5.5rem minmax(0, 1fr); gap: 1rem; padding: .5rem 0;
  border-bottom: 1px solid var(--line) }
.shared .bar { height: .4rem; min-width: 2px; background: var(--fail); border-radius: 3px } .shared p { margin: 0 }
.finding { border: 1px solid var(--line); border-left: 4px solid var(--fail); border-radius: 8px; padding: 1rem;
  margin: 1rem 0 }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .4rem 1.2rem; margin: 0 }
dt { color: var(--soft) } dd { margin: 0 } figure { margin: 0 } figcaption { color: var(--soft); font-size: .9rem }
.chain { display: flex; flex-wrap: wrap; align-items: center; gap: .5rem 0; margin: .3rem 0 }
.chain .step { display: flex; align-items: center; min-width: 0 }
.chain .state { border: 2px solid var(--soft); border-radius: 1.2rem; padding: .25rem .8rem; background: none }
.chain .state.pass { border: 4px double var(--pass) } .chain .state.fail { border-color: var(--fail) }
.chain .arrow { position: relative; flex: none; margin: 0 .5rem 1.6rem .15rem; padding: 0 .8rem .15rem;
  border-bottom: 2px solid var(--soft) }
.chain .arrow::after { content: ""; position: absolute; right: -8px; bottom: -6px; border: 5px solid transparent;
  border-left: 8px solid var(--soft); border-right: 0 }
.spread { display: grid; grid-template-columns: repeat(11, 1fr); gap: 4px; align-items: end; text-align: center;
  font-size: .8rem; white-space: nowrap }
.spread .bar { background: var(--accent); border-radius: 3px 3px 0 0 }
.spread .band { border-top: 1px solid var(--line); color: var(--soft) }
.plot { max-width: 30rem; display: block; fill: none } .plot path { stroke: var(--soft) } .plot circle { fill: var(--fail) }
.plot polyline { stroke: var(--fail); stroke-width: 2 } .plot text { fill: var(--soft); font-size: 13px; text-anchor: end }
footer { margin-top: 2rem; color: var(--soft); font-size: .9rem }
@media (max-width: 34rem) { dl { grid-template-columns: minmax(0, 1fr); gap: 0 } dd { margin-bottom: .5rem }
  .spread { font-size: .65rem; gap: 2px } }
)";

}  // namespace

std::string escaped(std::string_view text) {
  std::vector<std::string> lines = split(text, '\n');
  for (std::string& line : lines) line = visible(replaced(line, '\t', "  "));
  return replaced(replaced(replaced(replaced(join(lines, "\n"), '&', "&amp;"), '<', "&lt;"), '>', "&gt;"),
                  '"', "&quot;");
}

std::string code(std::string_view text) {
  if (text.empty()) return R"(<span class="soft">the empty string</span>)";
  std::string shown;
  for (const CodePoint c : decoded(text)) {
    shown += c == ' '         ? R"(<span class="space" title="a space"> </span>)"
             : isInvisible(c) ? fmt::format(R"(<span class="invisible" title="U+{:04X}">{}</span>)",
                                            uint32_t{c}, revealed(encoded(c)))
                              : escaped(encoded(c));
  }
  return fmt::format("<code>{}</code>", shown);
}

std::string anchorOf(const Finding& finding, std::string_view target) {
  return fmt::format("finding-{:x}", hashOf(target, hashOf(finding.id)));
}

std::string badge(FeatureResult result) {
  return fmt::format(R"(<span class="badge {0}">{0}</span>)", nameOf(result));
}

std::string table(const std::string& headings, const std::string& rows) {
  return fmt::format(
      "<div class=\"wide\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
      headings, rows);
}

std::string page(std::string_view title, std::string_view body, std::string_view ownStyle) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{}</title>
<style>{}{}</style>
</head>
<body>
{}</body>
</html>
)",
                     escaped(title), kStyle, ownStyle, body);
}

}  // namespace rxcheck::html
