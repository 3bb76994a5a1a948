"""Data that is dear to work out. The worker does it once, however many ask, and the outcome is kept for a while.

Outcomes are pickles, which name classes that another release may lack, so every key carries the release.
"""

import pickle
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache
from importlib import import_module
from typing import Any, Generic, TypeVar, cast
from uuid import UUID

import polars as pl
from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calc import ENGINE_VERSION
from calc.canonical import fingerprint
from calc.progress import unreported
from calc.text import LANGUAGES
from submissions.models import Computation, Period, Stage, Version
from submissions.models.runs import ENDED
from submissions.support.jobs.attempts import Attempt
from submissions.support.jobs.queue import Work, send
from submissions.support.jobs.waiting import in_request, wait_for
from submissions.support.refusal import Refused
from submissions.support.reports.words import say

T = TypeVar("T")

RELEASE = f"{ENGINE_VERSION}, Polars {pl.__version__}"
KEPT_FOR = timedelta(days=30)
FAILURES_KEPT_FOR = timedelta(days=1)
HELD_IN_PROCESS = 8

_registered: dict[str, "Computable[Any]"] = {}


class NotComputed(Refused):
    """Every attempt crashed. Asking again starts afresh."""


@dataclass(frozen=True)
class Computable(Generic[T]):
    """A function for the worker. Make it at the top of the function's own module, which the worker then imports.

    `work` takes a Progress, and JSON data by name that decides its outcome. It must not depend on who asks, or in which
    language. A refusal of the type `refuses` is an outcome like any other, and is not tried again.
    """

    work: Callable[..., T]
    refuses: type[Refused] = Refused
    kept_for: Callable[[T], timedelta] = lambda outcome: KEPT_FOR

    def __post_init__(self) -> None:
        _registered[self.name] = self

    @property
    def name(self) -> str:
        return f"{self.work.__module__}:{self.work.__name__}"

    def of(self, subject: Version | Period, /, **arguments: Any) -> "Question[T]":
        """`subject` decides its place in the queue, and who may watch its progress."""
        return Question(self, subject, arguments)

    def outcome_of(self, ended: Computation) -> T:
        """It is shared, so never change it."""
        if ended.stage == Stage.FAILED:
            raise NotComputed(_("This could not be worked out. Please try again."))
        if ended.refusal:
            raise self.refuses(say(ended.refusal))
        return cast(T, _unpickled(ended.pk))


@dataclass(frozen=True)
class Question(Generic[T]):
    """One call of a Computable. Whoever puts it must have checked that this person may have the answer."""

    computable: Computable[T]
    subject: Version | Period
    arguments: Mapping[str, Any]

    @property
    def key(self) -> str:
        return fingerprint([RELEASE, self.computable.name, str(self.subject.pk), self.arguments])

    def jobs(self) -> QuerySet[Computation]:
        return Computation.unscoped.filter(key=self.key).defer("outcome")

    def standing(self) -> Computation | None:
        """The job that is under way, or done and not yet too old."""
        return self.jobs().exclude(stage=Stage.FAILED).exclude(expires_at__lte=timezone.now()).first()

    def done(self) -> Computation | None:
        job = self.standing()
        return job if job and job.ended else None

    def ask(self) -> Computation:
        """The job that stands, else a new one for the worker."""
        if job := self.standing():
            return job
        if job := self._added():
            send(job)
            return self.jobs().get(pk=job.pk)
        return self.ask()  # somebody else was quicker

    def answer(self, seconds: float | None = None) -> T:
        """Raises the function's refusal. In a request it waits for the worker, so also StillRunning or NotComputed."""
        if not in_request():
            return self.outcome_of(job) if (job := self.done()) else self._worked_here()
        wait_for(job := self.ask(), seconds)
        return self.outcome_of(job)

    def outcome_of(self, ended: Computation) -> T:
        return self.computable.outcome_of(ended)

    def forget(self) -> None:
        """Have it worked out afresh, unless that is under way."""
        self.jobs().filter(stage=Stage.DONE).delete()

    def _worked_here(self) -> T:
        outcome = self.computable.work(unreported, **self.arguments)
        self._added(stage=Stage.DONE, percent=100, ended_at=timezone.now(), **_kept(self.computable, outcome))
        return outcome

    def _added(self, **fields: Any) -> Computation | None:
        """None if a job already stands."""
        about = {"version" if isinstance(self.subject, Version) else "period": self.subject}
        with suppress(IntegrityError), transaction.atomic():
            self.jobs().filter(expires_at__lte=timezone.now()).delete()
            return Computation.unscoped.create(
                key=self.key, function=self.computable.name, arguments=self.arguments, **about, **fields
            )
        self.subject.refresh_from_db(fields=["id"])  # raises if the trouble was that it has been deleted
        return None


@lru_cache(maxsize=HELD_IN_PROCESS)
def _unpickled(job_id: UUID) -> Any:
    (packed,) = Computation.unscoped.filter(pk=job_id).values_list("outcome", flat=True)
    return pickle.loads(zlib.decompress(packed or b""))


def _kept(computable: Computable[T], outcome: T) -> dict[str, Any]:
    packed = zlib.compress(pickle.dumps(outcome), level=1)
    return {"outcome": packed, "expires_at": timezone.now() + computable.kept_for(outcome)}


def _perform(attempt: Attempt) -> None:
    job = Computation.unscoped.get(pk=attempt.job_id)
    question = _question_of(job)
    if question is None:
        attempt.record(stage=Stage.FAILED, ended_at=timezone.now())
        return
    computable, progress = question.computable, attempt.enter(Stage.CALCULATING, 5, 95)
    try:
        attempt.finish(**_kept(computable, computable.work(progress, **job.arguments)))
    except computable.refuses as refusal:
        worded = {code: translation.override(code)(str)(refusal.reason) for code in LANGUAGES}
        attempt.finish(refusal=worded, expires_at=timezone.now() + KEPT_FOR)


def _question_of(job: Computation) -> Question[Any] | None:
    """None if another release asked it, as happens during an upgrade."""
    with suppress(ModuleNotFoundError):
        import_module(job.function.partition(":")[0])
    computable, subject = _registered.get(job.function), job.version or job.period
    question = computable.of(subject, **job.arguments) if computable and subject else None
    return question if question and question.key == job.key else None


def prune() -> None:
    now = timezone.now()
    old = Q(expires_at__lte=now) | Q(stage=Stage.FAILED, created_at__lt=now - FAILURES_KEPT_FOR)
    Computation.unscoped.filter(old, stage__in=ENDED).delete()


COMPUTATIONS = Work(Computation, Stage.CALCULATING, _perform)
