"""Which parts and documents apply is from cl. 5.5 and the headings of Attachment 4."""

import pytest

from submissions.applications.report import sections
from submissions.models import Application
from submissions.support.refusal import Refused
from tests.submissions.applications.group import SIMPLEST, pdf, readiness


@pytest.mark.parametrize(
    ("chosen", "parts", "documents"),
    [
        ({}, ["part-1"], []),
        ({"solo_credit": "irb"}, ["part-1", "part-2"], []),
        ({"credit": "irb", "solo_credit": "irb"}, ["part-3", "part-3-plan"], ["sac_irb"]),
        ({"operational": "sa_or"}, ["part-1", "part-4"], ["sac_or", "income"]),
        ({"operational": "asa"}, ["part-1", "part-4"], ["sac_or", "income"]),
        ({"market": "yes"}, ["part-1"], ["market"]),
    ],
)
def test_the_methods_decide_the_parts_and_documents(group, chosen, parts, documents):
    group.answer("methods", SIMPLEST | chosen)
    assert [part.slug for part in group.content.parts] == ["methods", "applicant", *parts]
    assert [slot.name for slot in group.content.slots] == ["sac_crm", *documents]


def test_what_no_longer_applies_is_left_out_but_not_lost(group):
    group.answer("methods", SIMPLEST | {"operational": "asa"})
    group.answer("part-4", readiness("operational"))
    group.attach(income=pdf())
    whole = group.content.to_data()
    group.answer("methods", SIMPLEST)
    assert (group.content.answers, group.content.files) == (SIMPLEST, {})
    with pytest.raises(Refused, match="do not call for"):
        group.attach(income=pdf())
    with pytest.raises(Refused, match="do not call for"):
        group.answer("part-4", {})
    group.answer("methods", SIMPLEST | {"operational": "asa"})
    assert group.content.to_data() == whole


@pytest.mark.parametrize(
    ("cell", "typed", "kept"),
    [
        ("balance", "1,234.5", 1234.5),
        ("balance", "0", 0),
        ("balance", "1,5", None),
        ("balance", "-1", None),
        ("balance", "nan", None),
        ("count", "2.5", None),
        ("count_pct", "100", 100),
        ("count_pct", "100.01", None),
    ],
)
def test_a_number_is_read_or_refused_by_its_place(group, cell, typed, kept):
    group.answer("methods", SIMPLEST | {"solo_credit": "irb"})
    name = f"rated-corporates-{cell}"
    if kept is None:
        with pytest.raises(Refused, match=r"^Corporates, "):
            group.answer("part-2", {name: typed})
    else:
        group.answer("part-2", {name: typed})
    assert group.content.answers.get(name) == kept


def test_a_rollout_needs_whole_rows_and_shares_that_make_100(group):
    def gaps(**rows):
        cells = {f"rollout-{row}-{column}": value for row, given in rows.items() for column, value in given.items()}
        group.answer("part-3-plan", cells)
        return [gap for gap in group.content.gaps(group.content.part("part-3-plan")) if gap.startswith("Rollout")]

    group.answer("methods", SIMPLEST | {"credit": "irb"})
    assert gaps() == []
    group.answer("part-3", {"phased": "yes"})
    assert gaps() == ["Rollout, year by year: Fill in at least one row."]
    assert gaps(retail={"share_1": "100"}) == ["Rollout, year by year: Retail, Year 1: method"]
    retail = {"method_1": "airb", "share_1": "60.5"}
    (short,) = gaps(retail=retail, equity={"method_1": "sa", "share_1": "39.49"})
    assert short.endswith("add up to 99.99, not 100.")
    (alone,) = gaps(retail=retail | {"method_2": "airb"}, equity={"method_1": "sa", "share_1": "39.5"})
    assert alone.endswith("Give both a method and a share.")
    assert gaps(retail=retail, equity={"method_1": "sa", "share_1": "39.5"}) == []
    totals = sections(group.content)[-1].blocks[-1].rows[-3:]
    assert [(row.cells[0], row.cells[2].shown) for row in totals] == [
        ("On SA", "39.5"),
        ("On IRB", "60.5"),
        ("Total", "100"),
    ]


def shares(*percents):
    return {
        f"plan-{row}-assets_pct": each for row, each in zip(("banks", "housing", "corporates"), percents, strict=True)
    }


def ready(start, end):
    return {"systems-banks-ready_from": start, "systems-banks-ready_until": end}


def test_answers_that_contradict_each_other_are_refused_where_they_are(group):
    group.answer("methods", SIMPLEST | {"credit": "irb"})
    group.answer("part-3", {"phased": "yes"})
    for typed, reason in [
        (shares("70", "90", "80"), "^Housing loans, % of group assets: .* add up to 240, "),
        (shares("33.5", "33.5", "33.51"), "add up to 100.51, "),
        (ready("2027-03-02", "2027-03-01"), "^Banks.*, Until: This cannot be before"),
        ({"year_1_from": "2028-01-01", "year_3_from": "2027-01-01"}, "^When does year 3 .* before .*year 1"),
    ]:
        with pytest.raises(Refused, match=reason):
            group.answer("part-3-plan", typed)
    group.answer("part-3-plan", shares("33.5", "33.5", "33.5") | ready("2027-03-01", "2027-03-01"))
    assert group.content.answers["plan-housing-assets_pct"] == 33.5

    group.answer("methods", SIMPLEST | {"solo_credit": "irb"})
    with pytest.raises(Refused, match=r"Whole class: This cannot be less than .*TRIS"):
        group.answer("part-2", {"by_agency-corporates-tris": "10", "by_agency-corporates-total": "9"})


def test_a_contradiction_that_1_0_0_saved_keeps_its_part_unfinished(group):
    group.answer("methods", SIMPLEST | {"credit": "irb"})
    Application.objects.update(answers=group.application.answers | shares(70, 90, 80))
    assert "add up to 240" in group.content.gaps(group.content.part("part-3-plan"))[-1]
