from datetime import date

import pytest
from django.core.files.storage import default_storage

from submissions.models import Appointment, Filing, Period, Role, State, Version
from submissions.storage import stored_rows
from submissions.support.refusal import NotPermitted, Refused
from tests.submissions.clock import at
from tests.submissions.kinds.stress.small import stress_file
from tests.submissions.world import SMALL, fresh, life_file


def errors(version):
    return [(each["code"], each.get("cell")) for each in version.run.findings if each["severity"] == "error"]


def test_an_upload_is_calculated_and_filed_under_its_quarter(world):
    version = world.upload()
    assert (version.state, version.number, version.company) == (State.CALCULATED, 1, world.company)
    assert (version.filing.period.end, version.filing.period.due) == (date(2026, 6, 30), date(2026, 8, 14))
    assert version.run.headline == pytest.approx(
        {
            "ratio_pct": 200,
            "minimum_pct": 100,
            "level_pct": 140,
            "status": "adequate",
            "available": 1e9,
            "required": 5e8,
            "name": None,
            "risk_weighted": None,
            "held_pct": None,
            "held": None,
        }
    )


def test_a_second_upload_replaces_the_first_and_keeps_it(world):
    first, second = world.upload(), world.upload(life_file(capital=600))
    assert (fresh(first).state, fresh(first).run.headline["ratio_pct"]) == (State.SUPERSEDED, 200)
    assert (second.number, second.run.headline["ratio_pct"], second.filing.current) == (2, 120, second)


def test_a_bad_file_gets_all_its_errors_and_leaves_the_earlier_version_alone(world):
    good = world.upload()
    bad = world.upload(life_file(assets="id,category,value\nA,equity.sett,1\nB,cash,lots\n"))
    assert bad.state == State.INVALID
    assert sorted(cell for _, cell in errors(bad)) == ["B2", "C3"]
    assert (fresh(good).state, Filing.unscoped.get().current) == (State.CALCULATED, good)


def test_the_newest_upload_stands_when_an_older_run_finishes_last(world, broker):
    broker.hold = True
    older, newer = world.upload(), world.upload(life_file(capital=600))
    broker.deliver(1)
    broker.deliver(0)
    assert (fresh(older).state, Filing.unscoped.get().current) == (State.SUPERSEDED, newer)


@pytest.mark.parametrize(
    ("name", "accepted"),
    [
        ("EXAMPLE LIFE PCL.", True),
        ("Example Life Public Company Limited", True),
        ("บมจ. ตัวอย่างประกันชีวิต", True),
        ("exl", True),
        ("Other Life", False),
        ("Example Life Holdings", False),
    ],
)
def test_the_file_must_name_the_uploaders_company(world, name, accepted):
    assert errors(world.upload(life_file(company=name))) == ([] if accepted else [("other_company", "B3")])


def test_the_file_chooses_among_a_preparers_companies(world):
    Appointment.objects.create(user=world.preparer, role=Role.PREPARER, company=world.other_company)
    assert world.upload(life_file(company="Other Life")).company == world.other_company


@pytest.mark.parametrize(
    ("day", "end"),
    [
        pytest.param("2024-06-30", "2024-06-30", id="a Sunday that ends the quarter"),
        pytest.param("2024-06-28", "2024-06-30", id="the Friday before it"),
        pytest.param("2024-06-29", None, id="the Saturday between"),
        pytest.param("2024-06-27", None, id="the Thursday"),
        pytest.param("2025-12-30", "2025-12-31", id="the day before the New Year's Eve holiday"),
        pytest.param("2026-05-31", None, id="a month's end"),
    ],
)
def test_a_return_is_dated_at_a_quarters_end_or_last_business_day(world, day, end):
    version = world.upload(life_file(day=day))
    assert errors(version) == ([] if end else [("not_quarter_end", "B4")])
    assert (version.filing and str(version.filing.period.end)) == end


