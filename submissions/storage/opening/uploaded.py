"""What the worker does with a version's file, all of it under the memory cap."""

import shutil
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

import polars as pl

from calc.findings import Finding, InvalidReturn
from calc.kinds import KINDS
from calc.marked.writer import write_findings_alone, write_marked
from calc.tables.data import Return, Table
from calc.tables.reader import PartlyRead
from submissions.models import CompanyLayout, Version
from submissions.storage.layouts import layout_of, used_by
from submissions.storage.opening.capped import under_cap
from submissions.storage.opening.child import read_partly_into
from submissions.support.files import local_copy, plain_name


def read_upload(version: Version, layouts: Iterable[CompanyLayout] | None = None) -> Return:
    """Raises InvalidReturn with every finding: PartlyRead, if the file got as far as its tables.

    By default, `layouts` are those that read it the first time.
    """
    readers = [layout_of(each) for each in (used_by(version) if layouts is None else layouts)]
    with local_copy(str(version.file), version.file_name) as path, TemporaryDirectory(dir=path.parent) as folder:
        (kind, places, rest), refused = under_cap(read_partly_into, Path(folder), path, version.file_name, readers)
        schema = KINDS[kind].schema
        tables = {
            name: Table(schema.table(name), pl.read_ipc(Path(folder, name)), *place) for name, place in places.items()
        }
    ret = Return(schema, tables=tables, **rest)
    if refused:
        raise PartlyRead(ret, refused)
    return ret


def write_marked_upload(target: IO[bytes], version: Version, language: str) -> str:
    """The file with its findings marked. Returns the name to download it by."""
    findings = [Finding.from_data(each) for each in version.run.findings] if version.run else []
    with local_copy(str(version.file), version.file_name) as path:
        marked = path.with_name("marked")
        try:
            suffix = under_cap(write_marked, path, findings, language, marked)
        except InvalidReturn:
            suffix = write_findings_alone(findings, language, marked)
        with marked.open("rb") as made:
            shutil.copyfileobj(made, target)
    return f"{Path(plain_name(version.file_name)).stem}-findings-{language}{suffix}"
