"""The sheet of holdings, on which every asset's value is given once."""

from dataclasses import dataclass
from typing import Any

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
    def value(self) -> str:
        return self.row["value"]

    @property
    def about(self) -> dict[str, Cell]:
        return {"id": self.terms["id"], "name": self.terms["name"] or self.terms["issuer"]}

    def is_direct(self, *families: str) -> bool:
        return self.direct and self.terms["category"].startswith(families)


@dataclass(frozen=True)
class Holdings:
    """`charged` follows `Position.holdings` row for row."""

    sheet: Sheet
    charged: list[Holding]


def list_holdings(model: Model) -> Holdings:
    sheet = _sheet(model)
    funds: dict[str, Holding] = {}
    charged = []
    for terms in model.position.holdings.iter_rows(named=True):
        holding = _add(sheet, terms, funds)
        charged.append(holding)
        if holding.is_direct("fund"):
            funds[terms["id"]] = holding
        if holding.direct and terms["category"] == "equity.set":
            holding.row.set(set_shares=Formula("[value]"))
    for terms in model.position.set_aside.iter_rows(named=True):
        _add(sheet, terms, funds).row.set(**{terms["set_aside"]: Formula("MAX([value],0)")})
    model.formulas["tcr.unlawful"] = f"{sheet.total('unlawful')}*{model.parameter('unlawful_factor')}/100"
    return Holdings(sheet, charged)


def _add(sheet: Sheet, terms: dict[str, Any], funds: dict[str, Holding]) -> Holding:
    fund, category = terms["fund"], terms["category"]
    row = sheet.add(
        category=CATEGORIES.get(category, category),
        value=Given(terms["value"]) if fund is None else Formula(f"{funds[fund].value}*[weight]/100"),
        fund=fund,
        weight=terms["weight_pct"],
        source=f"{terms['table']} {terms['row']}",
        policy_loan=Formula("[value]") if fund is None and category == "loan.policy" else None,
    )
    holding = Holding(terms, row)
    row.set(**holding.about)
    return holding


def _sheet(model: Model) -> Sheet:
    return model.sheet(
        "holdings",
        Text("Holdings", "สินทรัพย์"),
        Text(
            "Change a value here. What a fund holds is the fund's value times its weight.",
            "แก้ไขมูลค่าได้ที่แผ่นงานนี้ สินทรัพย์ในกองทุนเท่ากับมูลค่ากองทุนคูณสัดส่วน",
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
