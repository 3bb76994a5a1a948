"""What each category of holding needs, and the cash flows given for it."""

from collections.abc import Iterator

import polars as pl

from calc.charging.lines import VALUE
from calc.findings import Finding, error, warning
from calc.life.flows import PAYS_INTEREST
from calc.life.holdings import BOND, ISSUER, family, name_key
from calc.life.position import Position
from calc.tables.data import Return
from calc.tables.links import among, dangling

NEGATIVE_VALUE = error(
    "negative_amount",
    (
        "Only a derivative or a short commodity can have a negative value.",
        "มูลค่าติดลบได้เฉพาะสัญญาซื้อขายล่วงหน้าและฐานะขายสินค้าโภคภัณฑ์",
    ),
    ("Correct the value or the category.", "แก้ไขมูลค่าหรือประเภทสินทรัพย์"),
)
NO_ISSUER_TYPE = error(
    "missing_issuer_type",
    (
        "A bond, deposit or derivative needs an issuer type.",
        "ตราสารหนี้ เงินฝาก และสัญญาซื้อขายล่วงหน้านอกตลาดต้องระบุประเภทผู้ออก",
    ),
    ("Choose the type of the issuer, bank or counterparty.", "เลือกประเภทของผู้ออก ธนาคาร หรือคู่สัญญา"),
)
NO_MATURITY = error(
    "missing_maturity",
    ("A bond needs a maturity date.", "ตราสารหนี้ต้องระบุวันครบกำหนด"),
    ("Enter it or, for a perpetual bond, enter a reset date.", "ระบุวันครบกำหนด หรือระบุวันปรับอัตราดอกเบี้ยหากไม่มีกำหนดไถ่ถอน"),
)
NO_COLLATERAL = error(
    "missing_collateral",
    ("A mortgage needs a collateral value above 0.", "เงินให้กู้ยืมจำนองต้องมีมูลค่าหลักประกันมากกว่า 0"),
    ("Enter the value of the mortgaged property.", "ระบุมูลค่าของอสังหาริมทรัพย์ที่จำนอง"),
)
FUND_FLOWS = error(
    "fund_cash_flows",
    ("A fund cannot have cash flows of its own.", "กองทุนระบุกระแสเงินสดโดยตรงไม่ได้"),
    (
        "Remove these rows, and list what the fund holds in fund_holdings.",
        "ลบแถวเหล่านี้ และระบุสินทรัพย์ของกองทุนในตาราง fund_holdings",
    ),
)
MATURED = warning(
    "bond_matured",
    ("This bond matures on or before the valuation date.", "ตราสารหนี้นี้ครบกำหนดแล้ว ณ วันที่ประเมิน"),
    ("Check the date, or remove the bond if it has been repaid.", "ตรวจสอบวันที่ หรือลบรายการหากได้รับชำระแล้ว"),
)
PAST_RESET = warning(
    "reset_passed",
    (
        "The reset date has passed, so no cash flow is derived for this holding.",
        "วันปรับอัตราดอกเบี้ยผ่านไปแล้ว จึงไม่มีการคำนวณกระแสเงินสดของรายการนี้",
    ),
    ("Enter the first reset after the valuation date.", "ระบุวันปรับอัตราดอกเบี้ยครั้งแรกหลังวันที่ประเมิน"),
)
LATE_RESET = warning(
    "reset_after_maturity",
    (
        "The reset date is after maturity, and the cash flows run until it.",
        "วันปรับอัตราดอกเบี้ยอยู่หลังวันครบกำหนด และกระแสเงินสดคำนวณถึงวันดังกล่าว",
    ),
    ("Check both dates.", "ตรวจสอบวันที่ทั้งสอง"),
)
LATE_ISSUE = warning(
    "issued_after_maturity",
    (
        "The issue date is after maturity, so the debt counts as short-term.",
        "วันที่ออกอยู่หลังวันครบกำหนด จึงถือเป็นตราสารหนี้ระยะสั้น",
    ),
    ("Check both dates.", "ตรวจสอบวันที่ทั้งสอง"),
)
NO_FACE = warning(
    "face_value_zero",
    ("A face value of 0 leaves this holding without cash flows.", "มูลค่าที่ตราไว้เป็น 0 ทำให้รายการนี้ไม่มีกระแสเงินสด"),
    ("Enter the face value, or leave the cell blank.", "ระบุมูลค่าที่ตราไว้ หรือเว้นว่าง"),
)
PAST_FLOW = warning(
    "cash_flow_passed",
    ("This flow is on or before the valuation date, so it is left out.", "กระแสเงินสดนี้ไม่ได้อยู่หลังวันที่ประเมิน จึงไม่นำมาคำนวณ"),
    ("Check the date, or remove the row.", "ตรวจสอบวันที่ หรือลบแถวนี้"),
)
NEGATIVE_SET_ASIDE = warning(
    "negative_set_aside",
    (
        "This holding is encumbered or unlawful but has a negative value, so it is neither deducted nor charged.",
        "รายการนี้ติดภาระผูกพันหรือฝ่าฝืนกฎหมาย แต่มีมูลค่าติดลบ จึงไม่ถูกหักจากเงินกองทุนและไม่นำมาคำนวณความเสี่ยง",
    ),
    ("Check the flag. It belongs on the asset that is pledged.", "ตรวจสอบการระบุสถานะ ซึ่งควรระบุที่สินทรัพย์ที่นำไปเป็นประกัน"),
)
MIXED_TYPES = warning(
    "issuer_types_differ",
    (
        "This issuer's bonds have different issuer types, which may put them under separate concentration limits.",
        "ตราสารหนี้ของผู้ออกรายนี้ระบุประเภทผู้ออกต่างกัน ซึ่งอาจทำให้แยกคำนวณขีดจำกัดการกระจุกตัว",
    ),
    ("Give one issuer one type.", "ระบุประเภทเดียวกันสำหรับผู้ออกรายเดียวกัน"),
)

