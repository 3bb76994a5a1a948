"""The keys, words and units of the parameters' values, in both languages.

A code that a workbook also uses takes the label that its schema gives it.
"""

from collections.abc import Mapping

from calc.tables import group_codes
from calc.tables.common import labelled
from calc.tables.life_codes import CAPITAL_ITEMS, CATEGORIES, ISSUER_TYPES, LIABILITY_CLASSES
from calc.tables.ratings import AGENCIES
from calc.tables.stress import SCENARIOS
from calc.text import Text

RATING_SOURCES = labelled(
    {
        "home_issue": ("issue rating from a home agency", "อันดับของตราสารจากสถาบันจัดอันดับหลัก"),
        "other_issue": ("issue rating from another agency", "อันดับของตราสารจากสถาบันจัดอันดับอื่น"),
        "home_issuer": ("issuer rating from a home agency", "อันดับของผู้ออกจากสถาบันจัดอันดับหลัก"),
        "other_issuer": ("issuer rating from another agency", "อันดับของผู้ออกจากสถาบันจัดอันดับอื่น"),
    }
)
RESERVE_MEASURES = labelled(
    {"reserve_95": ("95th-percentile reserve", "สำรองที่เปอร์เซ็นไทล์ที่ 95"), "cash_value": ("cash value", "มูลค่าเวนคืน")}
)
PUBLISHED_SCENARIOS = labelled(
    {
        "most_likely": ("Most likely", "สถานการณ์ที่น่าจะเกิดขึ้นมากที่สุด"),
        "moderate": ("Moderate", "สถานการณ์รุนแรงปานกลาง"),
        "severe": ("Severe", "สถานการณ์รุนแรงมาก"),
    }
)

_RISKS = {
    "risks": ("Risks", "ความเสี่ยง"),
    "insurance": ("Insurance risk", "ความเสี่ยงด้านประกันภัย"),
    "asset": ("Asset risk", "ความเสี่ยงด้านสินทรัพย์"),
    "market": ("Market risk", "ความเสี่ยงด้านตลาด"),
    "credit": ("Credit risk", "ความเสี่ยงด้านเครดิต"),
    "concentration": ("Concentration risk", "ความเสี่ยงด้านการกระจุกตัว"),
    "unlawful": ("Assets held unlawfully", "ทรัพย์สินที่มีอยู่โดยฝ่าฝืนกฎหมาย"),
    "operational": ("Operational risk", "ความเสี่ยงด้านปฏิบัติการ"),
    "diversification": ("Diversification", "ผลของการกระจายความเสี่ยง"),
    "surrender": ("Surrender risk", "ความเสี่ยงจากการเวนคืนกรมธรรม์"),
    "interest": ("Interest rates", "อัตราดอกเบี้ย"),
    "interest_general": ("General risk", "ปัจจัยตลาดทั่วไป"),
    "interest_specific": ("Specific risk", "ปัจจัยเฉพาะของผู้ออกตราสาร"),
    "equity": ("Equity", "ตราสารทุน"),
    "property": ("Property", "อสังหาริมทรัพย์"),
    "currency": ("Currency", "อัตราแลกเปลี่ยน"),
}

