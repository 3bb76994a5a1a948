"""Insurance risk (RBC 1, Attachment 1)."""

from typing import Any

import polars as pl

from calc.charging.lines import Rate, charge, counted, look_up, summed
from calc.charging.reuse import remembered
from calc.charging.words import Words, decimal, labelled, say
from calc.figures import Figure
from calc.life.position import LONG_TERM, Position
from calc.operations import ZERO, greatest, less
from calc.rulebooks.book import Rules
from calc.rulebooks.vocabulary import RESERVE_MEASURES
from calc.tables.life_codes import LIABILITY_CLASSES
from calc.text import Text

_CLASS = labelled(pl.col("class"), LIABILITY_CLASSES)
_FROM_POLICIES = say("{kind}, valued from its policies", "{kind} คำนวณจากข้อมูลกรมธรรม์", kind=_CLASS)
_RESERVE_75 = pl.col("reserve_75")
_AMOUNTS = ("best_estimate", "reserve_75", "reserve_95", "cash_value")


def insurance_risk(position: Position) -> Figure:
    return summed(
        "tcr.insurance",
        Text("Insurance risk", "ความเสี่ยงด้านประกันภัย"),
        Text("Long-term risk plus short-term risk.", "ผลรวมของความเสี่ยงจากสัญญาระยะยาวและสัญญาระยะสั้น"),
        [_long_term(position), _short_term(position)],
    )


def policy_reserves(position: Position) -> dict[str, Any]:
    """A result's details of the products valued from policies, with the amounts that the charges use."""
    if not position.from_policies:
        return {}
    products = pl.concat([_with_loaded_reserves(position), position.products.filter(~LONG_TERM)], how="diagonal")
    # The loading overrules a given 95th-percentile reserve too.
    products = products.with_columns(reserve_95_given=pl.when(pl.col("loading_pct").is_null()).then("reserve_95_given"))
    rows = {row["id"]: row for row in products.filter("from_policies").to_dicts()}
    return {
        "reserves": [
            {
                "product": product,
                **{name: rows[product][name] for name in _AMOUNTS},
                "given": [name for name in _AMOUNTS if rows[product][f"{name}_given"] is not None],
                **valued.to_data(),
            }
            for product, valued in position.from_policies.items()
        ]
    }


def _long_term(position: Position) -> Figure:
    """Clause 3: the measures are compared in total, so one product's surplus offsets another's shortfall."""
    measures = position.rules["long_term_measures"]
    products = _with_loaded_reserves(position)
    totals = _long_term_totals(position, products)
    total_of = {figure.key.removeprefix("insurance."): figure.ref for figure in totals}
    largest = max(measures.value, key=lambda measure: total_of[measure].value)
    margins = (less(total_of[measure], total_of["reserve_75"]) for measure in measures.value)
    operation = greatest(ZERO, *margins)
    binds = operation.value > 0
    reason = say(
        "{kind}: {measure} less 75th-percentile reserve",
        "{kind}: {measure} หักด้วยสำรองที่เปอร์เซ็นไทล์ที่ 75",
        kind=_CLASS,
        measure=RESERVE_MEASURES[largest],
    )
    if not binds:
        reason = say("{reason}; the total is not positive", "{reason} โดยยอดรวมไม่เป็นบวก", reason=reason)
    lines = charge(products, Rate(100 if binds else 0, measures, reason), amount=pl.col(largest) - _RESERVE_75)
    names = [RESERVE_MEASURES[measure] for measure in measures.value]
    return lines.figure(
        "insurance.long_term",
        Text("Long-term contracts", "สัญญาประกันภัยระยะยาว"),
        Text(
            "How far the total {measures} exceeds the total 75th-percentile reserve, if it does.",
            "ส่วนที่ยอดรวมของ{measures} สูงกว่ายอดรวมของสำรองที่เปอร์เซ็นไทล์ที่ 75 (ถ้ามี)",
        ).format(measures=Text(" or, if greater, ".join(n.en for n in names), " หรือ".join(n.th for n in names))),
        measures,
        *totals,
        operation=operation,
    )


