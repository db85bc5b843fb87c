"""Compares `rxcheck serve` with each installed engine, on texts that rxcheck's generators did not make.

A text is a random row of tokens, so most are odd and many are malformed. With --damaged, a character or two
is then dropped, doubled or put in. Each disagreement is a fault of the oracle or of the engine.
"""

import argparse
import os
import random
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from urllib.parse import quote

import yaml

ENGINES = Path(__file__).resolve().parent.parent / "impls/engines"
COMPARED = "python node node-u node-v pcre2-utf perl java re2 go rust ruby glibc glibc-bre".split()
LEAST_JUDGED = 0.95
COMMON = [*"aaabbbc1 -_,.*+?||(())[]^${}", *r"\d \w \s \b [ab] [^a] [a-c] {2} {1,2} (?:".split()]
RARE = [*("\\" + c for c in "aAbBcDeEfGhHkKnNopPQrRStuvVWxXyzZ0123.-]/<>&"), *"&!#:<>=é\n",
        *r"{,2} {2,} {2,1} {0} *? +? ?? *+ ++ (?= (?! (?<= (?<! (?> (?| (?i) (?i: (?-i) (?s) (?m) (?x) "
        r"(?# (?<n> (?P<n> (?P=n) \k<n> (?1) (?R) (?(1) [[:alpha:]] [: :] && -- "
        r"\x41 \x{41} \u0041 \101 \cA \p{L} \pL".split()]
SETS = r"[ [ [^ ] ] ] a b c - - ^ && -- ~~ \d \W \] \b \Q \E [:alpha:] [:^digit:] [.a.] [=a=] : . 1 A".split()
GROUPS = [*r"( ( ) ) ) ) a b | * ? + {2} {0,2} \1 \2 \10 (?: (?= (?! (?<= (?<! (?> (?| (?<n> (?P<n> "
          r"(?'n' \k<n> "
          r"\g1 \g{-1} \g<1> (?P=n) (?&n) (?1) (?-1) (?(1) (?(<n>) (?(?= (?i) (?x) (?x: (?#) \K \G \R ^ $ \b "
          r"\( \) \| \{2\} \+ #".split(" "), " "]
SUBJECTS = ["", "a", "b", "ab", "aab", "abc", "A", "1", "a b", "-", "a\n", "{", "]"]


def command_of(engine: str, programs: Path) -> list[str]:
    """As rxcheck starts the engine's server."""
    words = shlex.split(yaml.safe_load((ENGINES / engine / "engine.yaml").read_text())["exec"])
    texts = [re.fullmatch(r"\{text:(.*)\}", word) for word in words]
    words = [(ENGINES / engine / text[1]).read_text() if text else word for word, text in zip(words, texts)]
    return [str(programs / words[0]) if words[0].startswith("rxcheck-") else words[0], *words[1:]]


def replies(command: list[str], requests: list[str]) -> list[str]:
    """The first is to hello. A server that dies is started again, and "crash" stands for its reply."""
    lines: list[str] = []
    while len(lines) <= len(requests):
        rest = requests[max(len(lines) - 1, 0):]
        # Java's server compiles itself in its working folder.
        with tempfile.TemporaryDirectory() as folder:
            run = subprocess.run(command, input="\n".join(["hello\t1", *rest, ""]), capture_output=True,
                                 text=True, cwd=folder, env={**os.environ, "LC_ALL": "C.UTF-8"})
        if not run.stdout:
            sys.exit(f"{command[0]} did not start: {run.stderr}")
        lines += [*run.stdout.split("\n")[1 if lines else 0:-1], "crash"]
    return lines[:len(requests) + 1]


def text_from(rng: random.Random, options: argparse.Namespace) -> str:
    own = {"sets": SETS, "groups": GROUPS}.get(options.tokens)
    text = "".join(rng.choice(own or (RARE if rng.random() < 0.2 else COMMON))
                   for _ in range(rng.randint(1, 8 if own else 6)))
    text = f"[{text}]" if own is SETS else text
    for _ in range(rng.randint(1, 2) if options.damaged else 0):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(["", text[at:at + 1] * 2, chr(rng.randint(32, 126))]) + text[at + 1:]
    return text


def whole(reply: str) -> str:
    """Without the unset groups at the end of a match, which a server may leave off."""
    return re.sub(r"(;-)+(?=\t|$)", "", reply.replace("-1,-1", "-"))


def compare(engine: str, options: argparse.Namespace) -> bool:
    rng = random.Random(options.seed)
    texts = [text_from(rng, options) for _ in range(options.texts)]
    requests = ["\t".join(quote(field, safe="") for field in [options.request, text, *options.subjects])
                for text in texts]
    hello, *theirs = replies(command_of(engine, options.rxcheck.parent), requests)
    version = re.search(r"version=\D*([\d.]+)", hello)
    manifest = yaml.safe_load((ENGINES / engine / "engine.yaml").read_text())
    flavor = manifest["flavor"] + (f"@{version[1]}" if version else "")
    rules = ",".join(f"{rule}={value}" for rule, value in manifest.get("rules", {}).items())
    dialect = ["--dialect", manifest["dialect"]] if "dialect" in manifest else []
    serve = [str(options.rxcheck), "serve", "--flavor", flavor, "--rules", rules, *dialect]
    _, *ours = replies(serve, requests)
    unjudged = Counter(re.sub(r" at column.*", "", one.split("\t")[1])
                       for one in ours if one.startswith("unsupported"))
    differing = [(text, our, their) for text, our, their in zip(texts, ours, theirs)
                 if not our.startswith("unsupported") and whole(our) != whole(their)
                 and not their.startswith("limit")
                 and not (our.startswith("error") and their.startswith("error"))]
    judged = 1 - sum(unjudged.values()) / len(texts)
    print(f"{engine} as {flavor}: {judged:.1%} judged, {len(differing)} disagree")
    for text, our, their in sorted(set(differing), key=lambda row: (len(row[0]), row))[:options.show]:
        print(f"  {text!r:24} ours {our[:50]!r}, theirs {their[:60]!r}")
    for reason, count in unjudged.most_common(options.show if options.reasons else 0):
        print(f"  {count:6} {reason}")
    return judged >= LEAST_JUDGED and not differing


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: Path(path).resolve())
    parser.add_argument("engines", nargs="*", default=COMPARED)
    parser.add_argument("--texts", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--tokens", choices=["all", "sets", "groups"], default="all")
    parser.add_argument("--damaged", action="store_true")
    parser.add_argument("--request", default="search", help="such as find, or search/i")
    parser.add_argument("--subjects", nargs="+", default=SUBJECTS)
    parser.add_argument("--show", type=int, default=10, help="how many disagreements, shortest first")
    parser.add_argument("--reasons", action="store_true", help="also show why texts were not judged")
    options = parser.parse_args()
    return 0 if all([compare(engine, options) for engine in options.engines]) else 1


if __name__ == "__main__":
    sys.exit(main())
