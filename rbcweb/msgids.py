"""Find the messages that templates and Python code mark for translation, with no system gettext."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

from babel.messages import Catalog
from babel.messages import extract as babel
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
SOURCES = (ROOT / "templates", ROOT / "submissions")
SUFFIXES = {".py", ".html", ".txt", ".svg"}
KEYWORDS: dict[str, Any] = {
    **babel.DEFAULT_KEYWORDS,
    **{f"{name}_lazy": babel.DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext", "npgettext")},
    "gettext_noop": None,
}


def extract(paths: Iterable[Path]) -> Catalog:
    """The messages of these files and folders, each with the places that use it."""
    found = Catalog(locale="th")
    for file in _files(paths):
        for line, msgid, _, context in babel.extract("python", BytesIO(_as_python(file).encode()), KEYWORDS):
            found.add(msgid, context=context, locations=[(str(file), line)])
    return found


def untranslated(used: Catalog, translated: Catalog) -> Catalog:
    """The messages in use that a Thai reader would see in English."""
    missing = Catalog(locale="th")
    for message in used:
        translation = translated.get(message.id, message.context)
        if message.id and (translation is None or translation.pluralizable != message.pluralizable):
            missing[message.id] = message
    return missing


def _files(paths: Iterable[Path]) -> Iterator[Path]:
    for path in paths:
        yield from (file for file in sorted([path, *path.rglob("*")]) if file.suffix in SUFFIXES and file.is_file())


def _as_python(file: Path) -> str:
    source = file.read_text(encoding="utf-8")
    if file.suffix == ".py":
        return source
    # templatize keeps the template's indentation, which Python's tokenizer would refuse.
    return "\n".join(line.lstrip() for line in templatize(source, origin=str(file)).split("\n"))
