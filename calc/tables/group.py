"""A financial business group's return: its companies, who holds whom, and each company's capital and risks."""

from dataclasses import replace
from functools import partial
from typing import Any

from calc.tables.common import ID, Words, balance, choice, column, common_settings, flag, integer, number, percent, text
from calc.tables.group_codes import (
    BUSINESS_LINES,
    BUSINESSES,
    CLASSES,
    GROUP_TYPES,
    ITEMS,
    LEVELS,
    MARKET_RISKS,
    OP_METHODS,
    PURPOSES,
    ROLES,
    TIERS,
    YEARS,
)
from calc.tables.schema import Column, Schema, TableSpec, Type
from calc.text import Text

_LABEL = Text("Financial group capital return", "รายงานการดำรงเงินกองทุนของกลุ่มธุรกิจทางการเงิน")
_AN_ENTITY = ("An ID from the entities table.", "รหัสจากตาราง entities")
_company = partial(text, refers_to="entities")
_ENTITY = _company("entity", ("Company", "บริษัท"), _AN_ENTITY, required=True)
_AMOUNT = ("Amount", "จำนวนเงิน")
_WEIGHT = ("Risk weight (%)", "น้ำหนักความเสี่ยง (%)")
_COUNTERPARTY = ("Counterparty", "คู่สัญญา")


def _table(name: str, label: Words, help: Words, *columns: Column, **terms: Any) -> TableSpec:
    """`terms` are TableSpec's own."""
    described = (ID, *columns, text("description", ("Description", "คำอธิบาย")))
    return TableSpec(name, Text(*label), Text(*help), described, unique=("id",), **terms)


_SETTINGS = (
    # No unit is presumed: a group's books are as likely to be kept in millions as in baht.
    *(replace(key, required=True, default=None) for key in common_settings("bank_group", _LABEL)),
    choice(
        "group_type",
        GROUP_TYPES,
        ("Type of group", "ประเภทกลุ่มธุรกิจทางการเงิน"),
        ("The business of the group's financial institution.", "ประเภทธุรกิจของสถาบันการเงินในกลุ่ม"),
        required=True,
    ),
    percent(
        "countercyclical_pct",
        ("Countercyclical buffer (%)", "เงินกองทุนส่วนเพิ่มเพื่อรองรับความเสี่ยงในช่วงเศรษฐกิจขาลง (%)"),
        ("As the Bank of Thailand has set it, if at all.", "ตามอัตราที่ธนาคารแห่งประเทศไทยกำหนด (ถ้ามี)"),
        default=0.0,
        minimum=0,
    ),
    choice(
        "op_method",
        OP_METHODS,
        ("Operational risk method", "วิธีคำนวณความเสี่ยงด้านปฏิบัติการ"),
        ("The method that the institution uses.", "วิธีเดียวกับที่สถาบันการเงินใช้"),
        default="bia",
    ),
    flag(
        "trading_book_significant",
        ("Significant trading book", "ธุรกรรมในบัญชีเพื่อการค้าอยู่ในระดับที่มีนัยสำคัญ"),
        (
            "The institution's own status. If no, only commodity risk counts as market risk.",
            "ตามสถานะของสถาบันการเงิน หากไม่ใช่ จะนับความเสี่ยงด้านตลาดเฉพาะด้านราคาสินค้าโภคภัณฑ์",
        ),
    ),
    percent(
        "systemic_buffer_pct",
        ("Systemic buffer (%)", "เงินกองทุนส่วนเพิ่มสำหรับสถาบันการเงินที่มีความสำคัญต่อระบบ (%)"),
        (
            "For a systemically important bank's group, as the Bank of Thailand has set it.",
            "สำหรับกลุ่มของธนาคารพาณิชย์ที่มีความสำคัญต่อระบบ (D-SIB) ตามอัตราที่ธนาคารแห่งประเทศไทยกำหนด",
        ),
        default=0.0,
        minimum=0,
        needs="systemic_buffer",
    ),
)

