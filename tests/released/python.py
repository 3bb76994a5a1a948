"""The Python names of a release. `python -m tests.released.python CHECKOUT` prints a checkout's, one to a line.

A line is a module, or `module name`, or `module Class.member`. A function or dataclass has its parameters after that.
"""

import ast
import sys
from pathlib import Path

PACKAGES = ("calc", "rbcweb", "submissions")


def names(checkout):
    for file in sorted(file for package in PACKAGES for file in Path(checkout, package).rglob("*.py")):
        parts = file.relative_to(checkout).with_suffix("").parts
        if "__main__" not in parts and "migrations" not in parts:
            yield (module := ".".join(parts).removesuffix(".__init__"))
            yield from (f"{module} {line}".rstrip() for line in _defined(ast.parse(file.read_text(encoding="utf-8"))))


def _defined(module):
    for node in module.body:
        match node:
            case ast.FunctionDef(name) if _public(name):
                yield f"{name} {_parameters(node)}"
            case ast.ClassDef(name) if _public(name):
                yield from _members(node)
            case ast.Assign([ast.Name("__all__")], listed):
                yield from ast.literal_eval(listed)
            case ast.Assign(targets):
                yield from (
                    each.id for target in targets for each in ast.walk(target) if _public(getattr(each, "id", "_"))
                )
            case ast.AnnAssign(ast.Name(name)) if _public(name):
                yield name


def _members(owner):
    is_dataclass = any("dataclass" in ast.unparse(each) for each in owner.decorator_list) and not owner.bases
    fields = [each for each in owner.body if isinstance(each, ast.AnnAssign) and is_dataclass]
    taken = [
        each.target.id for each in fields if not any(word in ast.unparse(each) for word in ("init=False", "ClassVar"))
    ]
    yield f"{owner.name} {' '.join(taken)}"
    for node in owner.body:
        if isinstance(node, ast.FunctionDef) and (_public(node.name) or node.name == "__init__"):
            yield f"{owner.name}.{node.name} {_parameters(node)}"


def _parameters(function):
    """Those after a `*` go by name alone."""
    given = function.args
    in_order = [each.arg for each in (*given.posonlyargs, *given.args) if each.arg not in ("self", "cls")]
    return " ".join([*in_order, *["*"][: len(given.kwonlyargs)], *(each.arg for each in given.kwonlyargs)])


def _public(name):
    return not name.startswith("_")


if __name__ == "__main__":
    sys.stdout.writelines(f"{line}\n" for line in names(sys.argv[1]))
