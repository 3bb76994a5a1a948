"""The lines under each figure of a run: one Parquet file a figure, searched and sorted as columns."""

import hashlib
import io
from collections.abc import Iterable
from uuid import UUID

import polars as pl
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from calc.figures import Figure

ORDERS = ("row", "id", "name", "amount", "factor_pct", "value")


def _path(run_id: UUID, key: str) -> str:
    # A key can hold a user's own id for something, so it is no safe file name.
    return f"lines/{run_id.hex}/{hashlib.sha256(key.encode()).hexdigest()[:24]}.parquet"


def save(run_id: UUID, figures: Iterable[Figure]) -> None:
    for figure in figures:
        if figure.lines is not None:
            data = io.BytesIO()
            figure.lines.collect().write_parquet(data, compression="lz4")
            default_storage.delete(_path(run_id, figure.key))  # an earlier attempt may have left half of it
            default_storage.save(_path(run_id, figure.key), ContentFile(data.getvalue()))


def load(run_id: UUID, key: str) -> pl.DataFrame:
    with default_storage.open(_path(run_id, key)) as file:
        return pl.read_parquet(file.read())


def matching(lines: pl.DataFrame, words: str) -> pl.DataFrame:
    """The lines whose id, name or reason holds every word."""
    text = pl.concat_str("id", "name", "reason_en", "reason_th", separator=" ", ignore_nulls=True).str.to_lowercase()
    return (
        lines.filter(*(text.str.contains(word, literal=True) for word in words.lower().split()))
        if words.strip()
        else lines
    )


def ordered(lines: pl.DataFrame, order: str) -> pl.DataFrame:
    """`order` is one of ORDERS, with a minus before it for largest first."""
    return lines.sort(order.removeprefix("-"), descending=order.startswith("-"), nulls_last=True, maintain_order=True)
