"""Whose an event is. That is settled as it is written, so it stays put when people leave or move."""

from django.db.models import QuerySet

from submissions.models import Appointment, AuditEvent

PERSONAL = ("account.", "token.")
"""These actions are about one person's account, and belong to them as well as to every place that they serve."""


def owners_of(event: AuditEvent) -> set[str]:
    """As `EventOwner` names them. A company that the event itself names needs no naming here."""
    if regulator := event.data.get("regulator"):
        return {regulator}
    if event.action.startswith(PERSONAL):
        person = event.data.get("person") or event.data.get("owner") or event.actor
        return {person} | _places_of(person) if person else _hosts()
    if event.actor:
        return _places_of(event.actor, only_regulators=event.company_id is not None)
    return set() if event.company_id else _hosts()


def places(appointments: QuerySet[Appointment]) -> set[str]:
    return {regulator or str(company) for company, regulator in appointments.values_list("company", "regulator")}


def _places_of(email: str, *, only_regulators: bool = False) -> set[str]:
    held = Appointment.objects.filter(user__email=email)
    return places(held.filter(company=None) if only_regulators else held)


def _hosts() -> set[str]:
    """Who runs this installation: the regulator, or a company that works alone."""
    return places(Appointment.objects.filter(company=None)) or places(Appointment.objects.all())
