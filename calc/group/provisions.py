"""Provisions that add to capital or come off it."""

import polars as pl

from calc.charging.lines import Lines, Rate, charge, entry
from calc.charging.words import say
from calc.figures import Figure
from calc.group.scope import AMOUNT, Scope, in_full, one_of
from calc.group.sums import net
from calc.rulebooks.book import Parameter
from calc.tables.group_codes import ITEMS
from calc.text import Text

_BALANCE = pl.when(pl.col("item") == "irb_provision").then(AMOUNT).otherwise(-AMOUNT)


def tfrs9_addback(scope: Scope) -> Figure:
    """Clause 6.2: the part of the first-adoption charge that has not yet been phased in."""
    remaining = scope.rules["tfrs9_remaining"]
    reason = say("{parts} of {of} half-years remain", "เหลือ {parts} จาก {of} งวดครึ่งปี", **remaining.value)
    rate = Rate(100 * remaining.value["parts"] / remaining.value["of"], remaining, reason)
    return charge(scope.items("tfrs9_impact"), rate, amount=AMOUNT).figure(
        "tfrs9_addback",
        Text("TFRS 9 add-back", "ผลกระทบจาก TFRS 9 ที่บวกกลับ"),
        Text(
            "The first-adoption charge, falling in equal steps at each half-year's end.",
            "ผลกระทบจากการใช้ TFRS 9 ครั้งแรก ซึ่งลดลงเท่ากันทุกสิ้นงวดครึ่งปี",
        ),
        remaining,
    )


def irb_shortfall(scope: Scope) -> Figure:
    """Attachment 3, clause 4: expected loss above provisions, as a positive amount."""
    source, rows = scope.rules["irb_shortfall"], scope.items("irb_provision", "irb_expected_loss")
    method = Text(
        "Expected loss less provisions, over all consolidated companies, if positive.",
        "ค่าความเสียหายที่คาดว่าจะเกิดขึ้นหักเงินสำรอง รวมทุกบริษัทในงบการเงินรวม เฉพาะกรณีที่เป็นบวก",
    )
    lines = in_full(rows, source, -_BALANCE) if _balance(rows) < 0 else Lines()
    return lines.figure("irb_shortfall", source.label, method, source)


def irb_surplus(scope: Scope, irb_rwa: float) -> Figure:
    """Attachment 3, clause 4. A company whose provisions are not approved brings its shortfall, never its surplus."""
    cap, rows = scope.rules["irb_surplus_cap"], scope.items("irb_provision", "irb_expected_loss")
    short = {entity for (entity,), own in rows.group_by("entity") if _balance(own) < 0}
    rows = rows.filter(one_of("entity", scope.provisions_approved | short))
    method = Text(
        "Provisions less expected loss, if positive, up to {pct}% of IRB risk-weighted assets.",
        "เงินสำรองหักค่าความเสียหายที่คาดว่าจะเกิดขึ้น เฉพาะกรณีที่เป็นบวก ไม่เกินร้อยละ {pct} ของสินทรัพย์เสี่ยงตามวิธี IRB",
    )
    lines = _capped(in_full(rows, cap, _BALANCE), cap.value, irb_rwa, cap) if _balance(rows) > 0 else Lines()
    label = Text("Provisions above expected loss", "เงินสำรองส่วนเกิน")
    return lines.figure("irb_surplus", label, method.format(pct=cap.value), cap)


def general_provision(scope: Scope, standardised_rwa: float) -> Figure:
    """Attachment 1, clause 1.2.2."""
    cap, rows = scope.rules["general_provision_cap"], scope.items("general_provision")
    approved = one_of("entity", scope.provisions_approved)
    refused = Rate(0, cap, say("Not approved to count as capital", "ไม่ได้รับอนุญาตให้นับเป็นเงินกองทุน"))
    lines = in_full(rows.filter(approved), cap) + charge(rows.filter(~approved), refused, amount=AMOUNT)
    method = Text(
        "Approved general provisions, up to {pct}% of credit risk-weighted assets outside the IRB approach.",
        "เงินสำรองทั่วไปที่นับได้ ไม่เกินร้อยละ {pct} ของสินทรัพย์เสี่ยงด้านเครดิตที่ไม่ได้คำนวณตามวิธี IRB",
    )
    capped = _capped(lines, cap.value, standardised_rwa, scope.rules["general_provision_base"])
    return capped.figure("general_provision", ITEMS["general_provision"], method.format(pct=cap.value), cap)


def _balance(rows: pl.DataFrame) -> float:
    return net(rows.select(_BALANCE).to_series())


def _capped(lines: Lines, cap_pct: float, base: float, source: Parameter) -> Lines:
    excess = lines.total - cap_pct * base / 100
    reason = say("Above {pct}% of {base}", "ส่วนที่เกินร้อยละ {pct} ของ {base}", pct=cap_pct, base=f"{base:,.2f}")
    return lines + entry(-excess, Rate(100, source, reason)) if excess > 0 else lines
