"""Checking a package. Its hashes, its signer and its figures are each judged by themselves."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import BadZipFile, ZipFile

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

from calc import ENGINE_VERSION
from calc.corrections import Today
from calc.findings import Finding, InvalidReturn
from calc.package import hashes, layout, words
from calc.package.archive import Archive, Unreadable
from calc.package.keys import key_id
from calc.package.misreading import RELEASE, Misreading
from calc.package.recomputation import Difference, Recomputed, differences
from calc.rulebooks.book import RulebookError
from calc.tables.parsing import exported
from calc.text import Text

Keys = Sequence[Ed25519PublicKey]


@dataclass(frozen=True)
class Check:
    """It holds when it has no problems. `notes` are true either way."""

    problems: tuple[Text, ...] = ()
    notes: tuple[Text, ...] = ()

    @property
    def ok(self) -> bool:
        return not self.problems

    def to_data(self) -> dict[str, Any]:
        """English under each plain key and Thai beside it, as in a finding."""
        said = {"problems": self.problems, "notes": self.notes}
        return {
            "ok": self.ok,
            **{key: [each.en for each in remarks] for key, remarks in said.items()},
            **{f"{key}_th": [each.th for each in remarks] for key, remarks in said.items()},
        }


@dataclass(frozen=True)
class Verdict:
    """`about` is what the manifest says of the package. A period's zip has a verdict for each of its `packages`.

    `today` is what corrections since the package's rulebook would make of it. It fails no check.
    `not_recomputed` has the keys of the figures that rest on a misreading of the file, and so on the signature alone.
    """

    name: str
    hashes: Check
    signer: Check
    recomputation: Check
    about: dict[str, Any] = field(default_factory=dict)
    differences: tuple[Difference, ...] = ()
    packages: tuple["Verdict", ...] = ()
    today: Today | None = None
    not_recomputed: tuple[str, ...] = ()

    @property
    def checks(self) -> dict[str, Check]:
        return {"hashes": self.hashes, "signer": self.signer, "recomputation": self.recomputation}

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks.values())

    @property
    def recomputed(self) -> bool:
        """Whether every filed figure was worked out again, and agreed."""
        return self.recomputation.ok and not any(each.not_recomputed for each in (self, *self.packages))

    def to_data(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "ok": self.ok,
            "package": self.about,
            "verifier_engine_version": ENGINE_VERSION,
            **{name: check.to_data() for name, check in self.checks.items()},
            "differences": [asdict(each) for each in self.differences],
            "recomputed": self.recomputed,
            "not_recomputed": list(self.not_recomputed),
            "today": self.today.to_data() if self.today else None,
            "packages": [each.to_data() for each in self.packages],
        }


def verify(path: Path, keys: Keys) -> Verdict:
    """Whatever is wrong with the file is in the verdict, and is never raised. With no keys, the signer cannot hold."""
    return _verify(path, path.name, keys, nested=False)


def _verify(path: Path, name: str, keys: Keys, *, nested: bool) -> Verdict:
    try:
        zipped = ZipFile(path)
    except OSError as problem:
        return _unreadable(name, words.CANNOT_OPEN.format(name=name, reason=problem.strerror))
    except (BadZipFile, ValueError, NotImplementedError):
        return _unreadable(name, words.NOT_ZIP.format(name=name))
    with zipped:
        archive = Archive(zipped)
        try:
            about = {key: value for key, value in archive.manifest.items() if key != "files"}
        except Unreadable as problem:
            return _unreadable(name, problem.why)
        listed = Check(_problems(hashes.against_manifest, archive))
        verdict = Verdict(name, listed, _signer(archive, keys), Check(), about)
        is_period = about.get("type") == "period" and not nested
        return _of_period(archive, verdict, keys) if is_period else _of_return(archive, verdict)


def _unreadable(name: str, why: Text) -> Verdict:
    unchecked = Check((words.UNCHECKED,))
    return Verdict(name, Check((why,)), unchecked, unchecked)


def _problems(check: Callable[[Archive], Iterable[Text]], archive: Archive) -> tuple[Text, ...]:
    found: list[Text] = []
    try:
        found.extend(check(archive))
    except (Unreadable, LookupError, TypeError, AttributeError, ValueError) as problem:
        found.append(_explain(problem))
    return tuple(found)


def _explain(problem: Exception) -> Text:
    match problem:
        case Unreadable():
            return problem.why
        case InvalidReturn():
            return Text(str(problem), "; ".join(each.message.th for each in problem.errors[:5]))
        case RulebookError():
            return Text.same(str(problem))
    return words.MALFORMED.format(problem=problem)


def _signer(archive: Archive, keys: Keys) -> Check:
    named = str(archive.manifest.get("key_id"))
    key = {key_id(each): each for each in keys}.get(named)
    if not keys:
        return Check((words.NO_KEY,))
    if key is None:
        return Check((words.OTHER_KEY.format(key=named),))
    try:
        key.verify(archive.read(layout.SIGNATURE), archive.read(layout.MANIFEST))
    except Unreadable as problem:
        return Check((problem.why,))
    except InvalidSignature:
        return Check((words.BAD_SIGNATURE,))
    return Check(notes=(words.SIGNED.format(key=named),))


def _of_return(archive: Archive, verdict: Verdict) -> Verdict:
    problems = dict.fromkeys([*verdict.hashes.problems, *_problems(hashes.against_signatures, archive)])
    return _with_recomputation(archive, replace(verdict, hashes=Check(tuple(problems))))


def _with_recomputation(archive: Archive, verdict: Verdict) -> Verdict:
    notes = []
    try:
        filed = archive.json(layout.RESULTS)
        if (engine := filed["engine_version"]) != ENGINE_VERSION:
            notes.append(words.OTHER_ENGINE.format(filed=engine, own=ENGINE_VERSION))
        again = Recomputed.of(archive)
        found = differences(filed, again.result)
    except Exception as problem:  # an altered rulebook or input can break a calculation in any way
        failed = Check((words.CANNOT_RECOMPUTE.format(reason=_explain(problem)),), tuple(notes))
        return _as_misread(archive, verdict, notes) or replace(verdict, recomputation=failed)
    if not found:
        doubts = (words.DOUBT.format(finding=words.located(each)) for each in _new_doubts(filed, again))
        return _with_today(again, verdict, (*notes, words.AGREE.format(count=len(filed["figures"])), *doubts))
    if misread := _as_misread(archive, verdict, notes):
        return misread
    if notes:
        notes.append(words.MAYBE_CORRECTED)
    failed = Check((words.DIFFER.format(count=len(found)),), tuple(notes))
    return replace(verdict, recomputation=failed, differences=tuple(found))


def _new_doubts(filed: dict[str, Any], again: Recomputed) -> list[Finding]:
    """The reader's warnings that the filer was never shown: one of each kind."""
    shown = {each["code"] for each in filed["warnings"]}
    found = (each for each in again.ret.warnings if each.needs == exported.PARAMETER and each.code not in shown)
    return list({each.code: each for each in reversed(list(found))}.values())


