"""The lines under each figure of a run: one Parquet file a figure, searched and sorted as columns.

A kind with many positions stores none when it runs. They are calculated again when first asked for, and then kept.
"""

import hashlib
import io
import math
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any
from uuid import UUID

import polars as pl
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from calc.figures import Figure
from calc.findings import InvalidReturn
from calc.kinds import kind_of, with_inputs
from calc.progress import Progress, unreported
from calc.rulebooks.book import Rulebook, RulebookError
from submissions.storage import stored_rows
from submissions.storage.results import StoredResult
from submissions.support import files
from submissions.support.jobs.computations import Computable, Question
from submissions.support.refusal import Refused

ORDERS = ("row", "id", "name", "amount", "factor_pct", "value")
_WRITERS = 4


class NotReproduced(Refused):
    """Today's engine does not give the stored figure, so its lines would explain a different number."""


def _folder(run_id: UUID) -> str:
    return f"lines/{run_id.hex}"


def _path(run_id: UUID, key: str) -> str:
    # A key can hold a user's own id for something, so it is no safe file name.
    return f"{_folder(run_id)}/{hashlib.sha256(key.encode()).hexdigest()[:24]}.parquet"


def save(run_id: UUID, figures: Iterable[Figure], progress: Progress = unreported) -> None:
    """One figure's lines are worded while those before it are written, which in a bucket is mostly waiting.

    `progress` is called before another attempt's file is replaced, and raises if this one has been overtaken.
    """
    with ThreadPoolExecutor(_WRITERS) as writers:
        writes = [
            (path := _path(run_id, figure.key), writers.submit(_add, path, figure.lines.collect(engine="in-memory")))
            for figure in figures
            if figure.lines is not None
        ]
    for done, (path, write) in enumerate(writes):
        if (unwritten := write.result()) is not None:
            progress(done / len(writes), None)
            _replace(path, unwritten)


def _add(path: str, lines: pl.DataFrame) -> pl.DataFrame | None:
    """Gives `lines` back if the name is taken."""
    if default_storage.exists(path):
        return lines
    data = io.BytesIO()
    lines.write_parquet(data, compression="lz4")
    if (name := default_storage.save(path, ContentFile(data.getvalue()))) != path:  # it was taken meanwhile
        default_storage.delete(name)
        return lines
    return None


def _replace(path: str, lines: pl.DataFrame) -> None:
    default_storage.delete(path)
    _add(path, lines)


def discard(run_id: UUID) -> None:
    """Remove what a run that ended without a result had written."""
    files.discard_folder(_folder(run_id))


def load(result: StoredResult, key: str) -> pl.DataFrame:
    """Raises NotReproduced rather than give lines that do not add up to the stored figure."""
    found = kept_or_question(result, key)
    if isinstance(found, pl.DataFrame):
        return found
    found.answer()
    if (lines := _kept(result, key)) is None:
        reason = _("The lines cannot be shown: they no longer add up to this figure, which engine %(version)s gave.")
        raise NotReproduced(reason % {"version": result.calculation.engine_version})
    return lines


def kept_or_question(result: StoredResult, key: str) -> pl.DataFrame | Question[frozenset[str]]:
    """The figure's lines, or else the job that calculates those of its whole position. After that, `load` is quick."""
    if (lines := _kept(result, key)) is not None:
        return lines
    question = _RECALCULATED.of(result.version, run=str(result.run.pk), key=_first_of_position(result, key))
    if (done := question.done()) and key in question.outcome_of(done):
        if (lines := _kept(result, key)) is not None:  # it has only just ended
            return lines
        question.forget()  # the file has been lost since
    return question


def _kept(result: StoredResult, key: str) -> pl.DataFrame | None:
    # The worker may be halfway through writing the file.
    with (
        suppress(FileNotFoundError, pl.exceptions.ComputeError),
        default_storage.open(_path(result.run.pk, key)) as file,
    ):
        return pl.read_parquet(file.read())
    return None


def _first_of_position(result: StoredResult, key: str) -> str:
    """The roots of one position's figures have the same prefix."""
    prefix = (result.trails[key][0].key if key in result.trails else key).rpartition(".")[0]
    return next((root.key for root in result.tree if root.key.rpartition(".")[0] == prefix), key)


def _recalculated(progress: Progress, run: str, key: str) -> frozenset[str]:
    """Keep the lines of the position that `key` is in. Returns the keys of the figures that theirs add up to."""
    result, kept = StoredResult.of_run(run), set()
    try:
        figures = list(explained(result, key))
    except (InvalidReturn, RulebookError):
        figures = []
    for done, figure in enumerate(figures):
        if figure.lines is not None and _adds_up(lines := figure.lines.collect(), result.figures.get(figure.key)):
            progress((1 + done / len(figures)) / 2, None)
            if _kept(result, figure.key) is None:  # a whole file may have a reader
                _replace(_path(result.run.pk, figure.key), lines)
            kept.add(figure.key)
    return frozenset(kept)


_RECALCULATED = Computable(_recalculated, refuses=NotReproduced)


def explained(result: StoredResult, key: str, **other_inputs: Any) -> Iterable[Figure]:
    """The figures of the position that `key` is in, from the stored rows and the run's own rulebook and inputs."""
    ret = with_inputs(stored_rows.load(result.version), result.calculation.inputs | other_inputs)
    return kind_of(ret).explain(ret, Rulebook.from_data(result.calculation.rulebook), key)


def _adds_up(lines: pl.DataFrame, stored: float | None) -> bool:
    """Sums taken in another order differ in their last digits, by a share of the lines' size and not the total's."""
    noise = 1e-12 * max(float(lines["value"].abs().sum()), 1)
    return stored is not None and math.isclose(lines["value"].sum(), stored, rel_tol=0, abs_tol=noise)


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