_ENTITIES = _table(
    "entities",
    ("Companies", "บริษัทและผู้ที่เกี่ยวข้อง"),
    (
        "Every group company, every related person that holds shares, and every outside company that is held.",
        "บริษัทในกลุ่มทุกแห่ง ผู้ที่เกี่ยวข้องที่ถือหุ้น และบริษัทนอกกลุ่มที่กลุ่มลงทุน",
    ),
    text("name", ("Name", "ชื่อ"), ("The ID stands in if blank.", "หากเว้นว่างจะใช้รหัสแทน")),
    choice(
        "role",
        ROLES,
        ("Role", "ฐานะในกลุ่ม"),
        (
            "Exactly one parent. Use institution only when the parent is a holding company.",
            "ต้องมีบริษัทแม่เพียงแห่งเดียว ใช้ institution เฉพาะเมื่อบริษัทแม่เป็นบริษัทโฮลดิ้ง",
        ),
        default="member",
    ),
    choice(
        "business",
        BUSINESSES,
        ("Business", "ประเภทธุรกิจ"),
        (
            "Lending includes hire purchase, cards, factoring and distressed assets. "
            "A foreign bank outside the group is other_financial.",
            "lending รวมเช่าซื้อ บัตรเครดิต แฟ็กเตอริง และบริหารสินทรัพย์ ธนาคารต่างประเทศนอกกลุ่มให้ใช้ other_financial",
        ),
        required=True,
    ),
    number(
        "own_rwa",
        ("Own risk-weighted assets", "สินทรัพย์เสี่ยงของบริษัท"),
        (
            "For non-controlling interests. If blank, its on-balance exposures and holdings are weighted.",
            "ใช้คำนวณส่วนได้เสียที่ไม่มีอำนาจควบคุม หากเว้นว่างจะคำนวณจากรายการในงบแสดงฐานะการเงินและเงินลงทุนของบริษัท",
        ),
        minimum=0,
    ),
    number(
        "consolidated_rwa",
        ("Its part of the group's risk-weighted assets", "สินทรัพย์เสี่ยงของกลุ่มส่วนที่เกี่ยวกับบริษัท"),
        ("Used in place of its own if lower.", "ใช้แทนสินทรัพย์เสี่ยงของบริษัทหากมีค่าต่ำกว่า"),
        minimum=0,
    ),
    flag(
        "nci_approved",
        ("Minority counted in full", "ได้รับอนุญาตให้นับส่วนได้เสียที่ไม่มีอำนาจควบคุมทั้งจำนวน"),
        ("With the Bank of Thailand's approval, for joint control.", "กรณีควบคุมร่วมกันและได้รับอนุญาตจากธนาคารแห่งประเทศไทย"),
    ),
    column(
        "provisions_approved",
        Type.FLAG,
        ("Provisions count as capital", "นับเงินสำรองเป็นเงินกองทุนได้"),
        (
            "If blank, yes inside Solo Consolidation and no outside it.",
            "หากเว้นว่าง ถือว่าใช่สำหรับบริษัทในกลุ่ม Solo Consolidation และไม่ใช่สำหรับบริษัทอื่น",
        ),
    ),
    percent(
        "policyholder_pct",
        ("Policyholders' share (%)", "สัดส่วนของผู้เอาประกันภัย (%)"),
        (
            "A life insurer's insurance and investment contract liabilities over its total liabilities and equity.",
            "หนี้สินจากสัญญาประกันภัยและสัญญาลงทุนของบริษัทประกันชีวิต หารด้วยหนี้สินและส่วนของเจ้าของรวม",
        ),
        default=0.0,
        minimum=0,
        maximum=100,
    ),
    required=True,
)

