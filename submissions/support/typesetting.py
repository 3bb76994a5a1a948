"""Running typst. Whatever a person wrote reaches it only as JSON data, so it can never run as markup."""

import json
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst
from django.utils.translation import gettext as _

SOURCES = Path(__file__).parent / "typst"


def typeset(source: str, data: Mapping[str, Any], **options: Any) -> bytes:
    """A letter that the fonts lack would be an empty box. It is given by its number, and each page's foot says so."""
    numbers = {ord(letter): f"[U+{ord(letter):04X}]" for letter in _lacking(_json(data))}
    note = _(
        "Letters that the font lacks are given by their Unicode numbers, as [U+…]. The site shows them as written."
    )
    inputs = {"data": _json({**data, "lacking": note if numbers else None}).translate(numbers)}
    made = typst.compile(str(SOURCES / f"{source}.typ"), font_paths=_fonts(), sys_inputs=inputs, **options)
    assert isinstance(made, bytes)
    return made


def chart_png(svg: str) -> bytes:
    """A chart at twice its size on screen, for a workbook, which cannot hold SVG."""
    return typeset("picture", {"svg": svg}, format="png", ppi=192)


def can_draw(image: bytes) -> bool:
    with TemporaryDirectory() as folder:
        Path(folder, "image").write_bytes(image)
        (source := Path(folder, "trial.typ")).write_text('#image("image", width: 1cm, height: 1cm)')
        try:
            typst.compile(str(source), font_paths=_fonts(), format="png", ppi=8)
        except RuntimeError:
            return False
    return True


def _json(data: object) -> str:
    return json.dumps(data, allow_nan=False, ensure_ascii=False)


def _lacking(words: str) -> list[str]:
    inputs = {"data": _json([letter for letter in set(words) if not letter.isascii()])}
    source = str(SOURCES / "letters.typ")
    return list(json.loads(typst.query(source, "<lacking>", "value", one=True, font_paths=_fonts(), sys_inputs=inputs)))


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(files("fontpkg_sarabun") / "files")])
