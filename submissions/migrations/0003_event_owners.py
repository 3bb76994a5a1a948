"""Each audit event gets its owners. The log itself is only read."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.db import migrations, models

Held = dict[str, set[tuple[str, str]]]
"""By e-mail address, each place and role."""


def name_owners(apps: Any, schema_editor: Any) -> None:
    owner = apps.get_model("submissions", "EventOwner")
    rows = (owner(event_id=event.number, name=name) for event, held in _past(apps) for name in _owners(event, held))
    owner.objects.bulk_create(rows, batch_size=2000)


def _past(apps: Any) -> Iterator[tuple[Any, Held]]:
    """Each event with the roles of its moment, found by undoing the log's changes from today's roles backwards."""
    held: Held = defaultdict(set)
    for each in apps.get_model("submissions", "Appointment").objects.select_related("user"):
        held[each.user.email].add((each.regulator or str(each.company_id), each.role))
    for event in apps.get_model("submissions", "AuditEvent").objects.order_by("-number").iterator():
        yield event, held
        if event.action in ("role.given", "role.taken"):
            roles, role = (
                held[event.data["person"]],
                (event.data["regulator"] or str(event.company_id), event.data["role"]),
            )
            (roles.discard if event.action == "role.given" else roles.add)(role)


def _owners(event: Any, held: Held) -> set[str]:
    if regulator := event.data.get("regulator"):
        return {regulator}
    if event.action.startswith(("account.", "token.")):
        person = event.data.get("person") or event.data.get("owner") or event.actor
        return {person} | _places(held, person) if person else _hosts(held)
    if event.actor:
        return _regulators(_places(held, event.actor)) if event.company_id else _places(held, event.actor)
    return set() if event.company_id else _hosts(held)


def _places(held: Held, *people: str) -> set[str]:
    return {place for person in people for place, _role in held[person]}


def _regulators(places: set[str]) -> set[str]:
    return {place for place in places if not place.isdigit()}


def _hosts(held: Held) -> set[str]:
    places = _places(held, *held)
    return _regulators(places) or places


class Migration(migrations.Migration):
    dependencies = [("submissions", "0002_one_workflow")]

    operations = [
        migrations.CreateModel(
            "EventOwner",
            [
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "event",
                    models.ForeignKey(
                        "submissions.auditevent", models.DO_NOTHING, db_constraint=False, related_name="owners"
                    ),
                ),
                ("name", models.CharField(db_index=True, max_length=254)),
            ],
        ),
        migrations.RunPython(name_owners, migrations.RunPython.noop),
    ]
