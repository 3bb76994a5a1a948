"""Discount factors at each term that has a flow: on the spot, shocked and reserve curves (reading L2)."""

from bisect import bisect_right
from collections.abc import Iterable

from calc.analysis.audit.model import Formula, Given, Model, Row, added
from calc.curves import SPOT
from calc.text import Text

YEARS = Text("Term (years)", "อายุ (ปี)")
DISCOUNTS = {
    "base": Text("Discount factor, spot", "ตัวคูณคิดลด กรณีฐาน"),
    "up": Text("Discount factor, rates up", "ตัวคูณคิดลด กรณีปรับเพิ่ม"),
    "down": Text("Discount factor, rates down", "ตัวคูณคิดลด กรณีปรับลด"),
}
RESERVE_DISCOUNT = Text("Discount factor, reserves", "ตัวคูณคิดลดสำรอง")

_Knots = list[tuple[float, str, str]]
"""In order of term: each term, its cell, and the cell of the rate there."""


class Curves:
    """`sheet` has a row for each term, found in `at`."""

    def __init__(self, model: Model, asset_years: Iterable[float], liability_years: Iterable[float]) -> None:
        self._model, self._knots = model, _given_curves(model)
        self._times = model.setting("compounding", Text("Compounding, times a year", "จำนวนครั้งที่ทบต้นต่อปี"))
        self._shocks = {way: _shocks(model, way) for way in ("up", "down")}
        self.sheet = model.sheet(
            "terms",
            Text("Discounting", "การคิดลด"),
            Text(
                "Rates are linear between a curve's terms and flat beyond them. Each shock is a share of the rate.",
                "อัตราระหว่างอายุที่กำหนดประมาณค่าเชิงเส้น และคงที่เมื่ออยู่นอกช่วง การปรับอัตราคิดเป็นสัดส่วนของอัตรานั้น",
            ),
            years=YEARS,
            spot=Text("Spot rate (%)", "อัตราฐาน (%)"),
            rate_up=Text("Rate up (%)", "อัตรากรณีปรับเพิ่ม (%)"),
            rate_down=Text("Rate down (%)", "อัตรากรณีปรับลด (%)"),
            **DISCOUNTS,
            assets=Text("Assets' cash flows", "กระแสเงินสดของสินทรัพย์"),
            average=Text("Weighted average rate (%)", "อัตราเฉลี่ยถ่วงน้ำหนัก (%)"),
            reserve=RESERVE_DISCOUNT,
        )
        reserved = set(liability_years)
        self.at = {years: self._term(years) for years in sorted(reserved.union(asset_years))}
        for years in sorted(reserved):
            self.at[years].set(average=self._average(years), reserve=self._discount("MAX([spot],[average])"))

    def _term(self, years: float) -> Row:
        return self.sheet.add(
            years=years,
            spot=Formula(_between(self._knots[SPOT], years)),
            rate_up=Formula(f"[spot]*(1+{_between(self._shocks['up'], years)}/100)"),
            rate_down=Formula(f"[spot]*(1-{_between(self._shocks['down'], years)}/100)"),
            base=self._discount("[spot]"),
            up=self._discount("[rate_up]"),
            down=self._discount("[rate_down]"),
        )

    def _average(self, years: float) -> Formula:
        """Spot stands in for a curve that the return lacks."""

        def weighted(name: str) -> str:
            rate = _between(self._knots[name], years) if name in self._knots and name != SPOT else "[spot]"
            return f"{self._model.parameter('reserve_curve_weights', name)}*{rate}"

        return Formula(f"({added(map(weighted, self._model.rules['reserve_curve_weights'].value))})/100")

    def _discount(self, rate_pct: str) -> Formula:
        return Formula(f"(1+{rate_pct}/100/{self._times})^(-{self._times}*[years])")


def _given_curves(model: Model) -> dict[str, _Knots]:
    sheet = model.sheet(
        "curves",
        Text("Yield curves", "เส้นอัตราผลตอบแทน"),
        Text("The zero-coupon curves that the calculation used.", "เส้นอัตราผลตอบแทนแบบไม่มีดอกเบี้ยที่ใช้ในการคำนวณ"),
        name=Text("Curve", "เส้น"),
        years=YEARS,
        rate=Text("Rate (%)", "อัตรา (%)"),
    )
    knots: dict[str, _Knots] = {}
    points = model.position.ret["yield_curves"].select("curve", "term_years", "rate_pct").sort("curve", "term_years")
    for name, years, rate in points.iter_rows():
        row = sheet.add(name=name, years=years, rate=Given(rate))
        knots.setdefault(name, []).append((years, row["years"], row["rate"]))
    return knots


def _shocks(model: Model, way: str) -> _Knots:
    name = "interest_shocks"
    return [
        (years, model.parameter(name, "years", place, fixed=True), model.parameter(name, way, place))
        for place, years in enumerate(model.rules[name].value["years"])
    ]


def _between(knots: _Knots, years: float) -> str:
    after = bisect_right(knots, years, key=lambda knot: knot[0])
    term, start, low = knots[max(after - 1, 0)]
    if after in (0, len(knots)) or term == years:
        return low
    _, end, high = knots[after]
    return f"({low}+({high}-{low})*([years]-{start})/({end}-{start}))"