_HOLDINGS = _table(
    "holdings",
    ("Holdings", "เงินลงทุนในหุ้นและตราสารเงินกองทุน"),
    (
        "Shares and capital instruments held by group companies and related persons, inside the group or out.",
        "หุ้นและตราสารเงินกองทุนที่บริษัทในกลุ่มและผู้ที่เกี่ยวข้องถือ ทั้งของบริษัทในกลุ่มและนอกกลุ่ม",
    ),
    _company("holder", ("Holder", "ผู้ถือ"), _AN_ENTITY, required=True),
    _company("issuer", ("Issuer", "ผู้ออก"), _AN_ENTITY, required=True),
    choice("tier", TIERS, ("Tier", "ชั้นเงินกองทุน"), ("Shares are cet1.", "หุ้นสามัญให้ใช้ cet1"), default="cet1"),
    percent(
        "share_pct",
        ("Share held (%)", "สัดส่วนการถือหุ้น (%)"),
        (
            "Of the issuer's paid-up shares. Required for shares; blank for other tiers and for derivatives.",
            "ร้อยละของหุ้นที่จำหน่ายได้แล้วของผู้ออก ต้องกรอกสำหรับหุ้น และเว้นว่างสำหรับตราสารชั้นอื่นและอนุพันธ์",
        ),
        minimum=0,
        maximum=100,
    ),
    number(
        "amount",
        _AMOUNT,
        (
            "Carrying value, by the equity method for unconsolidated subsidiaries and associates; "
            "a derivative's notional.",
            "มูลค่าตามบัญชี โดยใช้วิธีส่วนได้เสียสำหรับบริษัทลูกที่ไม่รวมในงบการเงินรวมและบริษัทร่วม หรือจำนวนเงินตามสัญญาของอนุพันธ์",
        ),
        required=True,
        minimum=0,
    ),
    choice("purpose", PURPOSES, ("Purpose", "วัตถุประสงค์"), default="investment"),
    percent(
        "risk_weight_pct",
        _WEIGHT,
        (
            "Applies where the holding is an ordinary asset. 0 if market risk covers it.",
            "ใช้เมื่อนับเงินลงทุนเป็นสินทรัพย์เสี่ยงตามปกติ กรอก 0 หากคำนวณในความเสี่ยงด้านตลาดแล้ว",
        ),
        default=100.0,
        minimum=0,
        maximum=1250,
    ),
    additive=("amount",),
)

_CAPITAL = _table(
    "capital",
    ("Capital", "เงินกองทุน"),
    (
        "Each company's eligible capital, deductions and provisions. Rows of one item add up.",
        "เงินกองทุนที่นับได้ รายการหัก และเงินสำรองของแต่ละบริษัท รายการเดียวกันหลายแถวจะนำมารวมกัน",
    ),
    _ENTITY,
    choice("item", ITEMS, ("Item", "รายการ"), required=True),
    number(
        "amount",
        _AMOUNT,
        (
            "Deductions are positive. Only cet1 and other_deduction may be negative.",
            "รายการหักให้กรอกเป็นค่าบวก ติดลบได้เฉพาะ cet1 และ other_deduction",
        ),
        required=True,
    ),
    required=True,
    additive=("amount",),
)

