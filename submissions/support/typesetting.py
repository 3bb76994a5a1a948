"""Running typst. Whatever a person wrote reaches it only as JSON data, so it can never run as markup."""

import json
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

SOURCES = Path(__file__).parent / "typst"


def typeset(source: str, data: Mapping[str, Any], **options: Any) -> bytes:
    inputs = {"data": json.dumps(data, allow_nan=False)}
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


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(files("fontpkg_sarabun") / "files")])
