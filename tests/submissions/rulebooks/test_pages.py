import json
from datetime import date

import pytest
from django.urls import reverse

from calc.rulebooks.editing import Amendment, is_number, leaves
from calc.rulebooks.layout import tables_of
from calc.rulebooks.library import shipped
from submissions.pages.rulebooks.forms import ParameterForm
from submissions.rulebooks.drafts import draft_of
from tests.submissions.api.caller import Caller
from tests.submissions.rulebooks.drafting import drafted, published

START = date(2015, 1, 1)
LEVEL = "supervisory_level"


def as_posted(form):
    return {field.name: field.value() for field in form}


@pytest.mark.parametrize("name", ["rbc1", "rbc2", "bank_group"])
def test_every_number_has_one_cell_and_an_untouched_form_changes_nothing(name):
    for parameter in (values[-1] for values in shipped(name).history.values()):
        cells = [path for table in tables_of(parameter) for _, paths in table.rows for path in paths]
        assert sorted(cells, key=str) == sorted((p for p, leaf in leaves(parameter.value) if is_number(leaf)), key=str)
        form = ParameterForm(parameter, data=as_posted(ParameterForm(parameter)))
        assert form.is_valid(), form.errors
        assert form.amendment() == Amendment.of(parameter)


def test_the_page_shows_the_rules_of_the_chosen_day(world, browse):
    client = browse(world.preparer)

    def shown(**query):
        return {row.name: row for row in client.get("/rules/", query).context.get("parameters") or ()}

    assert shown(on="2012-12-31")["supervisory_level"].entries == [("", "125", "%")]
    assert shown(on="2013-01-01")["supervisory_level"].entries == [("", "140", "%")]
    assert "risk_correlations" not in shown(on="2019-12-30")
    assert "risk_correlations" in shown(on="2019-12-31")
    assert "bank_minimum" in shown(on="2020-01-01", regulator="bot")
    assert shown(on="2011-08-31") == shown(on="soon") == {}


def test_a_refused_matrix_is_marked_at_its_cell_and_keeps_what_was_typed(world, browse):
    drafted(world.regulator_admin, "rbc1", START)
    client, url = browse(world.regulator_admin), "/rules/rbc1/draft/parameters/market_correlations/"
    typed = as_posted(client.get(url).context["form"]) | {"value-matrix-0-1": "0.5"}
    refused = client.post(url, typed)
    assert refused.context["form"].errors == {
        "value-matrix-1-0": ["The matrix must be symmetric, but the opposite cell is 0.5."]
    }
    assert 'value="0.5"' in refused.text
    assert "not positive semi-definite" in client.post(url, typed | {"value-matrix-1-0": "0.5"}).text
    assert draft_of("rbc1").changes == {}

    apart = {f"value-matrix-{row}-{column}": 0 for row in range(6) for column in range(6) if row != column}
    assert "Equity × Property" in client.post(url, typed | apart, follow=True).text
    client.post(url, {"action": "revert"})
    assert draft_of("rbc1").changes == {}


def test_the_api_reads_published_versions_and_never_a_draft(world):
    published(world.regulator_admin, "rbc1", START, currency_factor=9)
    drafted(world.regulator_admin, "rbc1", START, currency_factor=10)
    api = Caller(world.regulator_admin)

    def factor(day):
        parameters = api.get("rulebooks/rbc1/", on=day).json()["parameters"]
        return next(each["value"] for each in parameters if each["name"] == "currency_factor")

    assert (factor("2014-12-31"), factor("2015-01-01")) == (8, 9)
    assert [(each["name"], each["version"]) for each in api.get("rulebooks/").json()["results"]] == [
        ("rbc1", 2),
        ("rbc2", 1),
        ("bank_group", 1),
    ]
    assert json.loads(api.get("rulebooks/rbc1/versions/2/").getvalue())["version"] == 2
    assert api.get("rulebooks/rbc1/versions/3/").status_code == 404


def test_a_value_with_a_last_day_shows_it(world, browse):
    client = browse(world.preparer)

    def level(day):
        row = next(row for row in client.get("/rules/", {"on": day}).context["parameters"] if row.name == LEVEL)
        return row.entries[0].shown, row.until

    assert level("2021-12-31") == ("120", "31 Dec 2021")
    assert level("2022-01-01") == ("140", "")
    assert "until 31 Dec 2021" in client.get("/rules/", {"on": "2021-12-31"}).text


def test_what_is_not_at_hand_is_said_under_its_own_rulebook(world, browse):
    client = browse(world.preparer)
    assert "from 25% to 18%" in client.get("/rules/", {"on": "2025-12-31"}).text
    assert "Known of, but not at hand" not in client.get("/rules/", {"on": "2019-12-30"}).text


@pytest.mark.parametrize(("start", "warned"), [(date(2021, 12, 31), True), (date(2022, 1, 1), False)])
def test_a_draft_says_that_it_outlasts_a_value_that_was_to_end(world, browse, start, warned):
    drafted(world.regulator_admin, "rbc2", start, supervisory_level=125)
    page = browse(world.regulator_admin).get(reverse("rulebook_draft", args=["rbc2"])).text
    assert ("The old value was to end on 31 Dec 2021" in page) is warned
    assert "This holds only until" not in page


def test_a_parameter_saved_from_an_old_tab_is_refused_and_keeps_what_was_typed(world, browse):
    drafted(world.regulator_admin, "rbc1", date(2012, 6, 30))
    client, url = browse(world.regulator_admin), reverse("rulebook_parameter", args=["rbc1", LEVEL])

    def tab(**typed):
        page = client.get(url).context
        return as_posted(page["form"]) | {"seen": page["seen"], **typed}

    old = tab(clause="Amendment 2")
    drafted(world.regulator_admin, "rbc1", START)  # where the level is 140, and no longer the 125 of the old tab
    refused = client.post(url, old).text
    assert "has changed since" in refused
    assert 'value="Amendment 2"' in refused
    assert draft_of("rbc1").changes == {}
    new = tab(value=150)
    assert [client.post(url, new).status_code for _tap in range(2)] == [302, 302]


def test_a_draft_warns_of_a_number_that_changes_tenfold(world, browse):
    client = browse(world.regulator_admin)
    for factor, warned in ((0.08, True), (0.8, True), (0.81, False), (79, False), (80, True), (0, False)):
        drafted(world.regulator_admin, "rbc1", START, currency_factor=factor)
        assert ("tenfold" in client.get(reverse("rulebook_draft", args=["rbc1"])).text) is warned
