"""Usage: serve.py [FAULT | --list | --check]. An engine with bytes, replace, split and partial matching.

--check tries each fault's witness with the fault off and on.
"""

import re
import sys
import warnings
from pathlib import Path
from urllib.parse import quote, unquote_to_bytes

# Run as a script, this file has its own folder on the path; the package is found from the folder above.
sys.path[0] = str(Path(__file__).resolve().parent.parent)

from calls.automaton import TooLarge, Unsupported  # noqa: E402
from calls.catalogue import FAULTS  # noqa: E402
from calls.engine import UNSET, Engine  # noqa: E402
from calls.prefix import Prefixes  # noqa: E402
from calls.replace import replace  # noqa: E402
from calls.split import split  # noqa: E402
from calls.text import Text  # noqa: E402
from serving import print_rows, require_known, serve  # noqa: E402

FEATURES = ("Match,Search,Span,Groups,Set,Rep,Any,Many,Opt,Range,NegSet,Escape,Anchor,InnerAnchor,IgnoreCase,"
            "Empty,Boundary,NonBoundary,Shorthand,Lazy,NonCapturing,Named,CodeEscape,Newline,Multiline,"
            "DotAll,TextAnchor,Unicode,FindAll,Lookahead,Lookbehind,Bytes,InvalidUtf8,Replace,Split,Prefix")
# Python's templates have few forms, so these are ECMAScript's and .NET's, which leave more room for faults.
RULES = ("words=ascii,case=ascii,invalid-utf8=replaced,byte-case=ascii,prefix=exact,template-sign=dollar,"
         "template-digits=two-if-group,template-zero=match,template-braces=number,template-name=braces,"
         "template-match=taken,template-sides=subject,template-escape=doubled,template-missing=text")


def spans_for(op: str, engine: Engine, text: Text) -> str:
    spans = engine.first(text) if op == "find" else [found[0] for found in engine.every(text)]
    written = ["-" if span == UNSET else f"{text.offsets[span[0]]},{text.offsets[span[1]]}" for span in spans]
    return (";" if op == "find" else " ").join(written) or "-"


def answers(op: str, engine: Engine, fields: list[bytes]) -> list[str]:
    if op == "replace":
        return [quote(replace(engine, fields[0], engine.read(subject))) for subject in fields[1:]]
    texts = [engine.read(subject) for subject in fields]
    if op == "split":
        return ["".join(quote(piece) + ";" for piece in split(engine, text)) for text in texts]
    if op in ("find", "find-all"):
        return [spans_for(op, engine, text) for text in texts]
    if op == "prefix":
        prefixes = Prefixes(engine)
        verdicts = [prefixes.can_extend(text.chars) for text in texts]
    else:
        verdicts = [engine.matches(text) if op == "match" else bool(engine.first(text)) for text in texts]
    return ["".join("1" if verdict else "0" for verdict in verdicts)]


def reply(fields: list[str], fault: str) -> list[str]:
    op, _, flags = fields[0].partition("/")
    if op == "hello":
        return ["ok", "name=calls", "protocol=2", "flavor=python@3.11", "rules=" + RULES,
                "features=" + FEATURES]
    pattern, *rest = map(unquote_to_bytes, fields[1:])
    try:
        return ["ok", *answers(op, Engine(pattern, flags, fault), rest)]
    except re.error as error:
        return ["error", quote(str(error), safe=" ")]
    except Unsupported as error:
        return ["unsupported", str(error)]
    except (TooLarge, RecursionError) as error:
        return ["limit", str(error)]


def check_witnesses() -> int:
    failures = 0
    for fault in FAULTS:
        for name in ("", fault.name):
            status, answer = reply(fault.request, name)
            is_right = unquote_to_bytes(answer) == unquote_to_bytes(fault.right)
            if status != "ok" or is_right == bool(name):
                print(f"{fault.name}: {status} {answer} with the fault {'on' if name else 'off'}")
                failures += 1
    print(f"{len(FAULTS)} witnesses, {failures} failures")
    return int(failures > 0)


def main(fault: str = "") -> int:
    # It warns of sets that a later version may read in another way.
    warnings.simplefilter("ignore")
    if fault == "--check":
        return check_witnesses()
    if fault == "--list":
        print_rows((one.name, "calls", one.blame, one.op, one.pattern, one.subject) for one in FAULTS)
        return 0
    require_known(fault, (one.name for one in FAULTS))
    serve(lambda fields: reply(fields, fault))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
