"""A page's side of an edit: the bases that it sends, the newer text that it shows, and its question about voiding."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

from django import forms
from django.utils.datastructures import MultiValueDict
from django.utils.html import format_html
from django.utils.translation import gettext as _

from submissions.pages.forms import refusal_shown_on
from submissions.support.refusal import Refused
from submissions.workflow.bases import Clash, base_of
from submissions.workflow.voiding import Stake, WouldVoid

KEEP_NEWER = "newer"
"""Sent in place of a base by someone who gives up their own text."""


@dataclass
class Edit:
    """`stored` is what stands now, by key, and `worded` puts one of its values in words.

    The page sends each key's base in a hidden field. After a Clash it also offers a choice under the same name, which
    comes first: the newer base, or KEEP_NEWER. Until one is chosen, saving again is refused again.
    """

    data: Mapping[str, Any]
    stored: Mapping[str, Any]
    worded: Callable[[Any], str] = str
    field_name: str = "was.{key}"
    refusal: Refused | None = field(default=None, init=False)

    def base(self, key: str) -> str:
        return self._sent(key)[0]

    def bases(self, keys: Iterable[str]) -> dict[str, str]:
        return {key: self.base(key) for key in keys}

    def gave_up(self, key: str) -> bool:
        return self.base(key) == KEEP_NEWER

    def changed(self, typed: Mapping[str, Any]) -> dict[str, Any]:
        """Leaves out a box that was not touched, so that it never undoes a colleague's work."""
        return {key: value for key, value in typed.items() if self.base(key) not in (base_of(value), KEEP_NEWER)}

    @property
    def may_void(self) -> str:
        return str(self.data.get("void", ""))

    @property
    def stake(self) -> Stake | None:
        return self.refusal.stake if isinstance(self.refusal, WouldVoid) else None

    @property
    def newer(self) -> Mapping[str, Any]:
        return self.refusal.newer if isinstance(self.refusal, Clash) else {}

    @property
    def status(self) -> HTTPStatus:
        return HTTPStatus.CONFLICT if self.refusal else HTTPStatus.OK

    def outcome(self, saved: str) -> str:
        """What to say once the edit has gone through."""
        return _("The newer text is kept where you chose it.") if KEEP_NEWER in self._choices() else saved

    @contextmanager
    def refusal_shown_on(self, form: forms.Form) -> Iterator[None]:
        """Keep what was typed, and link to the question that lets the edit go on."""
        with refusal_shown_on(form):
            try:
                yield
            except Refused as refusal:
                self.refusal = refusal
                raise
        if self.stake:
            form.add_error(None, _link("void", _("To go on, agree to that below and save again.")))
        for key in self.newer:
            title = f"{form[key].label}: " if key in form.fields else ""
            form.add_error(None, _link(f"newer-{key}", title + _("Choose which to keep, and save again.")))

    def started_from(self, key: str) -> dict[str, Any]:
        """What `workflow/started_from.html` needs."""
        *chosen, opened_at = self._sent(key)
        context = {"key": key, "name": self.field_name.format(key=key), "opened_at": opened_at, "chosen": chosen}
        if not chosen and key not in self.newer:
            return context
        value = self.newer.get(key, self.stored.get(key))
        return context | {"newer": {"text": "" if value is None else self.worded(value), "base": base_of(value)}}

    def _sent(self, key: str) -> list[str]:
        """A page that is only now being opened starts from what stands. A form sent with no base has seen nothing."""
        stands = self.stored.get(key)
        blank = isinstance(stands, Mapping) and all(each is None for each in stands.values())
        seen = stands if blank or not self.data else None
        return self._values(self.field_name.format(key=key)) or [base_of(seen)]

    def _choices(self) -> list[str]:
        return [values[0] for values in map(self._values, self.data) if len(values) > 1]

    def _values(self, name: str) -> list[str]:
        if isinstance(self.data, MultiValueDict):
            return list(self.data.getlist(name))
        return [self.data[name]] if name in self.data else []


def require_agreement(data: Mapping[str, Any]) -> None:
    """For a change that voids returns which its author may not read, so that `parts/agreement.html` lists none."""
    if "agreed" not in data:
        raise Refused(_("Nothing was saved. This can void approvals and signatures: agree to that below to go on."))


def _link(anchor: str, words: str) -> str:
    return format_html('<a href="#{}">{}</a>', anchor, words)
