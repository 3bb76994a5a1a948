"""Role by state by action, over the pages, the API and the downloads. permissions/table.py has the answers."""

import random
import re
from collections import defaultdict
from dataclasses import dataclass, replace
from http.cookies import SimpleCookie

import pytest
from django.conf import settings
from django.db import connection, transaction
from django.urls import URLResolver, get_resolver, reverse

from submissions.models import Scope, State
from tests.submissions.permissions.rows import ANYONE, FILED, INSIDERS, OTHER_CHIEF, READERS, STATES, sees
from tests.submissions.permissions.scene import PRIVATE, Scene
from tests.submissions.permissions.table import TABLE
from tests.submissions.world import fresh

_WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(submissions_\w+)"(?! SET "used_at")')


def routes(patterns, namespace="", arguments=()):
    """The name of each route, and of each of its arguments."""
    for each in patterns:
        taken = (*arguments, *each.pattern.regex.groupindex)
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, f"{each.namespace}:" if each.namespace else namespace, taken)
        else:
            yield f"{namespace}{each.name or each.pattern}", taken


ARGUMENTS = dict(routes(get_resolver().url_patterns))


@pytest.fixture(scope="module")
def scene(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        yield Scene()
        transaction.set_rollback(True)


@dataclass(frozen=True)
class Outcome:
    status: int
    to_sign_in: bool
    text: str
    written: set
    state: str | None


def filled(value, facts):
    if isinstance(value, dict):
        return {filled(key, facts): filled(inner, facts) for key, inner in value.items()}
    return value() if callable(value) else value.format(**facts) if isinstance(value, str) else value


def request(scene, row, person, state, scope):
    facts, client = scene.facts_in[state] if state else scene.facts, scene.client
    known = facts | filled(row.at, facts)
    url = reverse(row.route, kwargs={name: known[name] for name in ARGUMENTS[row.route]})
    client.cookies, options = SimpleCookie(), {}
    if person != "nobody" and row.by_token:
        options["headers"] = {"Authorization": f"Bearer {scene.tokens[person][scope]}"}
    elif person != "nobody":
        client.cookies[settings.SESSION_COOKIE_NAME] = scene.sessions[person]
    if row.by_token and row.method == "POST" and "file" not in row.data:
        options["content_type"] = "application/json"
    return getattr(client, row.method.lower())(url, filled(row.data, facts), **options)


def attempt(scene, row, person, state, scope=Scope.WRITE):
    """One request, which is then undone."""
    written = set()

    def noting_writes(execute, sql, *more):
        written.update(_WRITE.findall(sql))
        return execute(sql, *more)

    with transaction.atomic(), connection.execute_wrapper(noting_writes):
        response = request(scene, row, person, state, scope)
        text = response.getvalue().decode(errors="replace")
        now = fresh(scene.versions[state]).state if state and written else state
        transaction.set_rollback(True)
    to_sign_in = response.status_code == 401 or response.get("Location", "").startswith("/accounts/login/")
    return Outcome(response.status_code, to_sign_in, text, written, now)


def refusals(row, person, state):
    """The statuses with which the attempt may be refused, or none if it must succeed."""
    if state is None:
        # A form that offers a person only their own regulator's choices comes back to them, with nothing written.
        return set() if person in row.who else {403, 404, 200} if offered(row, person) else {403, 404}
    if not sees(person, state):
        return {404}
    nothing_to_read = {404} if row.method == "GET" else set()
    if person not in row.who:
        return {403} | nothing_to_read
    return set() if state in row.states else {409} | nothing_to_read


def offered(row, person):
    shown = [each for each in TABLE if (each.method, each.route, each.at) == ("GET", row.route, row.at)]
    return row.method == "POST" and not row.by_token and any(person in each.who for each in shown)


def faults(row, person, state, outcome):
    if outcome.to_sign_in != (person == "nobody" and person not in row.who):
        yield "is sent to sign in" if outcome.to_sign_in else "is not sent to sign in"
    if row.only_the_gate:
        return
    if outcome.to_sign_in or (allowed := refusals(row, person, state)):
        if not outcome.to_sign_in and outcome.status not in allowed:
            yield f"gets {outcome.status}, and not {sorted(allowed)}"
        if outcome.written:
            yield f"is refused, yet writes to {sorted(outcome.written)}"
    elif outcome.status >= 400:
        yield f"gets {outcome.status}"
    elif row.method == "POST" and (not outcome.written or (row.to and outcome.state != row.to)):
        yield f"gets {outcome.status}, but it is not done"


def leaks(scene, person, state, outcome):
    """Whatever the route, an answer holds no private words, and names no version that the person may not see."""
    if person not in INSIDERS and PRIVATE in outcome.text:
        yield "reads the company's private words"
    for other, version in scene.versions.items():
        if other != state and not sees(person, other) and str(version.pk) in outcome.text:
            yield f"learns of the {other} version"


def cells(row):
    """Each person and state to try.

    Those who may see no return at all meet every state on the routes that exist in every state. On the others they
    are tried where they would have most to gain: on one draft and one submitted return that the route would serve.
    """
    if row.states is None:
        return [(person, None) for person in sorted(ANYONE)]
    served = sorted(row.states & row.tried_in)
    tempting = served if row.states == STATES else {state in FILED: state for state in served}.values()
    return [
        (person, state)
        for person in sorted(ANYONE)
        for state in (sorted(row.tried_in) if person in READERS else tempting)
    ]


def sampled(row):
    """One cell for each answer that the row can give, and one in which another insurer's chief asks."""
    alike, dice = defaultdict(list), random.Random(str(row))
    for person, state in cells(row):
        stranger = person if person in {"nobody"} | OTHER_CHIEF else None
        alike[stranger, frozenset(refusals(row, person, state))].append((person, state))
    return [dice.choice(group) for group in alike.values()]


def not_sampled(row):
    return sorted(set(cells(row)) - set(sampled(row)))


def someone_allowed(row):
    return min(row.who - {"nobody"}), None if row.states is None else min(row.states & row.tried_in or row.tried_in)


def test_the_table_covers_every_route_and_every_state():
    assert {row.route for row in TABLE} == set(ARGUMENTS), "Give each route a line in permissions/table.py."
    assert set(State.values) == STATES


def test_the_scene_has_each_state(scene, db):
    assert {state: fresh(version).state for state, version in scene.versions.items()} == {each: each for each in STATES}


@pytest.mark.parametrize("row", TABLE, ids=str)
@pytest.mark.parametrize("chosen", [sampled, pytest.param(not_sampled, marks=pytest.mark.slow)])
def test_a_route_serves_only_those_in_its_row(scene, db, row, chosen):
    found = []
    for person, state in sorted(chosen(row), key=lambda cell: cell[1] or ""):  # a return's analyses are worked once
        outcome = attempt(scene, row, person, state)
        wrong = [*faults(row, person, state, outcome), *leaks(scene, person, state, outcome)]
        found += [f"{state or 'any state'}: {person} {fault}" for fault in wrong]
    assert not found, "\n".join(found)


def test_no_route_takes_a_post_that_the_table_does_not_know(scene, db):
    known = {row.route for row in TABLE if row.method == "POST" or row.only_the_gate}
    others = [replace(row, method="POST") for row in TABLE if row.route not in known]
    assert [str(row) for row in others if attempt(scene, row, *someone_allowed(row)).status != 405] == []


def test_a_read_only_token_posts_only_to_ask_for_an_export_or_a_what_if(scene, db):
    posts = [row for row in TABLE if row.by_token and row.method == "POST"]
    let_in = {row.route for row in posts if attempt(scene, row, *someone_allowed(row), Scope.READ).status != 403}
    assert let_in == {"api:exports", "api:period_exports", "api:whatif", "api:whatif_lines", "api:whatif_workbook"}
