"""A return as a zip of CSV files, for one that has too many rows for a workbook. The reader takes it back."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import polars as pl

from calc.tables.data import SETTINGS, Return
from calc.tables.schema import ROW

_BATCH = 100_000


def csv_archive(ret: Return) -> bytes:
    given = {key: str(value) for key, value in ret.settings.items() if value is not None}
    tables = {SETTINGS: pl.DataFrame({"key": list(given), "value": list(given.values())})}
    tables |= {name: table.rows.drop(ROW) for name, table in ret.tables.items() if table.rows.height}
    file = BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, rows in tables.items():
            with archive.open(f"{name}.csv", "w") as member:
                for index, batch in enumerate(rows.iter_slices(_BATCH)):
                    member.write(batch.write_csv(include_header=not index).encode())
    return file.getvalue()
