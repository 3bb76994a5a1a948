"""Putting e-mail in the outbox. It commits with the change, and the mail server is nobody's concern here."""

from collections.abc import Callable, Iterable

from django.conf import settings
from django.db.models import QuerySet
from django.utils import translation

from submissions.models import Company, Notice, Role, User

Letter = Callable[[], tuple[str, str]]
"""Gives a subject and a plain-text body, in the language that is active when it is called."""


def post(to: str, language: str, letter: Letter, *, path: str = "", once: str = "") -> None:
    """`path` is the page to link to. With `once`, an address that has had that key is not written to again."""
    with translation.override(language):
        subject, body = letter()
    link = f"\n\n{settings.PUBLIC_URL}{path}" if path else ""
    subject, body = " ".join(_printable(subject).split()), _printable(body) + link
    Notice.objects.bulk_create([Notice(to=to, subject=subject, body=body, once=once)], ignore_conflicts=True)


def tell(people: Iterable[User], letter: Letter, *, path: str = "", once: str = "") -> None:
    for person in people:
        post(person.email, person.language, letter, path=path, once=once)


def holders(company: Company, *roles: Role) -> QuerySet[User]:
    """Who holds any of `roles` at `company`, or, for a regulator's role, at its regulator."""
    people = User.objects.filter(is_active=True)
    own = people.filter(appointments__role__in=roles, appointments__company=company)
    supervising = people.filter(appointments__role__in=roles, appointments__regulator=company.regulator)
    return (own | supervising).distinct()


def _printable(text: str) -> str:
    return "".join(letter for letter in text if letter == "\n" or letter >= " ")