_MATURITY, _RESET = pl.col("maturity_date"), pl.col("reset_date")


def check(ret: Return) -> Iterator[Finding]:
    assets, may_be_short = ret.tables["assets"], family("derivative", "commodity")
    needs_type = pl.col("category").is_in(["bond", "deposit", "derivative"])
    yield from assets.where((VALUE < 0) & ~may_be_short, "value", NEGATIVE_VALUE)
    yield from assets.where(needs_type & pl.col("issuer_type").is_null(), "issuer_type", NO_ISSUER_TYPE)
    yield from assets.where(BOND & _MATURITY.is_null() & _RESET.is_null(), "maturity_date", NO_MATURITY)
    yield from assets.where(
        family("mortgage") & (pl.col("collateral_value").fill_null(0) <= 0), "collateral_value", NO_COLLATERAL
    )
    yield from _issuer_types(ret)
    yield from _dates(ret)
    yield from _cash_flows(ret)


def doubts(position: Position) -> list[Finding]:
    """It is the rulebook that says what is set aside (reading L28)."""
    return position.ret.tables["assets"].at_rows(position.set_aside.filter(VALUE < 0), "value", NEGATIVE_SET_ASIDE)


def _issuer_types(ret: Return) -> list[Finding]:
    # Debt that the government guarantees takes its type, whoever issued it.
    kind = pl.col("issuer_type")
    bonds = ret["assets"].select("row", "category", kind, issuer=ISSUER).filter(BOND, kind != "thai_government")
    bonds = bonds.with_columns(issuer=name_key(pl.col("issuer"))).filter(kind.n_unique().over("issuer") > 1)
    # The odd one out is the likelier mistake, even on the issuer's first row.
    usual = kind.get(pl.col("alike").arg_max()).over("issuer")
    mixed = bonds.with_columns(alike=pl.len().over("issuer", "issuer_type")).filter(kind != usual)
    return ret.tables["assets"].at_rows(mixed, "issuer_type", MIXED_TYPES)


def _dates(ret: Return) -> Iterator[Finding]:
    day = pl.lit(ret.settings["valuation_date"], pl.Date)
    for table in (ret.tables["assets"], ret.tables["fund_holdings"]):
        yield from table.where(BOND & (day >= _MATURITY), "maturity_date", MATURED)
        yield from table.where(PAYS_INTEREST & (day >= _RESET), "reset_date", PAST_RESET)
        yield from table.where(PAYS_INTEREST & (_RESET > _MATURITY), "reset_date", LATE_RESET)
        yield from table.where(
            family("bond", "derivative") & (pl.col("issue_date") > _MATURITY), "issue_date", LATE_ISSUE
        )
    yield from ret.tables["asset_cash_flows"].where(pl.col("date") <= day, "date", PAST_FLOW)


def _cash_flows(ret: Return) -> Iterator[Finding]:
    yield from dangling(ret, "asset_cash_flows", "asset", "assets")
    funds = ret["assets"].filter(family("fund"))["id"]
    yield from ret.tables["asset_cash_flows"].where(among("asset", funds), "asset", FUND_FLOWS)
    derived = (
        PAYS_INTEREST & ~among("id", ret["asset_cash_flows"]["asset"]) & pl.coalesce(_RESET, _MATURITY).is_not_null()
    )
    yield from ret.tables["assets"].where(derived & (pl.col("face_value") == 0) & (VALUE > 0), "face_value", NO_FACE)
