"""Layouts kept as files."""

from functools import cache
from pathlib import Path

from calc.layouts.documents import InvalidLayout, Problem
from calc.layouts.vocabulary import Layout, spelling
from calc.text import Text

_UNREADABLE = Text("This cannot be read as a text in UTF-8.", "อ่านเป็นข้อความแบบ UTF-8 ไม่ได้")
_NO_FOLDER = Text("There is no such folder.", "ไม่พบโฟลเดอร์นี้")
_SAME_NAME = Text("{other} has this name too.", "{other} ใช้ชื่อนี้เช่นกัน")


def read_layouts(folder: Path) -> tuple[Layout, ...]:
    """Each YAML file of a folder. Raises InvalidLayout, whose paths begin with a file's name."""
    if not folder.is_dir():
        raise InvalidLayout([Problem((str(folder),), _NO_FOLDER)])
    layouts: list[Layout] = []
    problems: list[Problem] = []
    files: dict[str, str] = {}
    for path in sorted(folder.iterdir()):
        if path.suffix.lower() not in (".yaml", ".yml") or path.name.startswith("."):
            continue
        try:
            layouts.append(Layout.from_yaml(path.read_text("utf-8-sig")))
        except InvalidLayout as invalid:
            problems += [Problem((path.name, *each.path), each.message) for each in invalid.problems]
        except (OSError, UnicodeError):
            problems.append(Problem((path.name,), _UNREADABLE))
        else:
            if (other := files.setdefault(spelling(layouts[-1].name), path.name)) != path.name:
                problems.append(Problem((path.name, "name"), _SAME_NAME.format(other=other)))
    if problems:
        raise InvalidLayout(problems)
    return tuple(layouts)


@cache
def shipped() -> tuple[Layout, ...]:
    """Ours, for common formats. None is applied until a company or the command line adopts it."""
    folder = Path(__file__).with_name("shipped")
    return read_layouts(folder) if folder.is_dir() else ()
