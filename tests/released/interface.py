"""The names that programs and workbooks depend on, one to a line. Django must be set up first."""

from argparse import ArgumentParser
from importlib import import_module

from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver

from calc.kinds import KINDS
from rbcweb.cli import COMMANDS


def names():
    return sorted({*_routes(get_resolver().url_patterns), *_flags(), *_workbooks()})


def _routes(patterns, prefix="/"):
    for each in patterns:
        path = f"{prefix}{each.pattern}"
        yield from _routes(each.url_patterns, path) if isinstance(each, URLResolver) else [f"route {path}"]


def _flags():
    for name, parser in _parsers():
        yield f"command {name}"
        yield from (f"command {name} {flag}" for action in parser._actions for flag in action.option_strings)


def _parsers():
    for name in COMMANDS:
        import_module(f"rbcweb.commands.{name}").configure(parser := ArgumentParser(add_help=False))
        yield name, parser
    for name in (name for name, app in get_commands().items() if app == "submissions"):
        load_command_class("submissions", name).add_arguments(parser := ArgumentParser(add_help=False))
        yield name, parser


def _workbooks():
    for kind in KINDS.values():
        tables = {"return": kind.schema.settings, **{table.name: table.columns for table in kind.schema.tables}}
        for table, columns in tables.items():
            yield from (f"workbook {kind.schema.name} {table} {column.name}" for column in columns)