_LIFE = {
    "spot": ("Valuation date", "วันประเมิน"),
    "q1": ("1 quarter earlier", "ย้อนหลัง 1 ไตรมาส"),
    **{f"q{back}": (f"{back} quarters earlier", f"ย้อนหลัง {back} ไตรมาส") for back in range(2, 8)},
    "mortality": ("Mortality", "อัตรามรณะ"),
    "expense": ("Expenses", "ค่าใช้จ่าย"),
    "lapse": ("Lapses", "อัตราการขาดอายุกรมธรรม์"),
    "equity.foreign_in_index": ("Shares in a recognised foreign index", "หุ้นในดัชนีต่างประเทศที่กำหนด"),
    "years": ("Term (years)", "อายุคงเหลือ (ปี)"),
    "up": ("Rise", "ปรับเพิ่ม"),
    "down": ("Fall", "ปรับลด"),
    "net_75": ("Net of reinsurance, 75th percentile", "สุทธิจากการประกันภัยต่อ ที่เปอร์เซ็นไทล์ที่ 75"),
    "gross_75": ("Gross of reinsurance, 75th percentile", "ก่อนการประกันภัยต่อ ที่เปอร์เซ็นไทล์ที่ 75"),
    "larger": ("The larger of the long and the short total", "ผลรวมฐานะซื้อหรือฐานะขาย แล้วแต่จำนวนใดสูงกว่า"),
    "both": ("Both long and short", "ทั้งฐานะซื้อและฐานะขาย"),
    "gross": ("Gross position", "ฐานะรวม"),
    "net": ("Net position", "ฐานะสุทธิ"),
    "minimum_correlation": ("Least correlation with the index", "ค่าสหสัมพันธ์ขั้นต่ำกับดัชนี"),
    "months": ("Months of history", "จำนวนเดือนของข้อมูลย้อนหลัง"),
    "minimum_weeks": ("Least number of weekly returns", "จำนวนสัปดาห์ขั้นต่ำของข้อมูลผลตอบแทน"),
    "down_to": ("Grade of the ratings down to", "ระดับความเสี่ยงของอันดับที่ไม่ต่ำกว่า"),
    "lower": ("Anything lower", "ต่ำกว่านั้น"),
    "unrated": ("Unrated", "ไม่มีอันดับความน่าเชื่อถือ"),
    "low_below_pct": ("Low: loan-to-value below (%)", "ช่วงต่ำ: สัดส่วนต่อหลักประกันต่ำกว่า (%)"),
    "middle_up_to_pct": ("Middle: loan-to-value up to (%)", "ช่วงกลาง: สัดส่วนต่อหลักประกันไม่เกิน (%)"),
    "overdue_from_days": ("Substandard: days past due from", "ด้อยคุณภาพ: ค้างชำระตั้งแต่ (วัน)"),
    "car_from_pct": ("The reinsurer's ratio from (%)", "อัตราส่วนของผู้รับประกันภัยต่อตั้งแต่ (%)"),
    "within_months": ("Remaining term up to (months)", "อายุคงเหลือไม่เกิน (เดือน)"),
    "factors": ("Factor", "ค่าความเสี่ยง"),
    "issuers": ("Held with", "ผู้รับฝาก"),
    "later_by_grade": ("Longer terms", "อายุคงเหลือนานกว่านั้น"),
    "exempt_issuers": ("Exempt issuers", "ผู้ออกที่ได้รับยกเว้น"),
    "financial_issuers": ("Issuers that count as financial institutions", "ผู้ออกที่นับเป็นสถาบันการเงิน"),
    "loans": ("Loans that count as unsecured", "เงินให้กู้ยืมที่นับว่าไม่มีหลักประกัน"),
    "domestic": ("Domestic reinsurer", "ผู้รับประกันภัยต่อในประเทศ"),
    "foreign_by_grade": ("Foreign reinsurer", "ผู้รับประกันภัยต่อต่างประเทศ"),
    "numerator": ("Numerator", "ตัวเศษ"),
    "denominator": ("Denominator", "ตัวส่วน"),
    "tier1_items": ("Tier 1", "เงินกองทุนชั้นที่ 1"),
    "tier2_items": ("Tier 2", "เงินกองทุนชั้นที่ 2"),
    "tier1_ratio": ("Tier 1 ratio", "อัตราส่วนเงินกองทุนชั้นที่ 1"),
    "cet1_ratio": ("CET1 ratio", "อัตราส่วนเงินกองทุนชั้นที่ 1 ที่เป็นส่วนของเจ้าของ"),
    "each_notch": ("Each notch moves a share of the holding", "แต่ละขั้นปรับลดตามสัดส่วนของรายการ"),
    "whole_fall": ("Sales fall at least as fast as last year", "ยอดขายลดลงไม่น้อยกว่าอัตราของปีก่อน"),
    "legs_as_bonds": ("Each leg as a bond", "คิดแต่ละขาเสมือนตราสารหนี้"),
    "every_level": ("Looked through at every level", "พิจารณาสินทรัพย์ในกองทุนทุกชั้น"),
    "sized_as_bond": ("A bond's flows, worth the holding's value", "กระแสเงินสดแบบตราสารหนี้ที่มีมูลค่าเท่ากับรายการนั้น"),
    "by_security": ("By security, or else by issuer", "ตามรหัสหลักทรัพย์ หากไม่ระบุใช้ชื่อผู้ออก"),
    "by_policy_year": ("Projected year by year", "ประมาณการเป็นรายปี"),
    "within_a_lifetime": ("Within a lifetime", "ไม่เกินหนึ่งชั่วอายุคน"),
    "a_few_lines": ("Up to 500 characters", "ไม่เกิน 500 ตัวอักษร"),
    "read_as_meant": ("Read as they are meant", "อ่านตามความหมายที่แท้จริง"),
}

