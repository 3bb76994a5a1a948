"""The sheet of holdings, on which every asset's value is given once."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calc.analysis.audit.legs import list_legs
from calc.analysis.audit.model import GROUP, ID, NAME, SOURCE, VALUE, Cell, Formula, Given, Model, Row, Sheet
from calc.tables.life_codes import CATEGORIES
from calc.text import Text

CATEGORY = Text("Category", "ประเภท")


@dataclass(frozen=True)
class Holding:
    """A row of the position's holdings, and its row on the sheet."""

    terms: dict[str, Any]
    row: Row

    @property
    def direct(self) -> bool:
        return self.terms["fund"] is None

    @property
    def pledged(self) -> bool:
        return self.direct and self.terms["encumbered"]

    @property
    def value(self) -> str:
        return self.row["value"]

    @property
    def about(self) -> dict[str, Cell]:
        return {"id": self.terms["id"], "name": self.terms["name"] or self.terms["issuer"]}

    def is_direct(self, *families: str) -> bool:
        return self.direct and self.terms["category"].startswith(families)


@dataclass(frozen=True)
class Holdings:
    """`charged` and `set_aside` follow the position's row for row. `legs` are by their row in the return."""

    sheet: Sheet
    charged: list[Holding]
    set_aside: list[Holding] = field(default_factory=list)
    legs: dict[int, Row] = field(default_factory=dict)

    def at(self, table: str, row: int) -> list[Holding]:
        """What stands on a row of the return. The part of a fund that is not broken down comes before the fund."""
        return [self._placed[place] for direct in (False, True) if (place := (table, row, direct)) in self._placed]

    @cached_property
    def _placed(self) -> dict[tuple[str, int, bool], Holding]:
        return {(each.terms["table"], each.terms["row"], each.direct): each for each in self.charged + self.set_aside}


def list_holdings(model: Model) -> Holdings:
    sheet = _sheet(model)
    funds: dict[str, Holding] = {}
    charged, set_aside = (
        [_add(model, sheet, terms, funds) for terms in rows.iter_rows(named=True)]
        for rows in (model.position.holdings, model.position.set_aside)
    )
    for holding in charged:
        if holding.direct and holding.terms["category"] == "equity.set":
            holding.row.set(set_shares=Formula("[value]"))
    _fix_pledged_derivatives(model, charged + set_aside)
    model.formulas["policy_loans"] = sheet.total("policy_loan")
    model.formulas["tcr.unlawful"] = f"{sheet.total('unlawful')}*{model.parameter('unlawful_factor')}/100"
    return Holdings(sheet, charged, set_aside, list_legs(model))


def _add(model: Model, sheet: Sheet, terms: dict[str, Any], funds: dict[str, Holding]) -> Holding:
    fund, category = terms["fund"], terms["category"]
    row = sheet.add(
        category=CATEGORIES.get(category, category),
        value=Given(terms["value"]) if fund is None else Formula(f"{funds[fund].value}*[weight]/100"),
        fund=fund,
        weight=terms["weight_pct"],
        source=model.source(terms["table"], terms["row"]),
        policy_loan=Formula("[value]") if fund is None and category == "loan.policy" else None,
    )
    holding = Holding(terms, row)
    row.set(**holding.about)
    if aside := "deducted" if holding.pledged else terms["set_aside"]:
        row.set(**{aside: Formula("MAX([value],0)")})
    if holding.is_direct("fund"):
        funds[terms["id"]] = holding
    return holding


def _fix_pledged_derivatives(model: Model, holdings: list[Holding]) -> None:
    """The sign of such a value decides whether the contract's flows count at all (reading L28), so it is no input."""
    if "derivative_legs" not in model.rules:
        return
    paying = {*model.ret["legs"]["asset"], *model.ret["asset_cash_flows"]["asset"]}
    for each in holdings:
        if each.pledged and each.is_direct("derivative") and each.terms["id"] in paying:
            each.row.set(value=each.terms["value"])


def _sheet(model: Model) -> Sheet:
    return model.sheet(
        "holdings",
        Text("Holdings", "สินทรัพย์"),
        Text(
            "Change a value here. What a fund holds is the fund's value times its weight, multiplied through any inner funds.",
            "แก้ไขมูลค่าได้ที่แผ่นงานนี้ สินทรัพย์ในกองทุนเท่ากับมูลค่ากองทุนคูณสัดส่วน ซึ่งคูณต่อกันทุกชั้นหากถือผ่านกองทุนอื่น",
        ),
        id=ID,
        name=NAME,
        category=CATEGORY,
        value=VALUE,
        fund=Text("Held through fund", "ถือผ่านกองทุน"),
        weight=Text("Weight (%)", "สัดส่วน (%)"),
        group=Text("{group} on Limits", "{group}ในแผ่นงานขีดจำกัด").format(group=GROUP),
        share_charge=Text("Market charge on shares", "ความเสี่ยงด้านตลาดของหุ้น"),
        set_shares=Text("SET shares", "หุ้นใน SET"),
        policy_loan=Text("Policy loan", "เงินกู้ตามกรมธรรม์"),
        deducted=Text("Deducted from capital", "หักจากเงินกองทุน"),
        unlawful=Text("Held unlawfully", "ถือครองโดยฝ่าฝืนกฎหมาย"),
        source=SOURCE,
    )
