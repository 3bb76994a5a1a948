"""A kind of return that the product has never heard of. Running this module registers it and runs a command."""

import runpy
import sys

from calc.figures import Figure, Result
from calc.findings import error, refuse_errors
from calc.kinds import KINDS, Kind
from calc.rulebooks.library import shipped
from calc.samples.build import build_return
from calc.tables.common import ID, common_settings, number
from calc.tables.schema import Schema, TableSpec
from calc.text import Text

LABEL = Text("Pawnshop return", "รายงานโรงรับจำนำ")
PLEDGES = TableSpec(
    "pledges",
    Text("Pledges", "ทรัพย์จำนำ"),
    Text("One row for each pledge.", "หนึ่งแถวต่อทรัพย์หนึ่งรายการ"),
    (ID, number("lent", ("Amount lent", "เงินให้กู้"), required=True)),
    required=True,
)
CAPITAL = number("capital", ("Capital", "เงินกองทุน"), required=True)
SCHEMA = Schema("pawnshop", LABEL, "pawnshop", (*common_settings("pawnshop", LABEL), CAPITAL), (PLEDGES,))
NOTHING_LENT = error("nothing_lent", ("Nothing is lent.", "ไม่มีเงินให้กู้"), ("Give the loans.", "โปรดระบุเงินให้กู้"))

RULEBOOK = """
name: pawnshop
title: {en: Pawnshop rules, th: หลักเกณฑ์โรงรับจำนำ}
parameters:
  least_cover:
    label: {en: Least cover, th: อัตราส่วนขั้นต่ำ}
    unit: percent
    values: [{from: 2020-01-01, value: 20, clause: Clause 1, standing: published}]
"""
READINGS = """
title: {en: A pawnshop, th: โรงรับจำนำ}
rulebooks: [pawnshop]
readings:
  P1: {en: Interest is not lent., th: ดอกเบี้ยไม่ใช่เงินให้กู้}
"""


def check(ret):
    return [] if ret["pledges"]["lent"].sum() else [ret.tables["pledges"].at(None, "lent", NOTHING_LENT)]


def calculate(ret, rulebook, progress):
    warnings, rules = refuse_errors(check(ret)), rulebook.on(ret.valuation_date)
    cover = 100 * ret.settings["capital"] / ret["pledges"]["lent"].sum()
    status = "breach" if cover < rules["least_cover"].value else "adequate"
    tree = (Figure("cover_pct", Text("Cover", "อัตราส่วน"), cover, unit="percent"),)
    return Result(ret.company, ret.valuation_date, "baht", rulebook.name, status, tree, warnings, rules.used)


def example(day):
    settings = {"company": "Example Pawnshop", "valuation_date": day, "capital": 100}
    return build_return(SCHEMA, settings, pledges=[{"id": "ring", "lent": 150}, {"id": "watch", "lent": 250}])


if __name__ == "__main__":
    KINDS["pawnshop"] = Kind(SCHEMA, lambda ret, name: shipped("pawnshop"), check, calculate, example=example)
    del sys.argv[0]
    module, _, function = sys.argv[0].partition(":")
    names = runpy.run_module(module, run_name=None if function else "__main__")
    sys.exit(names[function]() if function else 0)