def test_a_quarterly_return_cannot_be_dated_after_today_in_bangkok(world):
    with at("2026-06-29 23:59"):
        assert errors(world.upload()) == [("date_in_future", "B4")]
    assert not Period.objects.exists()
    with at("2026-06-30 00:01"):
        assert errors(world.upload()) == []


BAD_CELLS = "id,category,value\nA,equity.sett,1\nB,cash,lots\nC,cash,-5\n"
IN_CELLS = {"B2", "C3", "C4"}


@pytest.mark.parametrize(
    ("given", "codes", "cells"),
    [
        pytest.param(
            {"company": "Other Life", "day": "2062-05-31", "assets": BAD_CELLS},
            {"other_company", "date_in_future", "not_quarter_end"},
            IN_CELLS,
            id="company, date and cells",
        ),
        pytest.param(
            {"company": "Other Life", "assets": "id,category,value\nC,cash,-5\n", "yield_curves": ""},
            {"other_company", "missing_table"},
            {"C2"},
            id="company, curves, and a cell that reads but cannot be",
        ),
        pytest.param({"assets": BAD_CELLS, "yield_curves": ""}, {"missing_table"}, IN_CELLS, id="curves and cells"),
        pytest.param({"company": "Other Life", "day": "soon"}, {"other_company", "cell.date"}, set(), id="no date"),
        pytest.param(
            {"company": "", "day": "2010-12-31"}, {"cell.required", "date_before_rules"}, set(), id="no company"
        ),
        pytest.param({"company": "Other Life", "assets": ""}, {"other_company"}, {None}, id="an empty table"),
    ],
)
def test_one_upload_shows_all_that_is_wrong_and_leaves_no_period(world, given, codes, cells):
    findings = world.upload(life_file(**given)).run.findings
    found = [each for each in findings if each["severity"] == "error"]
    assert sorted(each["code"] for each in found if each["table"] != "assets") == sorted(codes)
    assert sorted(each.get("cell") for each in found if each["table"] == "assets") == sorted(cells)
    assert not Period.objects.exists()


def test_missing_curves_hide_no_other_error(world):
    version = world.upload(life_file(assets="id,category,value\nC,cash,-5\n", yield_curves=""))
    assert errors(version) == [("missing_table", None), ("negative_amount", "C2")]


def test_a_stress_tests_missing_curves_come_with_its_bad_cells(world):
    Period.objects.create(kind="stress", end=date(2025, 12, 31), due=date(2026, 3, 31))
    found = errors(world.upload(stress_file(assets=BAD_CELLS, yield_curves=SMALL["yield_curves"])))
    assert {cell for _, cell in found} == {*IN_CELLS, None}
    assert found.count(("missing_scenario_curve", None)) == 3


@pytest.mark.parametrize(("asked", "cells"), [("rbc1", ["B9"]), ("rbc2", []), ("", [])])
def test_a_filing_says_when_it_overrules_the_files_choice_of_rules(world, asked, cells):
    settings = SMALL["return"].format(company="EXL", day="2026-06-30") + f"rules,{asked}\n"
    run = world.upload(life_file(**{"return": settings})).run
    found = [each for each in run.findings if each["code"] == "rules_overruled"]
    assert (run.calculation.summary["rules"], [each["cell"] for each in found]) == ("rbc2", cells)
    assert all("RBC 2" in each["message"] and each["severity"] == "warning" for each in found)


def test_only_a_preparer_uploads(world):
    with pytest.raises(NotPermitted):
        world.upload(actor=world.compliance)


def test_a_failed_write_leaves_no_version(world, monkeypatch):
    def full(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(default_storage, "save", full)
    with pytest.raises(Refused, match="could not be stored"):
        world.upload()
    assert not Version.unscoped.exists()


def test_a_curves_name_is_read_in_any_letter_case(world):
    curves = "curve,term_years,rate_pct\nSPOT,1,2\nQ1,1,2.5\n"
    version = world.upload(life_file(yield_curves=curves))
    assert stored_rows.load(version)["yield_curves"]["curve"].to_list() == ["spot", "q1"]
