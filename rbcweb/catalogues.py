"""Merge the Thai catalogues, one `.po` file a subject, into the single `.mo` file that Django reads.

The build hook runs this file on its own, so Babel is all that it may import.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import PoFileError, read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
THAI = ROOT / "submissions" / "locale" / "th"


def compile_catalogues(folder: Path = THAI) -> bool:
    """Write `LC_MESSAGES/django.mo` if it is stale, and say whether it was.

    A wheel holds only the compiled file, so an installed copy is never written to.
    """
    compiled = folder / "LC_MESSAGES" / "django.mo"
    if not _is_stale(compiled, folder):
        return False
    catalogue = merged(folder)
    compiled.parent.mkdir(exist_ok=True)
    # Web and worker start together, and neither may read half of the other's file.
    draft = compiled.with_name(f"draft-{os.getpid()}.mo")
    with draft.open("wb") as file:
        write_mo(file, catalogue)
    draft.replace(compiled)
    return True


def _is_stale(compiled: Path, folder: Path) -> bool:
    sources = list(folder.glob("*.po"))
    if not sources or not compiled.exists():
        return bool(sources)
    # The folder's own time is what shows that a catalogue was removed.
    return any(path.stat().st_mtime_ns > compiled.stat().st_mtime_ns for path in [folder, *sources])


def entries(folder: Path = THAI) -> list[tuple[Path, Message]]:
    """Every entry of every catalogue, with the file that holds it."""
    return [(path, message) for path in sorted(folder.glob("*.po")) for message in _read(path) if message.id]


def _read(path: Path) -> Catalog:
    with path.open("rb") as file:
        try:
            return read_po(file, locale="th", abort_invalid=True)
        except PoFileError as error:
            raise ValueError(f"{path}:{error.lineno + 1}: not a valid catalogue: {error}") from error


def merged(folder: Path = THAI) -> Catalog:
    """One catalogue of the finished translations."""
    catalogue = Catalog(locale="th", fuzzy=False)
    for _, message in entries(folder):
        if not message.fuzzy and all(forms(message.string)):
            catalogue[message.id] = message
    return catalogue


def forms(words: str | Sequence[str] | None) -> tuple[str, ...]:
    """A msgid or a translation as a tuple, whether or not it has plural forms."""
    return (words or "",) if words is None or isinstance(words, str) else tuple(words)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m rbcweb.catalogues", description="Compile the Thai catalogues.")
    parser.add_argument(
        "--missing",
        nargs="*",
        type=Path,
        metavar="PATH",
        help="instead, print the untranslated messages of these files and folders (default: all) as .po entries",
    )
    paths = parser.parse_args(arguments).missing
    if paths is None:
        compile_catalogues()
        return
    if absent := [str(path) for path in paths if not path.exists()]:
        parser.error(f"no such file or folder: {', '.join(absent)}")

    from rbcweb import msgids  # needs Django, which compiling must not

    missing = msgids.untranslated(msgids.extract(paths or msgids.SOURCES), merged())
    write_po(sys.stdout.buffer, missing, width=0, omit_header=True, no_location=True)


if __name__ == "__main__":
    main()