def _as_misread(archive: Archive, verdict: Verdict, notes: Sequence[Text]) -> Verdict | None:
    """None unless a misreading of its file explains why the package does not recompute."""
    try:
        misread = Misreading.of(archive)
    except Exception:  # then the failure that led here stands
        return None
    if misread is None:
        return None
    keys, count = misread.not_recomputed(), len(misread.filed["figures"])
    said = words.PARTLY_RECOMPUTED if misread.result else words.NONE_RECOMPUTED
    extent = said.format(count=count, agree=count - len(keys), others=len(keys))
    cause = words.MISREAD.format(release=RELEASE, finding=words.located(misread.causes[0]))
    verdict = replace(verdict, differences=tuple(misread.differences()), not_recomputed=keys)
    return _with_today(misread, verdict, (*notes, cause, extent))


def _with_today(again: Recomputed | Misreading, verdict: Verdict, notes: tuple[Text, ...]) -> Verdict:
    try:
        return replace(verdict, recomputation=Check(notes=notes), today=again.today())
    except Exception as problem:  # the filed figures hold, whatever today's rules make of the file
        return replace(verdict, recomputation=Check(notes=(*notes, words.NO_TODAY.format(reason=_explain(problem)))))


def _of_period(archive: Archive, verdict: Verdict, keys: Keys) -> Verdict:
    """Each of the period's checks holds only if it holds for every package."""
    packages = tuple(_of_member(archive, name, keys) for name in archive.manifest["files"])
    checks: dict[str, Any] = {}
    for kind, own in verdict.checks.items():
        failed = tuple(words.FAILS_FOR.format(name=each.name) for each in packages if not each.checks[kind].ok)
        checks[kind] = replace(own, problems=own.problems + (failed if packages else (words.EMPTY_PERIOD,)))
    moved = tuple(words.CORRECTED_FOR.format(name=each.name) for each in packages if each.today)
    partly = (words.NOT_RECOMPUTED_FOR.format(name=each.name) for each in packages if each.not_recomputed)
    checks["recomputation"] = replace(checks["recomputation"], notes=(*moved, *partly))
    return replace(verdict, packages=packages, **checks)


def _of_member(archive: Archive, name: str, keys: Keys) -> Verdict:
    with TemporaryDirectory(prefix="rbcweb-") as folder:
        try:
            copy = archive.copy(name, Path(folder) / "package.zip")
        except (Unreadable, LookupError, TypeError) as problem:
            return _unreadable(name, _explain(problem))
        return _verify(copy, name, keys, nested=True)
