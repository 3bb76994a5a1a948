"""`rbcweb verify`: check a signed package, with no server or database."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from calc.package.archive import Unreadable
from calc.package.keys import read_keys
from calc.package.verify import Keys, Verdict, verify
from calc.text import Text, printed_width
from rbcweb.commands.corrections import today_lines
from rbcweb.commands.files import reason_for
from rbcweb.commands.printout import add_language_option, as_json

_CHECKS = {
    "hashes": Text("Hashes", "ค่าแฮช"),
    "signer": Text("Signer", "ผู้ลงลายมือชื่อ"),
    "recomputation": Text("Recomputation", "การคำนวณซ้ำ"),
}
_OK, _FAILED = Text("ok", "ผ่าน"), Text("FAILED", "ไม่ผ่าน")
_VERIFIED, _REFUTED = Text("Verified.", "ผ่านการตรวจสอบ"), Text("NOT verified.", "ไม่ผ่านการตรวจสอบ")
_INCOMPLETE = Text("INCOMPLETE", "ไม่ครบถ้วน")
_AS_SIGNED = Text(
    "Verified as signed, but NOT every figure was recomputed.", "ค่าแฮชและลายมือชื่อผ่านการตรวจสอบ แต่ไม่ได้คำนวณซ้ำครบทุกตัวเลข"
)
_UNUSABLE_KEY = Text("Cannot use {file} as a key: {reason}.", "ใช้ {file} เป็นกุญแจไม่ได้: {reason}")
_DIFFERENCE = Text("{key}: filed {filed}, recomputed {recomputed}", "{key}: นำส่ง {filed} คำนวณซ้ำได้ {recomputed}")
_NOTHING = Text("nothing", "ไม่มีค่า")
_WIDTH = 15


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("package", type=Path, metavar="PACKAGE", help="a return's package, or a period's zip of them")
    parser.add_argument("--key", type=Path, metavar="FILE", help="the site's public keys, from /signing-keys.pem")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_language_option(parser)


def run(options: Namespace) -> int:
    """0 only when the hashes, the signer and the recomputation all hold. See Verdict.not_recomputed."""
    language = options.language
    verdict = verify(options.package, _keys(options.key, language) if options.key else [])
    if options.json:
        print(as_json(verdict.to_data(), allow_nan=True))  # an altered package may hold any number
    else:
        outcome = (_VERIFIED if verdict.recomputed else _AS_SIGNED) if verdict.ok else _REFUTED
        print(*map(_printable, _lines(verdict, language)), outcome.in_language(language), sep="\n")
    return 0 if verdict.ok else 1


def _keys(file: Path, language: str) -> Keys:
    """With none, the other two checks still run."""
    try:
        return read_keys(file.read_bytes())
    except (OSError, Unreadable) as problem:
        reason = reason_for(problem) if isinstance(problem, OSError) else problem.why
        print(_UNUSABLE_KEY.format(file=file, reason=reason).in_language(language), file=sys.stderr)
        return []


def _lines(verdict: Verdict, language: str) -> Iterator[str]:
    for package in verdict.packages:
        yield from _lines(package, language)
    yield verdict.name
    if about := verdict.about:
        said = (about.get("reference"), about.get("state"), about.get("made_at"), about.get("demo") and "DEMO")
        yield "  " + " · ".join(str(each) for each in said if each)
    for name, check in verdict.checks.items():
        held = _INCOMPLETE if name == "recomputation" and not verdict.recomputed else _OK
        label, outcome = (words.in_language(language) for words in (_CHECKS[name], held if check.ok else _FAILED))
        yield f"  {label}{' ' * (_WIDTH - printed_width(label))}{outcome}"
        yield from (f"    {remark.in_language(language)}" for remark in (*check.problems, *check.notes))
    for each in () if verdict.not_recomputed and verdict.today else verdict.differences:  # today's lines give both
        filed, recomputed = (_NOTHING if value is None else value for value in (each.filed, each.recomputed))
        yield "    " + _DIFFERENCE.format(key=each.key, filed=filed, recomputed=recomputed).in_language(language)
    if verdict.today:
        yield from (f"  {line}" for line in today_lines(verdict.today, language))
    yield ""


def _printable(line: str) -> str:
    """Names come from the package, and must not be able to write lines of their own."""
    return "".join(letter if letter.isprintable() else "?" for letter in line)
