"""1.0.0 left tokens and invitations alive after a removal or an authenticator's reset. They end now."""

from collections import defaultdict
from typing import Any

from django.db import migrations
from django.utils import timezone


def end_lapsed(apps: Any, schema_editor: Any) -> None:
    """Reads the log backwards from today's roles, so whatever ends a thing is met before the thing itself."""
    held = defaultdict(set)
    for each in apps.get_model("submissions", "Appointment").objects.select_related("user"):
        held[each.user.email, each.company_id, each.regulator].add(each.role)
    tokens = apps.get_model("submissions", "Token").objects.filter(revoked_at=None)
    invitations = apps.get_model("submissions", "Invitation").objects.filter(closed_at=None)
    cut_off, demoted, offered, now = set(), set(), set(), timezone.now()
    given = set()
    for event in apps.get_model("submissions", "AuditEvent").objects.order_by("-number").iterator():
        person = event.data.get("person") or event.data.get("owner")
        post = (person, event.company_id, event.data.get("regulator"))
        match event.action:
            case "role.given":
                held[post].discard(event.data["role"])
                given.add(event.number)
            case "role.taken":
                if not held[post] and event.number + 1 not in given:  # in an exchange, the new role comes next
                    cut_off.add(person)
                held[post].add(event.data["role"])
                demoted.add(post)
            case "account.authenticator_reset":
                cut_off.add(person)
            case "token.issued":
                if person in cut_off or not any(roles for (who, *_place), roles in held.items() if who == person):
                    tokens.filter(pk=event.data["token"]).update(revoked_at=now)
            case "invitation.sent" if post not in offered:  # only the last one can be open
                offered.add(post)
                if post in demoted:
                    invitations.filter(email=person, company=post[1], regulator=post[2]).update(closed_at=now)


class Migration(migrations.Migration):
    dependencies = [("submissions", "0003_event_owners")]

    operations = [migrations.RunPython(end_lapsed, migrations.RunPython.noop)]
