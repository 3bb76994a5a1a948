"""The trial balance, as a Thai accounting package exports it: in baht, and in Windows-874."""

import polars as pl

from calc.samples.own_files.investments import DEALT, IN_CUSTODY, SLEEVE
from calc.samples.own_files.writing import baht, csv_file, printed, thai_year
from calc.tables.data import Return

_HOLDINGS = {
    "CSH": (1100, "เงินสดและเงินฝากกระแสรายวัน"),
    "POL": (1400, "เงินให้กู้ยืมตามกรมธรรม์"),
    "HQ": (1500, "ที่ดินและอาคารสำนักงาน"),
    "INV": (1600, "อสังหาริมทรัพย์เพื่อการลงทุน"),
    "ACC": (1700, "รายได้จากการลงทุนค้างรับ"),
    "OTH": (1900, "สินทรัพย์อื่น"),
}
"""The sleeves of which the return needs no more than their account's balance."""
_CAPITAL = {
    "ordinary_shares": (3100, "ทุนชำระแล้ว"),
    "share_premium": (3200, "ส่วนเกินมูลค่าหุ้น"),
    "other_reserves": (3400, "ทุนสำรองอื่น"),
    "property_revaluation": (3500, "ส่วนเกินทุนจากการตีราคาอสังหาริมทรัพย์"),
}
_EARNINGS = "retained_earnings"
_EACH_MONTH = {
    (4100, "เบี้ยประกันภัยรับ"): -1_180,
    (4200, "รายได้จากการลงทุน"): -290,
    (5100, "ผลประโยชน์ตามกรมธรรม์"): 1_130,
    (5200, "ค่าใช้จ่ายดำเนินงาน"): 215,
}

BOOKED_ASSETS = SLEEVE.is_in(list(_HOLDINGS))
BOOKED_CAPITAL = pl.col("item").is_in([*_CAPITAL, _EARNINGS])
BOOKED_KEYS = ("total_assets", "other_liabilities")

Balances = dict[tuple[int, str], float]
"""By account and its name, in millions, with debits positive."""


def trial_balance(ret: Return) -> dict[str, bytes]:
    balances = _assets(ret) | _owed(ret) | _equity(ret)
    balances[2100, "สำรองประกันภัย"] = -sum(balances.values())
    lines = [
        [*account, *((printed(baht(balance)), None) if balance >= 0 else (None, printed(baht(-balance))))]
        for account, balance in sorted(balances.items())
    ]
    day = ret.valuation_date
    return {f"TB_{thai_year(day)}{day:%m}.csv": csv_file([("เลขที่บัญชี", "ชื่อบัญชี", "เดบิต", "เครดิต"), *lines], "cp874")}


def _assets(ret: Return) -> Balances:
    balances = {account: _value(ret, SLEEVE.eq(sleeve)) for sleeve, account in _HOLDINGS.items()}
    balances[1210, "เงินลงทุนในหลักทรัพย์"] = _value(ret, IN_CUSTODY)
    balances[1220, "สินทรัพย์ตราสารอนุพันธ์"] = _value(ret, DEALT & (pl.col("value") > 0))
    balances[1300, "เงินให้กู้ยืมและเงินลงทุนอื่น"] = _value(ret, ~(IN_CUSTODY | DEALT | BOOKED_ASSETS))
    balances[1800, "สินทรัพย์จากการประกันภัยต่อ"] = ret.settings["total_assets"] - sum(balances.values())
    return balances


def _owed(ret: Return) -> Balances:
    swaps = _value(ret, DEALT & (pl.col("value") < 0))
    return {(2300, "หนี้สินตราสารอนุพันธ์"): swaps, (2900, "หนี้สินอื่น"): -ret.settings["other_liabilities"] - swaps}


def _equity(ret: Return) -> Balances:
    """The year's profit so far is part of retained earnings."""
    items = dict(ret["capital"]["item", "amount"].iter_rows())
    this_year: Balances = {account: amount * ret.valuation_date.month for account, amount in _EACH_MONTH.items()}
    brought_forward = -items[_EARNINGS] - sum(this_year.values())
    return (
        {account: -items[item] for item, account in _CAPITAL.items()}
        | this_year
        | {(3300, "กำไรสะสม"): brought_forward}
    )


def _value(ret: Return, which: pl.Expr) -> float:
    return float(ret["assets"].filter(which)["value"].sum())
