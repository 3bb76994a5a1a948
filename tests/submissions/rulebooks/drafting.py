"""A regulator admin's steps, through the services."""

from calc.rulebooks.editing import Amendment
from submissions.rulebooks.drafts import amend, save_draft
from submissions.rulebooks.publishing import publish
from submissions.rulebooks.trials import try_draft


def drafted(admin, name, start, **values):
    draft = save_draft(actor=admin, name=name, start=start, reason="Amendment 9")
    for parameter, value in values.items():
        amendment = Amendment(value, "Amendment 9, clause 3", "published")
        draft = amend(actor=admin, name=name, parameter=parameter, amendment=amendment)
    return draft


def published(admin, name, start, **values):
    draft = drafted(admin, name, start, **values)
    try_draft(actor=admin, name=name)
    return publish(actor=admin, name=name, seen=draft.sha256)
