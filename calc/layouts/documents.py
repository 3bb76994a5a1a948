"""Data classes as plain data and as YAML. A class's fields and their types are all that is declared."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import MISSING, Field, dataclass, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, get_args, get_origin, get_type_hints

import yaml

from calc.tables.parsing import limits
from calc.text import Text, writable

Path = tuple[str | int, ...]

_DEEPEST = 20
_LONGEST_DOCUMENT = 1_000_000
_UNKNOWN = Text(
    "This is not a word of layouts. Allowed here: {allowed}.", "รูปแบบไฟล์ไม่มีคำนี้ คำที่ใช้ได้ ณ ตำแหน่งนี้คือ {allowed}"
)
NEEDED = Text("This must be given.", "ต้องระบุรายการนี้")
_ONE_OF = Text("This must be one of: {allowed}.", "ต้องเป็นค่าใดค่าหนึ่งต่อไปนี้ {allowed}")
_NOT_YAML = Text("This cannot be read as YAML, at line {line}.", "อ่านเป็น YAML ไม่ได้ที่บรรทัด {line}")
_TWICE = Text("{key} is given twice, at line {line}.", "ระบุ {key} ซ้ำที่บรรทัด {line}")
_ALIAS = Text("Write out the alias at line {line} in full.", "โปรดเขียนค่าเต็มแทนการอ้างอิง (alias) ที่บรรทัด {line}")
_TOO_LARGE = Text("This is too long or too deeply nested.", "ข้อมูลยาวเกินไปหรือซ้อนกันลึกเกินไป")
_SHAPES: Mapping[type, Text] = {
    str: Text("This must be a text.", "ต้องเป็นข้อความ"),
    float: Text("This must be a number.", "ต้องเป็นตัวเลข"),
    int: Text("This must be a whole number.", "ต้องเป็นจำนวนเต็ม"),
    bool: Text("This must be true or false.", "ต้องเป็น true หรือ false"),
    tuple: Text("This must be a list.", "ต้องเป็นรายการ (list)"),
    dict: Text("This must be names, each with its value.", "ต้องเป็นชื่อพร้อมค่าของแต่ละชื่อ"),
}


@dataclass(frozen=True)
class Problem:
    """`path` has the keys and list positions, from 0, that lead to the fault."""

    path: Path
    message: Text

    @property
    def where(self) -> str:
        return ".".join(map(str, self.path))

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.path else str(self.message)


class InvalidLayout(ValueError):
    def __init__(self, problems: list[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(problems)

    def __str__(self) -> str:
        return " ".join(map(str, self.problems))


class Part:
    """A part of a document. `SHORT` names the field that a bare text stands for."""

    SHORT = ""

    def problems(self) -> Iterator[Problem]:
        """What is wrong beyond the types of its fields."""
        return iter(())


def from_data(kind: type, data: object) -> Any:
    """Raises InvalidLayout with every problem."""
    problems: list[Problem] = []
    made = _read(kind, data, (), problems)
    if problems:
        raise InvalidLayout(problems)
    return made


def to_data(part: Any, *, short: bool = False) -> Any:
    """Without the fields that are at their default."""
    if is_dataclass(part):
        given = {_key(each): getattr(part, each.name) for each in fields(part) if _is_given(part, each)}
        return {key: _inner(value, key, short) for key, value in given.items()}
    if isinstance(part, Mapping):
        return {key: _inner(value, None, short) for key, value in part.items()}
    if isinstance(part, tuple):
        return [_inner(each, None, short) for each in part]
    return int(part) if isinstance(part, float) and part.is_integer() and abs(part) < 1e15 else part


def _inner(part: Any, key: str | None, short: bool) -> Any:
    if key == "map":  # there a bare text is a constant
        return {code: {name: to_data(each) for name, each in filled.items()} for code, filled in part.items()}
    data = to_data(part, short=short)
    return data[part.SHORT] if short and isinstance(part, Part) and list(data) == [part.SHORT] else data


def load_yaml(text: str) -> object:
    """Every scalar stays a text, so that account 0110 is not octal and Norway's NO is not false."""
    if len(text) > _LONGEST_DOCUMENT:
        raise InvalidLayout([Problem((), _TOO_LARGE)])
    try:
        for event in yaml.parse(text, yaml.BaseLoader):
            if isinstance(event, yaml.AliasEvent):
                raise InvalidLayout([Problem((), _ALIAS.format(line=_line(event.start_mark)))])
        return _plain(yaml.compose(text, yaml.BaseLoader))
    except yaml.YAMLError as error:
        line = _line(getattr(error, "problem_mark", None))
        raise InvalidLayout([Problem((), _NOT_YAML.format(line=line))]) from error
    except RecursionError:
        raise InvalidLayout([Problem((), _TOO_LARGE)]) from None


