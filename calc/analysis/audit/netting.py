"""The market risks in which positions offset each other: commodities, currencies and the SET hedge."""

from typing import Any

import polars as pl

from calc.analysis.audit.charges import Factors
from calc.analysis.audit.holdings import Holdings
from calc.analysis.audit.model import FIGURE, GROUP, ID, NAME, VALUE, Cell, Formula, Given, Model, Sheet, settled
from calc.life.holdings import name_key
from calc.life.market.currency import currency_exposures
from calc.life.market.hedge import usable_weeks
from calc.text import Text

_Member = tuple[object, str | None, dict[str, Cell]]
"""What a position nets with, the name to show for that, and its cells."""


def net_commodities(model: Model, holdings: Holdings) -> None:
    """A commodity with no name nets with nothing."""
    held = [each for each in holdings.charged if each.is_direct("commodity")]
    names = pl.Series([each.terms["name"] for each in held], dtype=pl.String)
    keys = pl.select(name_key(pl.lit(names))).to_series()
    members: list[_Member] = [
        (each.row if key is None else key, each.terms["name"], {**each.about, "value": Formula(each.value)})
        for each, key in zip(held, keys, strict=True)
    ]
    sheet = _netted(model, "commodity", Text("Commodities", "สินค้าโภคภัณฑ์"), members)
    gross, net = (model.parameter("commodity_factors", part) for part in ("gross", "net"))
    model.formulas["market.commodity"] = (
        f"({gross}*SUMPRODUCT(ABS({sheet['value']}))+{net}*({sheet.total('long')}+{sheet.total('short')}))/100"
    )


def net_currencies(model: Model, holdings: Holdings) -> str:
    """Returns the formula for the sum of the net positions, long or short."""
    members: list[_Member] = [
        (
            each["currency"],
            each["currency"],
            {"id": each["id"], "name": each["name"] or each["issuer"], "value": _exposure(each, holdings)},
        )
        for each in currency_exposures(model.position).iter_rows(named=True)
    ]
    sheet = _netted(model, "currency", Text("Currencies", "เงินตราต่างประเทศ"), members)
    long, short = sheet.total("long"), sheet.total("short")
    both = f"({long}+{short})"
    charged = f"MAX({long},{short})" if model.rules["currency_sides"].value == "larger" else both
    model.formulas["market.currency"] = f"{charged}*{model.parameter('currency_factor')}/100"
    return both


def _exposure(exposure: dict[str, Any], holdings: Holdings) -> Cell:
    if exposure["table"] == "legs":
        return Formula(holdings.legs[exposure["row"]]["value"])
    held = holdings.at(exposure["table"], exposure["row"])
    return Formula(held[0].value) if held else Given(exposure["value"])


def _netted(model: Model, risk: str, title: Text, members: list[_Member]) -> Sheet:
    """Each group's net position stands on its first row."""
    sheet = model.sheet(
        risk,
        title,
        model.figures[f"market.{risk}"].method or title,
        id=ID,
        name=NAME,
        kind=Text("Nets with", "หักกลบกับ"),
        group=GROUP,
        value=VALUE,
        net=Text("Group's net position", "ฐานะสุทธิของกลุ่ม"),
        long=Text("Net long", "ฐานะซื้อสุทธิ"),
        short=Text("Net short", "ฐานะขายสุทธิ"),
    )
    groups: dict[object, int] = {}
    for key, kind, cells in members:
        first = key not in groups
        row = sheet.add(**cells, kind=kind, group=groups.setdefault(key, len(groups) + 1))
        if first:
            net = Formula(sheet.total_of("value", "[group]"))
            row.set(net=net, long=Formula("MAX([net],0)"), short=Formula("MAX(-[net],0)"))
    return sheet


def hedge_shares(model: Model, holdings: Holdings, factors: Factors) -> None:
    """RBC 2, Attachment 2, clause 3.1. It adjusts the formula that the shares' own charges gave."""
    if "set_hedge" not in model.rules:
        return
    value = model.setting("hedge_value", Text("Futures sold", "มูลค่าฐานะขายฟิวเจอร์ส"))
    approved = model.setting("hedge_approved", Text("Hedge approved (1 or 0)", "อนุมัติการป้องกันความเสี่ยงแล้ว (1 หรือ 0)"))
    sheet = model.sheet(
        "hedge",
        Text("SET hedge", "การป้องกันความเสี่ยง SET"),
        model.figures["market.hedged_position"].method or FIGURE,
        label=FIGURE,
        value=VALUE,
    )

    def step(english: str, thai: str, formula: str) -> str:
        return sheet.add(label=Text(english, thai), value=Formula(formula))["value"]

    shares = step("SET shares held", "หุ้นใน SET ที่ถืออยู่", holdings.sheet.total("set_shares"))
    correlation, betas = _measures(model)
    correlation = step("Correlation", "ค่าสหสัมพันธ์", correlation)
    betas = step("Portfolio's beta over the instrument's", "เบตาของพอร์ตหารด้วยเบตาของเครื่องมือ", betas)
    minimum = model.parameter("set_hedge", "minimum_correlation")
    conditions = f"AND({approved}=1,{settled(f'{shares}/{value}')}>=1,{settled(correlation)}>={minimum})"
    measured = f"IF({value}>0,IF({conditions},MAX({correlation}-ABS(1-{betas}),0),0),0)"
    effectiveness = step("Effectiveness recognised", "ประสิทธิผลที่รับรู้", measured)
    source = model.rules["equity_factors"]
    factor = factors.cell("market.equity", "equity.set", source.value["equity.set"], source.clause, source.standing)
    effect = f"IF({effectiveness}>0,-{effectiveness}*{value}*{factor}/100,IF({value}>0,MAX({value}-{shares},0),0))"
    model.formulas["market.equity"] += "+" + step("Change in the equity charge", "ผลต่อความเสี่ยงจากราคาตราสารทุน", effect)
    model.formulas["market.hedged_position"] = f"{effectiveness}*{value}"


def _measures(model: Model) -> tuple[str, str]:
    """The correlation and the ratio of the betas. Both are 0 where the weekly returns cannot measure a hedge."""
    weeks = usable_weeks(model.rules, model.position.ret["hedge_returns"])
    if isinstance(weeks, Text):
        return "0", "0"
    sheet = model.sheet(
        "weeks",
        Text("Weekly returns", "ผลตอบแทนรายสัปดาห์"),
        Text("The weeks that measure the hedge.", "สัปดาห์ที่ใช้วัดประสิทธิผลของการป้องกันความเสี่ยง"),
        week=Text("Week ending", "สัปดาห์สิ้นสุดวันที่"),
        portfolio=Text("Portfolio (%)", "พอร์ต (%)"),
        instrument=Text("Instrument (%)", "เครื่องมือป้องกันความเสี่ยง (%)"),
        index=Text("Index (%)", "ดัชนี (%)"),
    )
    series = ("portfolio", "instrument", "index")
    for week in weeks.iter_rows(named=True):
        sheet.add(week=week["week_ending"].isoformat(), **{name: Given(week[f"{name}_pct"]) for name in series})
    portfolio, instrument, index = (sheet[name] for name in series)
    varying = ",".join(f"MAX({sheet[name]})>MIN({sheet[name]})" for name in series)
    measurable = f"AND({varying},COVAR({instrument},{index})<>0)"
    return (
        f"IF({measurable},CORREL({portfolio},{instrument}),0)",
        f"IF({measurable},COVAR({portfolio},{index})/COVAR({instrument},{index}),0)",
    )
