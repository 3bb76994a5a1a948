"""The charges that are an amount times a factor (Attachments 2 and 3)."""

from collections.abc import Iterable, Iterator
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
    Cell,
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


class Charges:
    """The sheet on which a figure's lines stand as they are: each an amount times a factor."""

    def __init__(self, model: Model, holdings: Holdings, factors: Factors) -> None:
        self._model, self._holdings, self._factors, self._sheet = model, holdings, factors, _sheet(model)

    def list_the_rest(self) -> None:
        """Every figure that rests on its own lines, and for which no other sheet has given a formula."""
        model = self._model
        for key in [key for key in model.totals_of_lines() if key not in model.formulas]:
            match list(lines_of(model, key)):
                case [{"factor_pct": 100} as line] if self._is_setting(line):
                    model.formulas[key] = model.setting(line["id"])
                case lines:
                    self.list_lines(key, lines)

    def list_lines(self, key: str, lines: Iterable[dict[str, Any]]) -> dict[Row, str]:
        """Makes their total the figure's formula. Returns the cell of each holding's charge, by its row of holdings."""
        model, first, charged = self._model, len(self._sheet.rows), {}
        for line in lines:
            holding, amount = self._amount(line)
            reason = line[f"reason_{model.language}"]
            row = self._sheet.add(id=line["id"], name=line["name"], label=model.figures[key].label, reason=reason)
            if line["factor_pct"] is None:
                row.set(charge=line["value"])
                continue
            factor = self._factors.of_line(key, holding.terms["category"] if holding else None, line)
            row.set(**amount, factor=factor, charge=Formula("[amount]*[factor]/100"))
            if holding:
                charged[holding.row] = row["charge"]
        model.formulas[key] = self._sheet.total_from("charge", first)
        return charged

    def _amount(self, line: dict[str, Any]) -> tuple[Holding | None, dict[str, Cell]]:
        """The input from which the line's amount follows. An amount that none of them gives is a fixed input."""
        amount = line["amount"]
        if self._is_setting(line):
            return None, {"amount": Formula(self._model.setting(line["id"]))}
        for holding in self._holdings.at(line["table"], line["row"]):
            for measured, cells in _measures(holding):
                if measured == amount:
                    return holding, cells
        return None, {"amount": amount}

    def _is_setting(self, line: dict[str, Any]) -> bool:
        return bool(line["table"] == "return" and line["amount"] == (self._model.ret.settings[line["id"]] or 0))


def charge_holdings(model: Model, holdings: Holdings, factors: Factors) -> dict[Row, str]:
    """Returns the cell of each direct share's market charge before any hedge, by its row of holdings.

    The other charges follow once every sheet that could give them a formula of its own has been made.
    """
    charges, key = Charges(model, holdings, factors), "market.equity"
    model.last_steps.append(charges.list_the_rest)
    return charges.list_lines(key, (line for line in lines_of(model, key) if line["table"] != "return"))


def lines_of(model: Model, key: str) -> Iterator[dict[str, Any]]:
    lines = model.figures[key].lines
    assert lines is not None
    return lines.collect().iter_rows(named=True)


def _measures(holding: Holding) -> Iterator[tuple[float, dict[str, Cell]]]:
    """The amounts on which a holding can be charged, each with its cells, the most particular first."""
    terms, value = holding.terms, holding.terms["value"]
    if holding.pledged:  # whatever it is worth is deducted instead
        return
    if terms["category"] == "deposit":
        unprotected = Formula(f"MAX({holding.value}-[guaranteed],0)")
        yield (
            max(value - (terms["guaranteed"] or 0), 0),
            {"guaranteed": given(terms["guaranteed"]), "amount": unprotected},
        )
    if terms["category"].startswith("derivative") or (terms["weight_pct"] or 0) < 0:
        yield max(value, 0), {"amount": Formula(f"MAX({holding.value},0)")}
    yield value, {"amount": Formula(holding.value)}


def _sheet(model: Model) -> Sheet:
    return model.sheet(
        "charges",
        Text("Charges", "มูลค่าคูณค่าความเสี่ยง"),
        Text(
            "Each amount times its factor. A holding stands here once for each risk that it bears.",
            "จำนวนเงินแต่ละรายการคูณค่าความเสี่ยง สินทรัพย์แสดงแยกตามความเสี่ยงแต่ละด้าน",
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
