"""What a person's companies have closed, and have yet to record as delivered."""

from collections.abc import Iterator

from django.db.models import F
from django.urls import reverse
from django.utils.translation import gettext as _

from submissions.models import User
from submissions.people.inbox import Waiting
from submissions.workflow.deliveries import appendix_arrived_on, separate_appendix
from submissions.workflow.permissions import awaiting, filing_of


def deliveries_waiting_for(user: User) -> Iterator[Waiting]:
    """A deadline that an earlier delivery has met is not given again."""
    closed = awaiting("deliver", user).filter(company_delivers=True, filing__standing=F("pk"))
    for version in closed.select_related("certification", "acknowledgement", "receipt", "filing__company"):
        filing, board = filing_of(version), separate_appendix(version)
        if version.awaits_delivery:
            title, due = _("Deliver it to the regulator, and record that"), None if filing.met_on else filing.due
            yield Waiting(title, reverse("deliver", args=[version.pk]), filing.company, filing.period, due)
        if board and not board.delivery:
            title, due = (
                _("Deliver appendix ข, and record that"),
                None if appendix_arrived_on(version) else filing.board_due,
            )
            yield Waiting(title, reverse("deliver_board", args=[version.pk]), filing.company, filing.period, due)
