"""The files that are measured: invented, seeded, and made once. Delete .bench/ to have them made again."""

from collections.abc import Callable
from datetime import date
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from bench import custodian
from calc.samples.group import sample_group
from calc.samples.life import sample_life
from calc.samples.stress import sample_stress
from calc.tables.csv_archive import csv_archive
from calc.tables.workbook import filled_workbook

CACHE = Path(__file__).parents[1] / ".bench"
DAY = date(2024, 12, 31)
COMPANY = "Bench Life"
FEW_HOLDINGS = 120
"""Enough to warm a process up."""


def life(holdings: int) -> Path:
    return cached(f"bench-life-{holdings}.xlsx", lambda: filled_workbook(sample_life(COMPANY, DAY, holdings=holdings)))


def life_of(company: str, holdings: int) -> bytes:
    """The same workbook under another company's name, which is far quicker than writing a new one."""
    with ZipFile(life(holdings)) as source, ZipFile(copy := BytesIO(), "w", ZIP_DEFLATED) as renamed:
        for part in source.namelist():
            renamed.writestr(part, source.read(part).replace(COMPANY.encode(), company.encode()))
    return copy.getvalue()


def own_files(holdings: int) -> Path:
    """The same return as `life`."""
    return cached(f"own-{holdings}.zip", lambda: custodian.own_files(sample_life(COMPANY, DAY, holdings=holdings)))


def layouts() -> Path:
    return cached("custodian.yaml", lambda: custodian.layout().to_yaml().encode()).parent


def stress(holdings: int) -> Path:
    return cached(f"stress-{holdings}.xlsx", lambda: filled_workbook(sample_stress(COMPANY, DAY, holdings=holdings)))


def group(exposures: int) -> Path:
    return cached(f"group-{exposures}.zip", lambda: csv_archive(sample_group("Bench Group", DAY, exposures=exposures)))


def cached(name: str, make: Callable[[], bytes]) -> Path:
    file = CACHE / name
    if not file.exists():
        CACHE.mkdir(exist_ok=True)
        unfinished = file.with_suffix(".part")
        unfinished.write_bytes(make())
        unfinished.replace(file)
    return file
