"""`rbcweb verify`: check a signed package, with no server or database."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from calc.package.keys import read_keys
from calc.package.verify import Verdict, verify


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("package", type=Path, metavar="PACKAGE", help="a return's package, or a period's zip of them")
    parser.add_argument("--key", type=Path, metavar="FILE", help="the site's public keys, from /signing-keys.pem")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(options: Namespace) -> int:
    """0 only when the hashes, the signer and the recomputation all hold."""
    keys = []
    try:
        keys = read_keys(options.key.read_bytes()) if options.key else []
    except (OSError, ValueError) as problem:
        reason = problem.strerror if isinstance(problem, OSError) else problem
        print(f"Cannot use {options.key} as a key: {reason}.", file=sys.stderr)
    verdict = verify(options.package, keys)
    if options.json:
        print(json.dumps(verdict.to_data(), ensure_ascii=False, indent=2))
    else:
        print(*map(_printable, _lines(verdict)), "Verified." if verdict.ok else "NOT verified.", sep="\n")
    return 0 if verdict.ok else 1


def _lines(verdict: Verdict) -> Iterator[str]:
    for package in verdict.packages:
        yield from _lines(package)
    yield verdict.name
    if about := verdict.about:
        said = (about.get("reference"), about.get("state"), about.get("made_at"), about.get("demo") and "DEMO")
        yield "  " + " · ".join(str(each) for each in said if each)
    for name, check in verdict.checks.items():
        yield f"  {name.capitalize():<15}{'ok' if check.ok else 'FAILED'}"
        yield from (f"    {remark}" for remark in (*check.problems, *check.notes))
    for each in verdict.differences:
        yield f"    {each.key}: filed {_shown(each.filed)}, recomputed {_shown(each.recomputed)}"
    yield ""


def _shown(value: float | str | None) -> str:
    return "nothing" if value is None else str(value)


def _printable(line: str) -> str:
    """Names come from the package, and must not be able to write lines of their own."""
    return "".join(letter if letter.isprintable() else "?" for letter in line)
