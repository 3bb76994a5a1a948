"""What today's corrections make of a stored run. The run itself never changes."""

from functools import partial
from typing import Any

from django.core.cache import cache

from calc.corrections import Today, today_of
from calc.findings import InvalidReturn
from calc.rulebooks.book import Rulebook
from submissions.storage import stored_rows
from submissions.storage.opening.uploaded import read_upload
from submissions.storage.results import StoredResult


def today_for(result: StoredResult) -> Today | None:
    """None if no correction moves it. Each release works that out once for a run."""
    if not result.predates_corrections:
        return None
    kept: dict[str, Any] | None = cache.get(result.today_key)
    if kept is not None:
        return Today.from_data(kept) if kept else None
    today = _worked_out(result)
    if today is None or today.corrections:  # any other refusal, such as a reading that ran out of time, may not recur
        cache.set(result.today_key, today.to_data() if today else {}, timeout=None)
    return today


def _worked_out(result: StoredResult) -> Today | None:
    version, kept = result.version, result.calculation
    book, reread = Rulebook.from_data(kept.rulebook), partial(read_upload, version)
    try:
        return today_of(stored_rows.load(version), kept.inputs, book, keys=result.figures, reread=reread)
    except InvalidReturn as refusal:
        return Today((), kept.summary["status"], errors=refusal.errors)
