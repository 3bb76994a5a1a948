"""The manual's recipe for a new charge, followed for an invented one: a further 10% on shares."""

import json
from dataclasses import replace
from datetime import date
from zipfile import ZipFile

import pytest

from calc.charging.lines import Rate, charge
from calc.charging.words import say
from calc.figures import Figure
from calc.kinds import kind_of, with_inputs
from calc.life import ratio
from calc.life.holdings import family
from calc.life.requirement import capital_required
from calc.package.archive import Archive
from calc.package.recomputation import Recomputed
from calc.rulebooks import additions
from calc.rulebooks.book import Parameter
from calc.rulebooks.library import shipped
from calc.text import Text
from submissions.storage.results import Node
from tests.released.test_corrections import FILED, named, verified

LABEL = Text.same("Surcharge on shares")
SURCHARGE = Parameter("surcharge", LABEL, "percent of value", 10, date(2019, 12, 31), "RBC 2", "published", since="9.0")


def with_surcharge(position):
    required = capital_required(position)
    if "surcharge" not in position.rules:
        return required
    factor = position.rules["surcharge"]
    lines = charge(position.direct(family("equity")), Rate(factor.value, factor, say("A share", "หุ้น")))
    return Figure.from_parts(
        "tcr", required.label, *required.parts, lines.figure("tcr.surcharge", LABEL, LABEL, factor)
    )


@pytest.fixture(autouse=True)
def next_release(monkeypatch):
    book = replace(shipped("rbc2"), history={**shipped("rbc2").history, "surcharge": (SURCHARGE,)})
    monkeypatch.setattr(additions, "shipped", {"rbc2": book}.get)
    monkeypatch.setattr(ratio, "capital_required", with_surcharge)


def test_an_old_package_verifies_and_is_told_of_the_charge(capsys):
    today = json.loads(verified(capsys, "unaffected", "--json"))["today"]
    required = next(move for move in today["moves"] if move["key"] == "tcr")
    assert named(today) == ["surcharge"]
    assert required["today"] - required["filed"] == pytest.approx(500)  # it holds 5,000 of shares


@pytest.mark.slow
def test_each_of_two_corrections_is_named(capsys):
    today = json.loads(verified(capsys, "coupon-without-face", "--json"))["today"]
    assert named(today) == ["coupons_without_face", "surcharge"]


@pytest.mark.slow
def test_an_old_stress_test_opens_to_the_lines_that_it_was_filed_with():
    with ZipFile(FILED / "downgrade-one-third.zip") as zipped:
        archive = Archive(zipped)
        again, filed = Recomputed.of(archive), archive.json("results.json")["tree"]
        ret = with_inputs(again.ret, archive.json("inputs.json"))
    figures = kind_of(ret).explain(ret, again.rulebook, "shock.downgrade.tcr")
    sums = {each.key: each.lines.collect()["value"].sum() for each in figures if each.lines is not None}
    nodes = (trail[-1] for root in filed for trail in Node.from_data(root).trails())
    stored = {node.key: node.value for node in nodes if node.has_lines and node.key.startswith("shock.downgrade.")}
    assert "shock.downgrade.credit.debt" in stored
    assert {key: sums.get(key) for key in stored} == pytest.approx(stored)
