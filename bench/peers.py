"""What rbcweb is measured against. Each runs `apart`, and loads only its own library."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from bench.costs import Cost, best, timed


class Bond(NamedTuple):
    face_value: float
    coupon_pct: float
    coupons_a_year: int
    end: date


def bare_read(file: Path) -> tuple[Cost, int]:
    """Every sheet as Python lists, with no checks. The interpreter's start and the import are not counted."""
    from python_calamine import CalamineWorkbook

    def read() -> int:
        workbook = CalamineWorkbook.from_path(str(file))
        return sum(len(workbook.get_sheet_by_name(name).to_python()) for name in workbook.sheet_names)

    return timed(read)


def quantlib_values(
    bonds: Sequence[Bond], day: date, curves: Sequence[Mapping[date, float]]
) -> tuple[Cost, list[list[float]]]:
    """Each bond's value on each curve of discount factors. Building the curves is not counted."""
    import QuantLib as ql

    today = ql.Settings.instance().evaluationDate = ql.Date.from_date(day)
    built = (
        ql.DiscountCurve([*map(ql.Date.from_date, each)], [*each.values()], ql.Actual365Fixed()) for each in curves
    )
    engines = [ql.DiscountingBondEngine(ql.YieldTermStructureHandle(curve)) for curve in built]
    calendar, equal_coupons = ql.NullCalendar(), ql.ActualActual(ql.ActualActual.ISMA)

    def values(bond: Bond) -> list[float]:
        period = ql.Period(12 // bond.coupons_a_year, ql.Months)
        start = today - period - 7  # so that the short first coupon is already paid
        rule = (calendar, ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, True)
        schedule = ql.Schedule(start, ql.Date.from_date(bond.end), period, *rule)
        priced = ql.FixedRateBond(0, bond.face_value, schedule, [bond.coupon_pct / 100], equal_coupons, ql.Unadjusted)
        found = []
        for engine in engines:
            priced.setPricingEngine(engine)
            found.append(priced.NPV())
        return found

    return best(lambda: timed(lambda: [values(bond) for bond in bonds]))


def basic_term() -> tuple[Cost, int]:
    """lifelib's BasicTerm_M as it ships, on its own 10,000 model points, and its policy-steps."""
    import lifelib
    import modelx

    model = modelx.read_model(Path(lifelib.__file__).parent / "libraries" / "basiclife" / "BasicTerm_M")

    def afresh() -> tuple[Cost, object]:
        model.clear_all()
        return timed(model.Projection.result_pv)

    cost, _ = best(afresh)
    return cost, int(model.Projection.proj_len().sum())
