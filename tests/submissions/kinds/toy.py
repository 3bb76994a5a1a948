"""The least that a new kind of return is: a pawnshop's own funds over a tenth of its loans."""

from django.http import HttpResponse
from django.urls import path

from calc.figures import Figure, Result
from calc.kinds import Kind
from calc.rulebooks.library import shipped
from calc.tables.common import ID, balance, common_settings
from calc.tables.schema import Schema, TableSpec
from calc.text import Text
from submissions.contract import ReturnKind, Tab
from submissions.models import Regulator
from submissions.storage.periods import quarter_of
from submissions.support.reports.blocks import Headline, Prose, Section

RULEBOOK = """
name: pawn
title: {en: Pawnshop rules, th: Pawnshop rules}
parameters:
  in_force_from:
    label: {en: In force from, th: In force from}
    unit: date
    values: [{from: 2024-01-01, value: "2024-01-01", clause: Clause 1, standing: published}]
  loan_factor:
    label: {en: Factor for loans, th: Factor for loans}
    unit: percent
    values: [{from: 2024-01-01, value: 10, clause: Clause 2, standing: published}]
"""

LABEL = Text.same("Pawnshop return")
LOANS = TableSpec("loans", Text.same("Loans"), Text.same("One a row."), (ID, balance("amount", ("Amount", "Amount"))))
PAWN = Schema("pawn", LABEL, "pawn", (*common_settings("pawn", LABEL), balance("funds", ("Funds", "Funds"))), (LOANS,))


def calculate(ret, rulebook, progress):
    rules = rulebook.on(ret.valuation_date)
    funds, required = ret.settings["funds"], ret["loans"]["amount"].sum() * rules["loan_factor"].value / 100
    tree = (Figure("funds", Text.same("Funds"), funds), Figure("required", Text.same("Required"), required))
    status = "adequate" if funds >= required else "breach"
    company, unit = ret.settings["company"], ret.settings["unit"]
    return Result(company, ret.valuation_date, unit, rulebook.name, status, tree, (), rules.used)


def headline(result):
    funds, required = result["funds"], result["required"]
    return Headline(100 * funds / required, 100, 100, result.status, funds, required)


def report(result):
    required = Prose("Required", f"It must hold {result.figures['required']:.0f} baht.")
    return [Section("overview", "Overview", ()), Section("loans", "Loans", (required,))]


def pledges(request, version_id):
    return HttpResponse("The pledges")


urlpatterns = [path("pledges/", pledges, name="pledges")]

CALCULATION = Kind(PAWN, lambda ret, name: shipped("pawn"), lambda ret: (), calculate)

PAWN_RETURN = ReturnKind(
    schema=PAWN,
    title="Pawnshop return",
    regulator=Regulator.OIC,
    rulebooks=("pawn",),
    period_of=quarter_of,
    quarterly=True,
    days_to_file=30,
    example=None,
    headline=headline,
    report=report,
    tabs=(Tab("Pledges", "pledges"),),
    version_urls=(__name__,),
)
