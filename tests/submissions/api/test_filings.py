import pytest

from submissions.models import Appointment, AuditEvent, Role, State
from tests.submissions.api.caller import failure
from tests.submissions.world import SMALL, fresh, life_file

UNREAD = {"notes": "a,b\n1,2\n"}
"""A table that the reader does not know, which earns a warning."""


def test_a_filing_lives_its_whole_life_through_the_api_but_the_signing(world, api):
    preparer, compliance, ceo, regulator = map(api, (world.preparer, world.compliance, world.ceo, world.regulator))
    made = preparer.upload(life_file(**UNREAD))
    it = f"filings/{made.json()['id']}/"
    assert (made.status_code, made["Location"]) == (201, f"http://testserver/api/v1/{it}")
    filing = preparer.get(it).json()
    assert (filing["state"], filing["kind"], filing["period"], filing["version"]) == (
        "calculated",
        "life",
        "2026-06-30",
        1,
    )
    assert (filing["company"]["code"], filing["status"], filing["due"]) == ("EXL", "adequate", "2026-08-14")
    assert filing["figures"]["car_pct"] == filing["headline"]["ratio_pct"] == pytest.approx(200)
    assert filing["headline"]["required"] == pytest.approx(500e6)
    assert (filing["errors"], filing["receipt"], filing["progress"]["stage"]) == ([], None, "done")
    assert filing["actions"] == ["comment", "edit", "send", "withdraw"]
    assert filing["checklist"] == [{"title": "Answer the warnings", "done": False}]

    assert failure(preparer.post(it + "send/")) == (409, "refused")
    answers = {warning["code"]: "As intended." for warning in filing["warnings"]}
    assert preparer.post(it + "answers/", answers=answers).json()["checklist"][0]["done"]
    assert preparer.get(it + "answers/").json() == {"answers": answers}
    first_seen = preparer.post(it + "send/").json()["content_sha256"]

    assert compliance.post(it + "comments/", figure="car_pct", text="Higher than March.").status_code == 201
    assert compliance.post(it + "return/", reasons="Explain the rise.").json()["state"] == "returned"
    assert [each["text"] for each in preparer.get(it + "comments/").json()["results"]] == ["Higher than March."]
    preparer.post(it + "answers/", answers=dict.fromkeys(answers, "New shares."))
    assert set(preparer.get(it + "entries/").json()["entries"].values()) == {"New shares."}
    seen = preparer.post(it + "send/").json()["content_sha256"]
    assert failure(compliance.post(it + "approve/", content_sha256=first_seen)) == (409, "stale")
    assert compliance.post(it + "approve/", content_sha256=seen).json()["state"] == "approved"

    assert "sign" not in ceo.get(it).json()["actions"]
    assert failure(ceo.post(it + "sign/")) == failure(ceo.post(it + "acknowledge/")) == (404, "not_found")
    world.advance(world.company.filings.get().current, State.SIGNED)
    submitted = ceo.post(it + "submit/").json()
    assert submitted["receipt"]["reference"] == "EXL-LIFE-20260630-1"
    assert submitted["receipt"]["content_sha256"] == submitted["appendices"]["a"]["signature"]["content_sha256"] == seen
    assert submitted["appendices"]["b"] == {"needed": False, "due": None, "signature": None, "superseded": []}

    regulator.post(it + "ask/", text="Why the rise?")
    preparer.post(it + "reply/", text="New shares.")
    assert regulator.post(it + "accept/").json()["state"] == "accepted"
    steps = [each["step"] for each in regulator.get(it + "decisions/").json()["results"]]
    assert steps == ["send", "send", "approve", "sign", "submit", "ask", "reply", "accept"]
    assert "Explain the rise." in preparer.get(it + "decisions/").text
    assert failure(regulator.get(it + "comments/")) == (404, "not_found")


def test_a_filing_is_read_while_it_waits_and_then_says_where_it_is_wrong(world, api, broker):
    preparer, broker.hold = api(world.preparer), True
    waiting = preparer.upload(life_file(assets=SMALL["assets"].replace("1500", "lots"))).json()
    assert (waiting["state"], waiting["progress"]) == ("calculating", {"stage": "queued", "percent": 0})
    assert (waiting["figures"], waiting["period"], waiting["content_sha256"]) == ({}, None, None)

    broker.deliver()
    invalid = preparer.get(f"filings/{waiting['id']}/").json()
    assert (invalid["state"], invalid["figures"]) == ("invalid", {})
    assert [(each["table"], each["column"], each["row"]) for each in invalid["errors"]] == [("assets", "value", 2)]