_EXPOSURES = _table(
    "exposures",
    ("Exposures", "สินทรัพย์และภาระผูกพัน"),
    (
        "Every asset and commitment except holdings, deferred tax and intangibles.",
        "สินทรัพย์และภาระผูกพันทุกรายการ ยกเว้นเงินลงทุนในตาราง holdings สินทรัพย์ภาษีเงินได้รอการตัดบัญชี และสินทรัพย์ไม่มีตัวตน",
    ),
    _ENTITY,
    number("amount", _AMOUNT, ("Before provisions.", "ก่อนหักเงินสำรอง"), required=True, minimum=0),
    balance("specific_provision", ("Specific provision", "เงินสำรองเฉพาะ"), ("At most the amount.", "ไม่เกินจำนวนเงิน")),
    flag("off_balance", ("Off balance sheet", "รายการนอกงบแสดงฐานะการเงิน")),
    percent(
        "ccf_pct",
        ("Credit conversion factor (%)", "ค่าแปลงสภาพ (%)"),
        ("For off-balance rows only.", "ใช้เฉพาะรายการนอกงบแสดงฐานะการเงิน"),
        default=100.0,
        minimum=0,
        maximum=100,
    ),
    choice("class", CLASSES, ("Class", "ประเภท"), default="other"),
    percent(
        "risk_weight_pct",
        _WEIGHT,
        (
            "After credit risk mitigation. Required unless the class or irb_rwa decides.",
            "หลังปรับลดความเสี่ยงด้านเครดิต ต้องกรอก เว้นแต่กำหนดจาก class หรือ irb_rwa",
        ),
        minimum=0,
        maximum=1250,
    ),
    number(
        "irb_rwa",
        ("IRB risk-weighted amount", "สินทรัพย์เสี่ยงตามวิธี IRB"),
        ("Final, after scaling and the floor.", "ยอดสุดท้ายหลังปรับด้วยตัวคูณและเกณฑ์ขั้นต่ำแล้ว"),
        minimum=0,
    ),
    _company(
        "counterparty", _COUNTERPARTY, ("Its ID, if it is in the entities table.", "รหัสของคู่สัญญา หากอยู่ในตาราง entities")
    ),
    required=True,
    additive=("amount",),
)

_MARKET = _table(
    "market",
    ("Market risk", "ความเสี่ยงด้านตลาด"),
    (
        "Capital charges under the institution's own market risk method.",
        "เงินกองทุนเพื่อรองรับความเสี่ยงด้านตลาดตามวิธีที่สถาบันการเงินใช้",
    ),
    _company(
        "scope",
        ("Scope", "ขอบเขต"),
        (
            "solo or full, or a company's ID where calculation by company is permitted.",
            "solo หรือ full หรือรหัสบริษัทหากได้รับอนุญาตให้คำนวณแยกรายบริษัท",
        ),
        required=True,
        also_names=tuple(LEVELS),
    ),
    choice("risk", MARKET_RISKS, ("Risk", "ประเภทความเสี่ยง"), required=True),
    number("capital", ("Capital charge", "เงินกองทุนที่ต้องดำรง"), required=True, minimum=0),
)

_INCOME = _table(
    "income",
    ("Gross income", "รายได้จากการดำเนินงาน"),
    ("Three years of each company's income, for operational risk.", "รายได้ 3 ปีของแต่ละบริษัท ใช้คำนวณความเสี่ยงด้านปฏิบัติการ"),
    _ENTITY,
    integer("year", ("Year", "ปี"), ("1 is the latest.", "1 คือปีล่าสุด"), choices=YEARS, required=True),
    number(
        "gross_income",
        ("Gross income", "รายได้จากการดำเนินงาน"),
        ("Net of direct costs.", "สุทธิจากต้นทุนทางตรง"),
        default=0.0,
    ),
    balance("loans", ("Loans outstanding", "ยอดสินเชื่อคงค้าง"), ("Used only by asa.", "ใช้เฉพาะวิธี asa")),
    choice(
        "business_line",
        BUSINESS_LINES,
        ("Business line", "สายธุรกิจ"),
        ("Required unless op_method is bia.", "ต้องกรอก เว้นแต่ op_method เป็น bia"),
    ),
    _company(
        "counterparty",
        _COUNTERPARTY,
        ("For income within the group. Enter both sides.", "สำหรับรายได้ระหว่างบริษัทในกลุ่ม ให้กรอกทั้งสองด้าน"),
    ),
    additive=("gross_income",),
)

GROUP = Schema(
    "bank_group", _LABEL, "bank_group", _SETTINGS, (_ENTITIES, _HOLDINGS, _CAPITAL, _EXPOSURES, _MARKET, _INCOME)
)
