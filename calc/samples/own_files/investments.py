"""What the custodian, the treasury and the funds' managers send. Each gives files by their names."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

import polars as pl

from calc.samples.own_files.writing import Lines, baht, csv_file, printed, symbol, thai_date, thai_year, workbook_file
from calc.tables.data import Return

Holding = Mapping[str, Any]

_CUSTODY_TYPES = {
    "GOV": "พันธบัตรรัฐบาล",
    "SOE": "พันธบัตรหน่วยงานของรัฐ",
    "COR": "หุ้นกู้จดทะเบียน",
    "BNK": "หุ้นกู้สถาบันการเงิน",
    "PP": "หุ้นกู้เสนอขายในวงจำกัด",
    "USB": "หุ้นกู้สหรัฐ",
    "SET": "หุ้นสามัญ SET",
    "USE": "หุ้นสามัญ S&P 500",
    "REI": "กองทรัสต์อสังหาริมทรัพย์",
    "FND": "หน่วยลงทุน",
    "FDR": "หน่วยลงทุน",
    "DEP": "เงินฝากประจำ",
    "GLD": "ทองคำ",
}
"""By the code of the sleeve, with which a holding's id begins."""
_CUSTODY_HEADINGS = (
    *("เลขที่รายการ", "พอร์ต", "รหัสหลักทรัพย์", "ชื่อหลักทรัพย์", "ชื่อผู้ออก", "ประเภทตราสาร", "สกุลเงิน", "อัตราแลกเปลี่ยน"),
    *("มูลค่าที่ตราไว้", "อัตราดอกเบี้ย (%)", "วันที่ออก", "วันครบกำหนด", "Mod. Duration", "TRIS", "S&P"),
    *("ราคาตลาด", "ดอกเบี้ยค้างรับ"),
)
_BAHT_FOR = {"THB": 1.0, "USD": 32.0}

_DEAL_HEADINGS = (
    *("Deal No", "Book", "Product", "Counterparty", "TRIS", "End Date"),
    *(f"{side} {term}" for side in ("Pay", "Rec") for term in ("Ccy", "Notional (THB)", "Rate", "PV (THB)")),
    "MTM (THB)",
)

_FUND_HEADINGS = ("Fund", "Line", "Instrument", "Type", "Ccy", "Maturity", "TRIS", "Weight")
_FUND_TYPES = {
    ("equity.set", None): "SET share",
    ("equity.foreign", None): "S&P 500 share",
    ("bond", "thai_government"): "Government bond",
    ("bond", "corporate"): "Debenture",
    ("fund", None): "Master fund",
    ("derivative", None): "Forward",
    ("cash", None): "Cash",
    ("other", None): "Other assets/liabilities",
}

SLEEVE = pl.col("id").str.extract(r"^([A-Z]+)")
IN_CUSTODY = SLEEVE.is_in(list(_CUSTODY_TYPES))
DEALT = pl.col("category") == "derivative"


def custody_report(ret: Return) -> dict[str, bytes]:
    day = ret.valuation_date
    return {f"Holdings_{thai_year(day)}{day:%m%d}.xlsx": workbook_file({"รายงานการถือครอง": _custody_lines(ret)})}


def _custody_lines(ret: Return) -> Lines:
    day = ret.valuation_date
    yield from ([ret.company], ["รายงานการถือครองหลักทรัพย์"], [f"ณ วันที่ {thai_date(day)}"], ["หน่วย: บาท"], [])
    yield _CUSTODY_HEADINGS
    held = ret["assets"].filter(IN_CUSTODY).with_columns(type=SLEEVE.replace_strict(_CUSTODY_TYPES))
    every = []
    for (title,), of_type in held.group_by("type", maintain_order=True):
        lines = [_custody_line(holding, day) for holding in of_type.iter_rows(named=True)]
        every += lines
        yield from lines
        yield _total(f"รวม {title}", lines)
    yield _total("รวมทั้งสิ้น", every)


def _custody_line(held: Holding, day: date) -> list[Any]:
    rate, face, coupon = _BAHT_FOR[held["currency"]], held["face_value"], held["coupon_pct"]
    accrued = baht(face * coupon / 100 * ((day.month - held["maturity_date"].month) % 6) / 12) if face else 0.0
    return [
        *(held[column] for column in ("id", "portfolio", "security", "name", "issuer", "type", "currency")),
        rate,
        face and baht(face) / rate,
        coupon or None,
        thai_date(held["issue_date"]),
        thai_date(held["maturity_date"]),
        held["modified_duration"],
        *(symbol(held["issuer_ratings"], agency) or "-" for agency in ("TRIS", "SP")),
        round(baht(held["value"]) - accrued, 2),
        accrued,
    ]


def _total(label: str, lines: list[list[Any]]) -> list[Any]:
    """Of the last two columns, with its label under the securities' names."""
    sums = [round(sum(line[column] for line in lines), 2) for column in (-2, -1)]
    return [*(label if heading == "ชื่อหลักทรัพย์" else None for heading in _CUSTODY_HEADINGS[:-2]), *sums]


def deal_list(ret: Return) -> dict[str, bytes]:
    lines = [list(_deal(deal, ret["legs"])) for deal in ret["assets"].filter(DEALT).iter_rows(named=True)]
    return {f"OTC_deals_{ret.valuation_date:%Y%m%d}.csv": csv_file([_DEAL_HEADINGS, *lines])}


def _deal(deal: Holding, legs: pl.DataFrame) -> Iterator[Any]:
    yield from (deal["id"], deal["portfolio"], deal["name"].removeprefix(deal["issuer"]).strip(), deal["issuer"])
    yield from (symbol(deal["issuer_ratings"], "TRIS"), f"{deal['maturity_date']:%d-%b-%Y}")
    for side in ("pay", "receive"):
        leg = legs.filter(asset=deal["id"], side=side).row(0, named=True)
        yield from (leg["currency"], printed(baht(leg["notional"])), round(leg["coupon_pct"] / 100, 6))
        yield leg["value"] and printed(baht(leg["value"]))
    yield printed(baht(deal["value"]))


def fund_files(ret: Return) -> dict[str, bytes]:
    """One for each fund, and one for the feeder's master."""
    return {
        f"fund{number}_{ret.valuation_date:%Y%m%d}.csv": csv_file([_FUND_HEADINGS, *map(_fund_line, inside.to_dicts())])
        for number, inside in enumerate(ret["fund_holdings"].partition_by("fund"), start=1)
    }


def _fund_line(held: Holding) -> list[Any]:
    return [
        held["fund"],
        held["id"].rpartition("/")[2],
        held["name"],
        _FUND_TYPES[held["category"], held["issuer_type"]],
        held["currency"],
        held["maturity_date"],
        symbol(held["issue_ratings"], "TRIS"),
        round(held["weight_pct"] / 100, 6),
    ]