def dump_yaml(data: Mapping[str, Any]) -> str:
    """What is short stands on one line."""
    node = yaml.representer.SafeRepresenter(sort_keys=False).represent_data(data)
    for _, value in node.value:
        _set_styles(value)
    text: str = yaml.serialize(node, Dumper=yaml.SafeDumper, allow_unicode=True, width=1000)
    return text


def _set_styles(node: yaml.Node) -> int:
    """Gives the node's length on one line."""
    if not isinstance(node, yaml.CollectionNode):
        return len(node.value) + 2
    children = [each for pair in node.value for each in pair] if isinstance(node, yaml.MappingNode) else node.value
    length = 2 + sum(map(_set_styles, children))
    node.flow_style = length <= 90
    return length


def _line(mark: Any) -> int:
    return int(mark.line) + 1 if mark else 1


def _plain(node: yaml.Node | None) -> object:
    if isinstance(node, yaml.SequenceNode):
        return [_plain(each) for each in node.value]
    if not isinstance(node, yaml.MappingNode):
        return node.value if node else None
    data = {}
    for key, value in node.value:
        if not isinstance(key, yaml.ScalarNode):
            raise InvalidLayout([Problem((), _NOT_YAML.format(line=_line(key.start_mark)))])
        if key.value in data:
            raise InvalidLayout([Problem((), _TWICE.format(key=key.value, line=_line(key.start_mark)))])
        data[key.value] = _plain(value)
    return data


def _key(field: Field[Any]) -> str:
    return field.name.removesuffix("_")


def _default(field: Field[Any]) -> object:
    return field.default if field.default_factory is MISSING else field.default_factory()


def _is_given(part: object, field: Field[Any]) -> bool:
    return bool(getattr(part, field.name) != _default(field))


@cache
def _types(kind: type) -> dict[str, Any]:
    return get_type_hints(kind)


def _read(kind: Any, data: Any, path: Path, problems: list[Problem]) -> Any:
    origin, inner = get_origin(kind), get_args(kind)
    if len(path) > _DEEPEST:
        return problems.append(Problem(path, _TOO_LARGE))
    if origin is Literal:
        return data if data in inner else problems.append(Problem(path, _ONE_OF.format(allowed=", ".join(inner))))
    if isinstance(kind, UnionType) or NoneType in inner:
        kinds = [each for each in inner if each is not NoneType]
        return _read(kinds[-1] if isinstance(data, Mapping) else kinds[0], data, path, problems)
    if origin is tuple:
        if isinstance(data, Mapping):
            return problems.append(Problem(path, _SHAPES[tuple]))
        listed = data if isinstance(data, list | tuple) else [data]
        return tuple(_read(inner[0], each, (*path, index), problems) for index, each in enumerate(listed))
    if origin is Mapping:
        if not isinstance(data, Mapping):
            return problems.append(Problem(path, _SHAPES[dict]))
        named = ((_read(str, key, path, problems), value) for key, value in data.items())
        return {key: _read(inner[1], value, (*path, key), problems) for key, value in named}
    if is_dataclass(kind):
        return _read_part(kind, data, path, problems)
    value = _scalar(kind, data)
    return problems.append(Problem(path, _SHAPES[kind])) if value is None else value


def _read_part(kind: Any, data: Any, path: Path, problems: list[Problem]) -> Any:
    if kind.SHORT and isinstance(data, str):
        data = {kind.SHORT: data}
    if not isinstance(data, Mapping):
        return problems.append(Problem(path, _SHAPES[dict]))
    known, before = {_key(each): each for each in fields(kind)}, len(problems)
    problems += [Problem((*path, key), _UNKNOWN.format(allowed=", ".join(known))) for key in data if key not in known]
    given = {}
    for key, field in known.items():
        if data.get(key) is not None:
            given[field.name] = _read(_types(kind)[field.name], data[key], (*path, key), problems)
        elif _default(field) is MISSING:
            problems.append(Problem((*path, key), NEEDED))
    if len(problems) > before:
        return None
    part = kind(**given)
    problems += [Problem((*path, *each.path), each.message) for each in part.problems()]
    return part


def _scalar(kind: type, data: object) -> object:
    """None for what is not of that kind."""
    if not isinstance(data, str | int | float):
        return None
    text = str(data).lower() if isinstance(data, bool) else str(data)
    if kind is str:
        return text if len(text) <= limits.TEXT and writable(text) == text else None
    if kind is bool:
        return {"true": True, "yes": True, "false": False, "no": False}.get(text.lower())
    try:
        number = float(text)
    except ValueError:
        return None
    return kind(number) if math.isfinite(number) and kind(number) == number else None
