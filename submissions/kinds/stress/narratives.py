"""What a company writes in words: parts 2, 3 and 8 of the manual's report, and its notes."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from submissions.kinds.stress.cases import Case, cases
from submissions.models.workflow import LONGEST_TEXT
from submissions.storage.results import StoredResult
from submissions.support.refusal import InvalidEntry
from submissions.support.reports.blocks import Prose

NARRATIVE = "narrative."

TOPICS = {
    "classes": gettext_lazy("Main class of business"),
    "products": gettext_lazy("Mix of products"),
    "growth": gettext_lazy("Growth of new business"),
    "distribution": gettext_lazy("Product distribution systems"),
    "investments": gettext_lazy("Investments and investment policy"),
    "risk_appetite": gettext_lazy("Overall risk appetite"),
    "market": gettext_lazy("Position within the marketplace"),
    "ownership": gettext_lazy("Ownership structure and group position"),
}


@dataclass(frozen=True)
class Part:
    """Narratives that are written together. `titles` has each one's title by its entry's key."""

    slug: str
    title: str
    guidance: str
    titles: dict[str, str]
    required: bool = True

    def missing(self, result: StoredResult) -> list[str]:
        return [key for key in self.titles if self.required and key not in result.entries]

    def prose(self, result: StoredResult) -> tuple[Prose, ...]:
        blank = _("Not written yet.") if self.required else _("The company has no notes.")
        return tuple(Prose(title, result.entries.get(key, blank)) for key, title in self.titles.items())


def business_review() -> Part:
    return _by_topic("review", _("Business review"), _("Describe the business up to the valuation date."))


def base_case() -> Part:
    return _by_topic("plan", _("Base case (business plan)"), _("Describe the business as planned for the year ahead."))


def _by_topic(slug: str, title: str, guidance: str) -> Part:
    return Part(slug, title, guidance, {f"{NARRATIVE}{slug}.{name}": str(topic) for name, topic in TOPICS.items()})


def explanation(case: Case) -> Part:
    titles = {
        f"{NARRATIVE}effects.{case.id}": case.heading(_("Effects and their causes")),
        f"{NARRATIVE}limitations.{case.id}": case.heading(_("Limitations of the test")),
    }
    guidance = _("Explain the good and the bad effects on the company's finances, and what the test leaves out.")
    return Part(f"case-{case.id}", case.title, guidance, titles)


def notes() -> Part:
    guidance = _("Optional. Say where you used judgement or chose a method, such as how you averaged a fund's ratings.")
    return Part("notes", _("Notes"), guidance, {f"{NARRATIVE}notes": _("Judgements and methods")}, required=False)


def parts(result: StoredResult) -> list[Part]:
    return [business_review(), base_case(), *map(explanation, cases(result)), notes()]


def keys(result: StoredResult) -> list[str]:
    return [key for part in parts(result) for key in part.titles]


def checked(result: StoredResult, key: str, text: Any) -> str | None:
    """A narrative as it is kept. One that the report would not show is refused."""
    if key not in keys(result):
        raise InvalidEntry(key, {"": _("The report has no such narrative.")})
    return words(key, "", text) or None


def words(key: str, field: str, text: object) -> str:
    if not isinstance(text, str):
        raise InvalidEntry(key, {field: _("This must be text.")})
    text = text.replace("\x00", "").replace("\r\n", "\n").strip()
    if len(text) > LONGEST_TEXT:
        raise InvalidEntry(key, {field: _("Keep it to %(limit)d characters.") % {"limit": LONGEST_TEXT}})
    return text


def titled(result: StoredResult, key: str, text: Any) -> tuple[str, str]:
    for part in (business_review(), base_case()):
        if key in part.titles:
            return f"{part.title}: {part.titles[key]}", text
    return next((part.titles[key] for part in parts(result) if key in part.titles), key), text
