"""The charges that are an amount times a factor (Attachments 2 and 3)."""

from collections.abc import Iterator
from typing import Any

from calc.analysis.audit.holdings import CATEGORY, Holding, Holdings
from calc.analysis.audit.model import (
    CHARGE,
    CLAUSE,
    FACTOR,
    FIGURE,
    ID,
    NAME,
    STANDING,
    VALUE,
    Formula,
    Given,
    Model,
    Row,
    Sheet,
    given,
    settled,
)
from calc.tables.life_codes import CATEGORIES
from calc.text import Text

AMOUNT = Text("Amount charged", "จำนวนที่ใช้คำนวณ")
REASON = Text("Why this factor was chosen", "เหตุผลที่ใช้ค่าความเสี่ยงนี้")

_BY_FACTOR = (
    *("market.equity", "market.property", "market.fund", "market.interest_specific"),
    *("credit.debt", "credit.loans", "credit.other", "credit.derivatives"),
)


class Factors:
    """One cell for each factor in use, which the holdings of one category that bear it share."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._rows: dict[tuple[Any, ...], Row] = {}
        self._sheet = model.sheet(
            "factors",
            Text("Factors", "ค่าความเสี่ยง"),
            Text(
                "The factors that the product chose by category, grade and term. A change reaches each row that uses it.",
                "ค่าความเสี่ยงที่ระบบเลือกตามประเภท ระดับความเสี่ยง และระยะเวลา เมื่อแก้ไขจะมีผลต่อทุกแถวที่ใช้ค่านั้น",
            ),
            label=FIGURE,
            category=CATEGORY,
            factor=FACTOR,
            clause=CLAUSE,
            standing=STANDING,
        )

    def cell(self, key: str, category: str | None, factor_pct: float, clause: str, standing: str) -> str:
        if (same := (key, category, factor_pct, clause, standing)) not in self._rows:
            self._rows[same] = self._sheet.add(
                label=self._model.figures[key].label,
                category=category and CATEGORIES.get(category, category),
                factor=factor_pct,
                **self._model.cited(clause, standing),
            )
        return self._rows[same]["factor"]

    def of_line(self, key: str, category: str | None, line: dict[str, Any]) -> Formula:
        return Formula(self.cell(key, category, line["factor_pct"], line["clause"], line["standing"]))


def lines_of(model: Model, key: str) -> Iterator[dict[str, Any]]:
    lines = model.figures[key].lines
    assert lines is not None
    return lines.collect().iter_rows(named=True)


def charge_holdings(model: Model, holdings: Holdings, factors: Factors) -> dict[Row, str]:
    """Returns the cell of each direct share's market charge, by its row of holdings."""
    sheet, on_shares = _sheet(model), {}
    # The part of a fund that is not broken down stands on the same row of the return as the fund itself.
    placed = {(each.terms["table"], each.terms["row"], each.direct): each for each in holdings.charged}
    for key in _BY_FACTOR:
        first = len(sheet.rows)
        for line in lines_of(model, key):
            if line["table"] == "return":  # the hedge, which has its own sheet
                continue
            holding = placed[line["table"], line["row"], line["table"] == "assets" and key != "market.fund"]
            row = _charge(model, sheet, key, holding)
            row.set(
                factor=factors.of_line(key, holding.terms["category"], line), reason=line[f"reason_{model.language}"]
            )
            if key == "market.equity":
                on_shares[holding.row] = row["charge"]
        model.formulas[key] = sheet.total_from("charge", first)
    return on_shares


def _charge(model: Model, sheet: Sheet, key: str, holding: Holding) -> Row:
    row = sheet.add(**holding.about, label=model.figures[key].label, charge=Formula("[amount]*[factor]/100"))
    if holding.terms["category"] == "deposit":
        row.set(guaranteed=given(holding.terms["guaranteed"]), amount=Formula(f"MAX({holding.value}-[guaranteed],0)"))
    else:
        row.set(amount=Formula(f"MAX({holding.value},0)" if key == "credit.derivatives" else holding.value))
    return row


def _sheet(model: Model) -> Sheet:
    return model.sheet(
        "charges",
        Text("Charges", "มูลค่าคูณค่าความเสี่ยง"),
        Text(
            "Each holding's value times its factor, once for each risk that it bears.",
            "มูลค่าของสินทรัพย์แต่ละรายการคูณค่าความเสี่ยง แยกตามความเสี่ยงแต่ละด้าน",
        ),
        id=ID,
        name=NAME,
        label=FIGURE,
        guaranteed=Text("Protected part", "ส่วนที่ได้รับความคุ้มครอง"),
        amount=AMOUNT,
        factor=FACTOR,
        charge=CHARGE,
        reason=REASON,
    )


def charge_mortgages(model: Model, holdings: Holdings) -> None:
    """Table 3.4. The factor follows the value, so it is chosen by formula."""
    sheet = model.sheet(
        "mortgages",
        Text("Mortgages", "เงินกู้จำนอง"),
        model.figures["credit.mortgages"].method or FIGURE,
        id=ID,
        name=NAME,
        value=VALUE,
        provision=Text("Provision", "ค่าเผื่อหนี้สงสัยจะสูญ"),
        collateral=Text("Collateral", "มูลค่าหลักประกัน"),
        days=Text("Days past due", "จำนวนวันค้างชำระ"),
        ltv=Text("Loan to value (%)", "อัตราส่วนต่อหลักประกัน (%)"),
        factor=FACTOR,
        charge=CHARGE,
    )
    for each in holdings.charged:
        if each.is_direct("mortgage"):
            sheet.add(
                **each.about,
                value=Formula(each.value),
                provision=Given(each.terms["provision"]),
                collateral=given(each.terms["collateral_value"]),
                days=given(each.terms["days_past_due"]),
                ltv=Formula(settled("100*[value]/[collateral]")),
                factor=_mortgage_factor(model, each.terms["category"]),
                charge=Formula("MAX([value]-[provision],0)*[factor]/100"),
            )
    model.formulas["credit.mortgages"] = sheet.total("charge")


def _mortgage_factor(model: Model, category: str) -> Formula:
    low, middle, high = (model.parameter("mortgage_factors", category, band) for band in range(3))
    overdue, middle_to, low_below = (
        model.parameter("mortgage_bands", bound) for bound in ("overdue_from_days", "middle_up_to_pct", "low_below_pct")
    )
    return Formula(f"IF(OR([days]>={overdue},[ltv]>{middle_to}),{high},IF([ltv]>={low_below},{middle},{low}))")
