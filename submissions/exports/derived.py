"""Files made from a version and from something that a person chose, such as a scenario. None of them is the return."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db.models import Q
from django.utils import timezone

from calc import ENGINE_VERSION
from calc.analysis.whatif import Scenario
from calc.canonical import fingerprint
from submissions.kinds.life.analysis.whatif.running import changed_workbook
from submissions.kinds.stress.starting import Planned, Source, year_end_file
from submissions.models import Export, Role, RulebookVersion, User, Version
from submissions.models.people import READING_ROLES
from submissions.models.runs import ENDED
from submissions.support.files import discard
from submissions.workflow.content import result_of

KEPT_FOR = timedelta(days=1)


@dataclass(frozen=True)
class Derived:
    """`make` takes the version and the export's `asked`, and gives the file and its name. Only `roles` may have it."""

    make: Callable[[Version, Mapping[str, Any]], tuple[bytes, str]]
    roles: tuple[Role, ...]


def _what_if(version: Version, asked: Mapping[str, Any]) -> tuple[bytes, str]:
    return changed_workbook(result_of(version), Scenario.from_data(asked))


def _rolled(version: Version, asked: Mapping[str, Any]) -> tuple[bytes, str]:
    return year_end_file(Source.of(version).unplanned(), Planned(**asked["planned"]), to_plan=asked["to_plan"])


DERIVED: dict[str, Derived] = {
    Export.What.WHAT_IF: Derived(_what_if, tuple(READING_ROLES)),
    Export.What.ROLLED: Derived(_rolled, (Role.PREPARER,)),
}


def derived_stamp(version: Version, what: str, asked: Mapping[str, Any]) -> str:
    """They may use the latest rules, so any rulebook that is published outdates them."""
    published = RulebookVersion.objects.exclude(published_at=None).count()
    return fingerprint([what, asked, str(version.run_id), published, ENGINE_VERSION])


def derived_for(actor: User) -> Q:
    """Those that `actor` may have."""
    own = (Q(what=what, version__company__in=actor.companies(*each.roles)) for what, each in DERIVED.items())
    return Q(*own, _connector=Q.OR)


def prune() -> None:
    old = Export.unscoped.filter(what__in=DERIVED, stage__in=ENDED, ended_at__lt=timezone.now() - KEPT_FOR)
    for export in old:
        export.delete()
        if export.file:
            discard(str(export.file))
