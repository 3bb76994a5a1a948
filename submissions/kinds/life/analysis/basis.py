"""What a stored life result was calculated from."""

import math
from functools import lru_cache
from uuid import UUID

from django.utils.translation import gettext_lazy

from calc import life
from calc.kinds import with_inputs
from calc.reserves import with_projected_flows
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from submissions.models import Run
from submissions.storage import stored_rows
from submissions.storage.lines import NotReproduced
from submissions.storage.results import StoredResult
from submissions.support.refusal import filled

KEPT = 4
"""Returns held in each process. One of 100,000 holdings takes about 40 MB."""


def basis_of(result: StoredResult) -> tuple[Return, Rulebook]:
    """The return with its period's curves and its policies' cash flows, and the run's own rulebook."""
    return _basis(result.run.pk)


@lru_cache(maxsize=KEPT)
def _basis(run_id: UUID) -> tuple[Return, Rulebook]:
    """A run never changes, so nothing here goes stale."""
    run = Run.unscoped.select_related("version", "calculation").get(pk=run_id)
    kept = run.calculation
    rulebook = Rulebook.from_data(kept.rulebook)
    ret = with_projected_flows(with_inputs(stored_rows.load(run.version), kept.inputs), rulebook)
    if not math.isclose(life.assess(life.prepare(ret, rulebook))["car_pct"], kept.summary["figures"]["car_pct"]):
        reason = gettext_lazy(
            "This cannot be analysed: today's engine no longer gives the ratio that engine %(version)s gave."
        )
        raise NotReproduced(filled(reason, {"version": kept.engine_version}))
    return ret, rulebook
