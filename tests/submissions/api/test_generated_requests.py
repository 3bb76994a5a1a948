"""Schemathesis makes requests from the API's own schema, valid and not. None may end in a server error."""

from collections import defaultdict

import hypothesis
import pytest
import schemathesis
from hypothesis import strategies as st

from rbcweb.wsgi import application
from submissions.models import State
from tests.submissions import custody
from tests.submissions.applications.group import Applicant
from tests.submissions.world import POLICIES, life_file

EXAMPLES = hypothesis.settings().max_examples // 4
"""Of each operation, valid and again invalid."""

ENDS_A_STATE = ("/withdraw/", "/send/", "/accept/", "/request_resubmission/")
SAME_FOR_ALL = {
    "key": "market.equity",
    "table": "assets",
    "row": 2,
    "kind": "life",
    "end": "2026-03-31",
    "name": "rbc2",
    "number": 1,
    "slot": "sac_crm",
}


def cases_of(operation):
    """All are drawn before any is sent, because a request changes what the next one finds."""
    cases = []

    @hypothesis.settings(
        max_examples=EXAMPLES,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(st.data())
    def draw(mode, data):
        cases.append(data.draw(operation.as_strategy(generation_mode=mode)))

    draw(schemathesis.GenerationMode.POSITIVE)
    if operation.body or operation.query:
        draw(schemathesis.GenerationMode.NEGATIVE)
    return cases


def callers_of(world, api):
    """Each caller, with things of theirs that exist: by the name of the parameter, and the id of an export."""
    filed = world.advance(world.upload(life_file(day="2026-03-31", **POLICIES)), State.SUBMITTED)
    draft = world.upload(life_file(capital=1100, **POLICIES))
    group = Applicant()
    group.send()
    preparer = api(world.preparer)
    saved = preparer.post(f"filings/{draft.pk}/what-if/saved/", name="As it is").json()
    export = preparer.post(f"filings/{draft.pk}/exports/", what="workbook").json()
    real = SAME_FOR_ALL | {"against": filed.pk, "scenario_id": saved["id"], "export": export["id"]}
    real |= {"application_id": group.id, "layout_id": custody.saved(world).pk}
    filers = [(preparer, real | {"id": draft.pk}), (api(world.regulator), real | {"id": filed.pk})]
    return filers, [(api(group.ceo), real)]


def paths_for(route, drawn, real, turn):
    """Real things, to get past 404. Then the same with one parameter as it was drawn."""
    known = {name: str(real["export" if route.startswith("/api/v1/exports/") else name]) for name in drawn}
    if not drawn or turn % 2 == 0:
        return [known]
    name = list(drawn)[-1 - turn // 2 % len(drawn)]
    return [known, known | {name: drawn[name]}]


@pytest.mark.slow
def test_no_request_made_from_the_schema_ends_in_a_server_error(world, api, settings):
    settings.ALLOWED_HOSTS = ["localhost", "testserver"]
    filers, applicants = callers_of(world, api)
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/", application)
    operations = [each.ok() for each in schema.get_all_operations()]
    statuses, faults = defaultdict(set), []

    for operation in sorted(operations, key=lambda each: each.path.endswith(ENDS_A_STATE)):
        for turn, case in enumerate(cases_of(operation)):
            drawn = dict(case.path_parameters or {})
            for caller, real in applicants if "/applications/" in operation.path else filers:
                for parameters in paths_for(operation.path, drawn, real, turn):
                    case.path_parameters = parameters
                    status = case.call(headers={"Authorization": f"Bearer {caller.secret}"}).status_code
                    statuses[operation.label].add(status)
                    if status >= 500:
                        faults.append(f"{operation.label} {parameters} {case.query} {case.body!r}")

    assert not faults, "\n".join(faults)
    assert operations
    assert [each.label for each in operations if statuses[each.label] <= {401, 404}] == [], "These were never reached."
