"""A person corrects their own name. What they have signed or done keeps the name that they had then."""

from django.db import transaction
from django.utils.translation import gettext as _

from submissions import clock
from submissions.models import Role, User
from submissions.people.places import lock_people
from submissions.people.roles import await_confirmation
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused


@transaction.atomic
def rename(*, actor: User, name: str) -> None:
    """A regulator confirms a signer by the name that the certificate will carry, so it must confirm the new one."""
    lock_people()
    person, name = User.objects.select_for_update(no_key=True).get(pk=actor.pk), " ".join(name.split())
    if not name:
        raise Refused(_("Write something first."))
    if name == person.name:
        return
    before = str(person)
    person.former_names.append({"name": before, "until": clock.now().isoformat()})
    person.name = name
    person.save(update_fields=["name", "former_names"])
    record("account.renamed", actor=person, before=before, after=name)
    for signer in person.appointments.filter(role=Role.CEO):
        await_confirmation(person, signer)
