"""A period's form names what it started from, so that an old tab never replaces what its admin has not seen."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils.translation import gettext as _

from submissions.models import Period
from submissions.pages.requests import Request
from submissions.regulator.schedule import locked_period
from submissions.workflow.bases import base_of
from submissions.workflow.content import Stale


class PeriodEdit:
    """`part` gives what the form changes. The page sends `base` back as `was`."""

    def __init__(self, request: Request, period: Period, part: Callable[[Period], object]) -> None:
        self._actor, self._period_id, self._part = request.user, period.pk, part
        self.base = request.POST.get("was") or base_of(part(period))

    @contextmanager
    def unless_changed(self) -> Iterator[None]:
        """Refuses once. The page then carries the newer base, so saving again replaces the change knowingly."""
        with transaction.atomic():
            opened_at, self.base = self.base, base_of(self._part(locked_period(self._actor, self._period_id)))
            if opened_at != self.base:
                raise Stale(
                    _(
                        "Nothing was saved: this changed after you opened it. Look at it in a new tab, or save again to replace it."
                    )
                )
            yield