def _with_loaded_reserves(position: Position) -> pl.DataFrame:
    """Clauses 3.4.2 and 3.4.3. The loading is on the absolute value, so it always raises the reserve (reading L22)."""
    loading, best = pl.col("loading_pct"), pl.col("best_estimate")
    return (
        position.products.lazy()
        .filter(LONG_TERM)
        .with_columns(loading_pct=_loading_pct(position.rules))
        .with_columns(reserve_95=pl.coalesce(best + best.abs() * loading / 100, "reserve_95"))
        .collect()
    )


@remembered
def _loading_pct(rules: Rules) -> pl.Expr:
    return look_up(pl.col("class"), rules["reserve_loadings_95"].value)


def _long_term_totals(position: Position, products: pl.DataFrame) -> list[Figure]:
    measures, loadings = position.rules["long_term_measures"], position.rules["reserve_loadings_95"]
    loaded = say(
        "{origin}; best estimate plus {loading}%",
        "{origin} ค่าประมาณการที่ดีที่สุดบวกร้อยละ {loading}",
        origin=_origin("best_estimate"),
        loading=decimal(pl.col("loading_pct")),
    )
    rates_95 = (
        Rate(100, loadings, loaded, pl.col("loading_pct").is_not_null()),
        Rate(100, measures, _origin("reserve_95")),
    )
    return [
        counted(products, _RESERVE_75, measures, _origin("reserve_75")).figure(
            "insurance.reserve_75",
            Text("Long-term reserves, 75th percentile", "สำรองระยะยาวที่เปอร์เซ็นไทล์ที่ 75"),
            Text(
                "Each product's reserve as given, or else the value of its net flows on the reserve curve.",
                "สำรองของแต่ละแบบประกันตามที่ระบุ หากไม่ระบุใช้มูลค่าปัจจุบันของกระแสเงินสดสุทธิตามอัตราคิดลดสำรอง",
            ),
            measures,
        ),
        charge(products, *rates_95, amount=pl.col("reserve_95")).figure(
            "insurance.reserve_95",
            Text("Long-term reserves, 95th percentile", "สำรองระยะยาวที่เปอร์เซ็นไทล์ที่ 95"),
            Text(
                "Individual business as given or valued from its flows; the other classes at their best estimate plus a loading.",
                "สัญญารายบุคคลใช้ค่าที่ระบุหรือคำนวณจากกระแสเงินสด สัญญาประเภทอื่นใช้ค่าประมาณการที่ดีที่สุดบวกส่วนเพิ่ม",
            ),
            loadings,
        ),
        counted(products, pl.col("cash_value"), measures, _cash_value_origin()).figure(
            "insurance.cash_value",
            Text("Cash values", "มูลค่าเวนคืน"),
            Text(
                "The long-term products' cash values, before policy loans.",
                "มูลค่าเวนคืนของสัญญาระยะยาว ก่อนหักเงินกู้ตามกรมธรรม์",
            ),
            measures,
        ),
    ]


def _origin(reserve: str) -> Words:
    valued = say("{kind}, valued from its cash flows", "{kind} คำนวณจากกระแสเงินสด", kind=_CLASS)
    valued = _FROM_POLICIES.where(pl.col("from_policies"), valued)
    return valued.where(pl.col(f"{reserve}_given").is_null(), say("{kind}, as given", "{kind} ตามที่ระบุ", kind=_CLASS))


def _cash_value_origin() -> Words:
    return _FROM_POLICIES.where(
        pl.col("from_policies") & pl.col("cash_value_given").is_null(), say("{kind}", "{kind}", kind=_CLASS)
    )


def _short_term(position: Position) -> Figure:
    """Clause 4, product by product (reading L4)."""
    measure = position.rules["short_term_measure"]
    margin = (pl.col(measure.value) - _RESERVE_75).clip(0)
    reason = say("Margin above the 75th-percentile reserve", "ส่วนที่สูงกว่าสำรองที่เปอร์เซ็นไทล์ที่ 75")
    return counted(position.products.filter(~LONG_TERM), margin, measure, reason).figure(
        "insurance.short_term",
        Text("Short-term contracts", "สัญญาประกันภัยระยะสั้น"),
        Text(
            "For each product, how far its {measure} exceeds its 75th-percentile reserve, if it does.",
            "ผลรวมของส่วนที่{measure} สูงกว่าสำรองที่เปอร์เซ็นไทล์ที่ 75 ของแต่ละแบบประกัน",
        ).format(measure=RESERVE_MEASURES[measure.value]),
        measure,
    )