@pytest.mark.slow
def test_the_list_is_filtered_paged_and_leaves_out_what_was_set_aside(world, api, django_assert_max_num_queries):
    replaced, june = world.upload(), world.upload()
    march = world.upload(life_file(day="2026-03-31"))
    world.upload(life_file(company="Other Life"), world.other_preparer)
    preparer = api(world.preparer)

    def listed(**query):
        return [each["id"] for each in preparer.get("filings/", **query).json()["results"]]

    def ids(*versions):
        return [str(version.pk) for version in versions]

    assert listed() == listed(company="EXL", kind="life") == ids(march, june)
    assert listed(period="2026-06-30") == listed(page=2, page_size=1) == ids(june)
    assert listed(state="superseded") == ids(replaced)
    assert listed(company="OTH") == []
    with django_assert_max_num_queries(4):
        assert listed(all="true") == ids(march, june, replaced)
    assert set(preparer.get("filings/", state="lost", period="June").json()["fields"]) == {"state", "period"}


@pytest.mark.slow
def test_the_file_chooses_among_a_preparers_companies_unless_one_is_named(world, api):
    preparer = api(world.preparer)
    assert failure(preparer.upload(life_file(company="Other Life"), company="OTH")) == (403, "not_permitted")
    Appointment.objects.create(user=world.preparer, role=Role.PREPARER, company=world.other_company)
    assert preparer.upload(life_file(company="Other Life")).json()["company"]["code"] == "OTH"
    assert (
        preparer.upload(life_file(company="Other Life"), company="EXL").json()["errors"][0]["code"] == "other_company"
    )


@pytest.mark.slow
def test_a_figure_opens_into_lines_and_a_line_into_its_row(world, api):
    preparer, it = api(world.preparer), f"filings/{world.upload().pk}/"
    figures = preparer.get(it + "figures/", page_size=1000).json()["results"]
    assert {each["key"]: each["value"] for each in figures} == preparer.get(it).json()["figures"]
    assert preparer.get(it + "figures/market.equity/").json()["value"] == pytest.approx(500)

    def lines(**query):
        found = preparer.get(it + "figures/market.equity/lines/", **query).json()["results"]
        return [(line["id"], line["row"], line["factor_pct"], line["value"]) for line in found]

    large, small = ("S1", 2, 25, 375), ("S2", 3, 25, 125)
    assert lines() == [large, small]
    assert lines(sort="value") == [small, large]
    assert lines(q="หุ้นไทย") == lines(page=2, page_size=1) == [small]
    assert preparer.get(it + "rows/assets/2/").json()["name"] == "Siam Widgets"
    assert preparer.get(it + "figures/car_pct/lines/").json()["results"] == []


@pytest.mark.slow
def test_bad_requests_get_the_one_error_shape_and_change_nothing(world, api):
    version = world.upload()
    preparer, it = api(world.preparer), f"filings/{version.pk}/"
    events = AuditEvent.objects.count()
    for body in (
        "{",
        "null",
        "[]",
        "[" * 100_000,
        b"\xff",
        '{"entries": {"narrative.a": NaN}}',
        '{"entries": {"\\ud800": "x"}}',
        '{"entries": {"narrative.a": "\\u0000"}}',
        '{"entries": {"narrative.\\u0000": "x"}}',
        '{"entries": {"narrative.a": {"b": 1}}}',
        '{"entries": {"answer.unread_sheet": 0}}',
        '{"entries": {"confirmation.a": []}}',
        '{"entries": 7}',
        '{"entries": {}}' + " " * 2**21,
    ):
        assert failure(preparer.post(it + "entries/", body)) == (400, "invalid"), body[:50]
    assert list(preparer.post(it + "comments/", figure="car_pct", text=[]).json()["fields"]) == ["text"]
    assert failure(preparer.post(it + "answers/", answers={"\x00": "x"})) == (409, "refused")
    assert failure(preparer.get("filings/", company="\x00")) == (400, "invalid")
    assert failure(preparer.upload("not a file")) == (400, "invalid")
    assert failure(preparer.post("filings/", file="x")) == (415, "unsupported_media_type")
    assert failure(preparer.get(it + "send/")) == (405, "method_not_allowed")
    for path in ("filings/7/", it + "figures/%00/", it + f"rows/assets/{10**30}/", "nothing/"):
        assert failure(preparer.get(path)) == (404, "not_found"), path
    assert failure(preparer.get("filings/", page=10**30)) == (404, "not_found")
    assert (AuditEvent.objects.count(), fresh(version).entries.count()) == (events, 0)