_CONCENTRATION = {
    "unlisted_debt": ("One issuer's unregistered debt", "ตราสารหนี้ที่ไม่ได้ขึ้นทะเบียนของผู้ออกแต่ละราย"),
    "listed_debt": ("One issuer's registered debt", "ตราสารหนี้ที่ขึ้นทะเบียนของผู้ออกแต่ละราย"),
    "financial_debt": ("One financial institution's debt", "ตราสารหนี้ของสถาบันการเงินแต่ละราย"),
    "equity": ("One issuer's shares", "ตราสารทุนของผู้ออกแต่ละราย"),
    "fund": ("One fund's units", "หน่วยลงทุนของแต่ละกองทุน"),
    "borrower": ("Unsecured loans to one borrower", "เงินให้กู้ยืมที่ไม่มีหลักประกันแก่ผู้กู้แต่ละราย"),
    "all_borrowers": ("All unsecured loans", "เงินให้กู้ยืมที่ไม่มีหลักประกันทั้งหมด"),
    "property": ("All property", "อสังหาริมทรัพย์และสินทรัพย์ดำเนินงานทั้งหมด"),
    "currency": ("All net currency positions", "ฐานะเงินตราต่างประเทศสุทธิทั้งหมด"),
}

_GROUP = {
    "rwa_methods": ("Methods for risk-weighted assets", "วิธีคำนวณสินทรัพย์เสี่ยง"),
    "waivers": ("Waivers", "การผ่อนผัน"),
    "group_shares": ("The group's own shares as collateral", "การใช้หุ้นของบริษัทในกลุ่มเป็นหลักประกัน"),
    "share_pct": ("Least stake", "สัดส่วนการถือหุ้นขั้นต่ำ"),
    "businesses": ("Businesses", "ประเภทธุรกิจ"),
    "except_businesses": ("Businesses left out", "ธุรกิจที่ไม่นำมารวม"),
    "parts": ("Parts remaining", "จำนวนส่วนที่เหลือ"),
    "of": ("Parts in all", "จำนวนส่วนทั้งหมด"),
}

_GROUP_METHODS = {
    "line by line and in full": "รวมทีละรายการและเต็มจำนวน",
    "eligible amounts as the preparer gives them": "ใช้จำนวนที่นับได้ตามที่ผู้จัดทำระบุ",
    "as for a bank group": "เช่นเดียวกับกลุ่มธนาคารพาณิชย์",
    "share of equity less carrying value": "ส่วนแบ่งในส่วนของผู้ถือหุ้น หักด้วยมูลค่าตามบัญชีของเงินลงทุน",
    "counted in full": "นับเต็มจำนวน",
    "disclosed beside the ratio": "เปิดเผยควบคู่กับอัตราส่วน",
    "deducted from CET1": "หักจากเงินกองทุนชั้นที่ 1 ที่เป็นส่วนของผู้ถือหุ้น",
    "credit RWA less IRB RWA": "สินทรัพย์เสี่ยงด้านเครดิต หักด้วยสินทรัพย์เสี่ยงตามวิธี IRB",
    "passed to the tier above": "ยกไปหักจากเงินกองทุนชั้นที่สูงกว่า",
    "notional deducted from its tier": "หักจำนวนเงินตามสัญญาจากเงินกองทุนชั้นเดียวกับตราสารอ้างอิง",
    "counted where the issuer is outside the group": "นับรวมเมื่อผู้ออกอยู่นอกกลุ่ม",
    "the instrument's own": "ชั้นเดียวกับตราสารที่ถือ",
    "small holdings first": "ใช้เกณฑ์ของเงินลงทุนที่ไม่มีนัยสำคัญก่อน",
    "credit plus market plus operational": "ผลรวมของด้านเครดิต ด้านตลาด และด้านปฏิบัติการ",
    "the rate that the group enters": "ใช้อัตราที่กลุ่มระบุ",
    "the preparer's weights": "ใช้น้ำหนักความเสี่ยงที่ผู้จัดทำระบุ",
    "the preparer's amounts": "ใช้จำนวนที่ผู้จัดทำระบุ",
}

