"""The words in which the permission table is written. None of them is taken from the product's own rules."""

from dataclasses import dataclass, field, replace

PREPARER, COMPLIANCE, CEO, COMPANY_ADMIN = {"preparer"}, {"compliance"}, {"ceo"}, {"company_admin"}
REGULATOR_ADMIN = {"regulator_admin"}
INSIDERS = PREPARER | COMPLIANCE | CEO
OIC = {"regulator"} | REGULATOR_ADMIN
READERS = INSIDERS | OIC
OTHER_PREPARER = {"other_preparer"}
OTHER_CHIEF = {"other_chief"}
"""Compliance officer, CEO and admin of another insurer."""
BOT = {"bot_admin"}
"""Staff and admin of the Bank of Thailand, which does not supervise insurers."""
SIGNED_IN = READERS | COMPANY_ADMIN | OTHER_PREPARER | OTHER_CHIEF | BOT
ANYONE = SIGNED_IN | {"nobody"}

WITH_PREPARER = {"calculated", "returned"}
OPEN = WITH_PREPARER | {"in_review", "approved", "signed"}
FILED = {"submitted", "accepted", "resubmission_requested"}
WITH_RESULT = OPEN | FILED | {"held", "superseded", "withdrawn"}
STATES = WITH_RESULT | {"calculating", "invalid", "failed"}


def sees(person, state):
    """A company reads its own returns, and its regulator those that were submitted. Nobody else reads any."""
    return person in INSIDERS or (person in OIC and state in FILED)


@dataclass(frozen=True)
class Row:
    """`who` may use `route`. With `states`, it is about a version, and only in those may they.

    The route's arguments, and each "{name}" in `data` and `at`, are filled from the scene's facts. `tried_in` narrows
    the states in which the attempt makes sense. An allowed POST must write, and leave the version in the state `to`.
    """

    method: str
    route: str
    who: set
    states: set | None = None
    data: dict = field(default_factory=dict)
    to: str | None = None
    at: dict = field(default_factory=dict)
    tried_in: set = field(default_factory=lambda: STATES)
    only_the_gate: bool = False

    def __str__(self):
        return f"{self.method} {self.route}"

    @property
    def by_token(self):
        return self.route.startswith("api:")


def get(route, who, states=None, **more):
    return [Row("GET", route, who, states, **more)]


def post(route, who, states=None, **more):
    return [Row("POST", route, who, states, **more)]


def form(route, who, states=None, **more):
    """A page that shows a form and takes it."""
    (taken,) = post(route, who, states, **more)
    return [replace(taken, method="GET", data={}, to=None), taken]


def step(name, who, states, **more):
    """A step of the workflow, on its page and in the API."""
    return form(name, who, states, **more) + post(f"api:{name}", who, states, **more)


def gate(who, *routes):
    """Routes that concern only the caller's own account, or nobody's: all that is checked is who must sign in first."""
    return [Row("GET", route, who, only_the_gate=True) for route in routes]