WORDS: Mapping[str, Text] = {
    **group_codes.BUSINESSES,
    **group_codes.MEASURES,
    **group_codes.CLASSES,
    **group_codes.BUSINESS_LINES,
    **CAPITAL_ITEMS,
    **CATEGORIES,
    **ISSUER_TYPES,
    **LIABILITY_CLASSES,
    **{code: Text.same(agency.name) for code, agency in AGENCIES.items()},
    **{column.name: column.label for column in SCENARIOS.columns},
    **RATING_SOURCES,
    **RESERVE_MEASURES,
    **PUBLISHED_SCENARIOS,
    **labelled(_RISKS | _LIFE | _GROUP),
    **{phrase: Text(phrase, thai) for phrase, thai in _GROUP_METHODS.items()},
}

OWN_WORDS: Mapping[str, Mapping[str, Text]] = {
    "concentration_limits": labelled(_CONCENTRATION),
    "small_trading_book_risks": group_codes.MARKET_RISKS,
}
"""By parameter, where a word means something else there."""

UNITS = labelled(
    {
        "percent": ("%", "%"),
        "percent held": ("% held", "% ของหุ้น"),
        "percent held directly": ("% held directly", "% ของหุ้น โดยถือตรง"),
        "percent of all recoverables": ("% of all recoverables", "% ของสินทรัพย์จากการประกันภัยต่อทั้งหมด"),
        "percent of best estimate": ("% of the best estimate", "% ของค่าประมาณการที่ดีที่สุด"),
        "percent of capital": ("% of the capital items", "% ของรายการเงินกองทุน"),
        "percent of credit RWA": ("% of credit RWA", "% ของสินทรัพย์เสี่ยงด้านเครดิต"),
        "percent of gross income": ("% of gross income", "% ของรายได้จากการดำเนินงาน"),
        "percent of IRB RWA": ("% of IRB RWA", "% ของสินทรัพย์เสี่ยงตามวิธี IRB"),
        "percent of its RWA": ("% of its RWA", "% ของสินทรัพย์เสี่ยงของบริษัทลูก"),
        "percent of loans": ("% of loans", "% ของยอดสินเชื่อ"),
        "percent of net assets": ("% of net assets", "% ของสินทรัพย์สุทธิ"),
        "percent of Net CET1": ("% of Net CET1", "% ของ Net CET1"),
        "percent of position": ("% of the position", "% ของฐานะ"),
        "percent of RWA": ("% of RWA", "% ของสินทรัพย์เสี่ยง"),
        "percent of the rate": ("% of the rate", "% ของอัตราดอกเบี้ย"),
        "percent of the shortfall": ("% of the shortfall", "% ของส่วนที่ขาด"),
        "percent of the unprotected amount": ("% of the unprotected amount", "% ของส่วนที่ไม่ได้รับความคุ้มครอง"),
        "percent of Tier 1": ("% of Tier 1", "% ของเงินกองทุนชั้นที่ 1"),
        "percent of total assets": ("% of total assets", "% ของสินทรัพย์รวม"),
        "percent of value": ("% of value", "% ของมูลค่า"),
        "basis points": ("bp", "bp"),
        "days": ("days", "วัน"),
        "months": ("months", "เดือน"),
        "multiple": ("times", "เท่า"),
    }
)
"""Those that are written after a number. Any other unit only says what sort of value it is."""
