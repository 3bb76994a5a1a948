"""The life insurer's capital return."""

from calc.tables.common import (
    ID,
    balance,
    choice,
    column,
    common_settings,
    day,
    flag,
    integer,
    number,
    percent,
    quantity,
    text,
)
from calc.tables.life_codes import CAPITAL_ITEMS, COMPOUNDING, RULES
from calc.tables.life_holdings import ASSETS, FUND_HOLDINGS
from calc.tables.life_legs import LEGS
from calc.tables.life_liabilities import LIABILITIES, LIABILITY_CASH_FLOWS, REINSURANCE
from calc.tables.policies import POLICY_TABLES
from calc.tables.schema import Role, Schema, TableSpec, Type
from calc.text import Text

_LABEL = Text("Life insurer's capital return", "รายงานการดำรงเงินกองทุนของบริษัทประกันชีวิต")

_SETTINGS = (
    *common_settings("life", _LABEL),
    choice(
        "rules",
        RULES,
        ("Rules", "หลักเกณฑ์"),
        ("If blank, those in force on the valuation date.", "หากเว้นว่างจะใช้หลักเกณฑ์ที่มีผลบังคับ ณ วันที่ประเมิน"),
    ),
    number(
        "total_assets",
        ("Total assets", "สินทรัพย์รวม"),
        ("At appraised value. Concentration limits are shares of it.", "ตามราคาประเมิน ใช้เป็นฐานของเพดานการกระจุกตัว"),
        required=True,
        minimum=0,
    ),
    number(
        "other_liabilities",
        ("Other liabilities", "หนี้สินอื่น"),
        (
            "Every liability but the reserves, capital bonds included. The check of the balance sheet takes a blank as 0.",
            "หนี้สินทั้งหมดที่ไม่ใช่สำรองประกันภัย รวมตราสารหนี้ที่นับเป็นเงินกองทุน หากเว้นว่าง การสอบยันงบแสดงฐานะการเงินจะถือเป็น 0",
        ),
        minimum=0,
    ),
    integer(
        "compounding",
        ("Compounding", "จำนวนครั้งที่ทบต้นต่อปี"),
        ("How often in a year the yield curves' rates compound.", "ความถี่ในการทบต้นของอัตราในเส้นอัตราผลตอบแทน"),
        choices=COMPOUNDING,
        default=1,
    ),
    number(
        "operational_risk",
        ("Operational risk charge", "เงินกองทุนสำหรับความเสี่ยงด้านปฏิบัติการ"),
        (
            "Your own figure. RBC 2 takes a blank as 0 and warns; RBC 1 has no such charge.",
            "ตามที่บริษัทคำนวณ หากเว้นว่าง RBC 2 จะถือเป็น 0 พร้อมคำเตือน ส่วน RBC 1 ไม่ใช้ค่านี้",
        ),
        minimum=0,
    ),
    balance(
        "hedge_value",
        ("SET hedge value", "มูลค่าสัญญาป้องกันความเสี่ยงดัชนี SET"),
        (
            "Market value of the SET index futures sold, as a positive amount.",
            "มูลค่าตลาดของฐานะขายฟิวเจอร์สดัชนี SET ระบุเป็นค่าบวก",
        ),
    ),
    flag(
        "hedge_approved",
        ("Hedge approved", "การป้องกันความเสี่ยงได้รับอนุมัติ"),
        ("Whether the board approved the policy behind the hedge.", "เป็นไปตามนโยบายที่คณะกรรมการบริษัทอนุมัติหรือไม่"),
    ),
    number(
        "reserves_in_capital",
        ("Reserves in the capital items", "สำรองประกันภัยที่หักไว้ในเงินกองทุน"),
        (
            "The reserves, net of reinsurance, that the capital items were struck after, as in a trial balance. If given, "
            "retained earnings are restated to the calculated reserves. Leave out unit reserves.",
            "สำรองประกันภัยสุทธิจากการประกันภัยต่อที่หักไว้แล้วในรายการเงินกองทุน เช่น ยอดตามงบทดลอง หากระบุ "
            "ระบบจะปรับกำไรสะสมให้ตรงกับสำรองที่คำนวณได้ ไม่รวมสำรองส่วนของหน่วยลงทุน",
        ),
        needs="restated_reserves",
    ),
)

_CAPITAL = TableSpec(
    "capital",
    Text("Capital", "เงินกองทุน"),
    Text(
        "Capital at appraised value, after the 75th-percentile reserves. List each item once; one left out is 0.",
        "เงินกองทุนตามราคาประเมิน หลังหักสำรองประกันภัยที่เปอร์เซ็นไทล์ที่ 75 ระบุรายการละหนึ่งแถว รายการที่ไม่ระบุถือเป็น 0",
    ),
    (
        choice("item", CAPITAL_ITEMS, ("Item", "รายการ"), required=True),
        number(
            "amount",
            ("Amount", "จำนวนเงิน"),
            (
                "Tier 1 and Tier 2 items may be negative. Give deductions, such as goodwill, as positive amounts.",
                "เงินกองทุนชั้นที่ 1 และชั้นที่ 2 ติดลบได้ รายการหัก เช่น ค่าความนิยม ให้ระบุเป็นค่าบวก",
            ),
            required=True,
        ),
    ),
    required=True,
    unique=("item",),
)

_ASSET_CASH_FLOWS = TableSpec(
    "asset_cash_flows",
    Text("Asset cash flows", "กระแสเงินสดของสินทรัพย์"),
    Text(
        "For an asset such as an amortising loan: all of its flows, used instead of its face value and coupon or its legs.",
        "กระแสเงินสดทั้งหมดของสินทรัพย์ เช่น เงินกู้ที่ทยอยชำระ ใช้แทนการคำนวณจากมูลค่าที่ตราไว้และดอกเบี้ย หรือจากขาของสัญญา",
    ),
    (
        text(
            "asset",
            ("Asset", "รหัสสินทรัพย์"),
            ("Its ID in assets. It cannot be a fund.", "รหัสในตาราง assets ซึ่งต้องไม่ใช่กองทุน"),
            required=True,
            refers_to="assets",
        ),
        day("date", ("Date", "วันที่"), required=True),
        number(
            "amount",
            ("Amount", "จำนวนเงิน"),
            ("Receipts are positive, payments negative.", "เงินรับเป็นบวก เงินจ่ายเป็นลบ"),
            required=True,
            role=Role.PRINCIPAL,
        ),
    ),
    owner="asset",
    known_by=("asset", "date"),
)

_CURRENCY_POSITIONS = TableSpec(
    "currency_positions",
    Text("Currency positions", "ฐานะเงินตราต่างประเทศ"),
    Text(
        "Foreign-currency exposure that neither assets nor legs shows, such as liabilities.",
        "ฐานะเงินตราต่างประเทศที่ไม่ปรากฏในตาราง assets และ legs เช่น หนี้สิน",
    ),
    (
        ID,
        column("currency", Type.CURRENCY, ("Currency", "สกุลเงิน"), required=True),
        number(
            "amount",
            ("Amount", "จำนวนเงิน"),
            ("In baht equivalent. A short position is negative.", "มูลค่าเทียบเท่าเงินบาท ฐานะขายเป็นลบ"),
            required=True,
        ),
    ),
    unique=("id",),
    additive=("amount",),
)

_YIELD_CURVES = TableSpec(
    "yield_curves",
    Text("Yield curves", "เส้นอัตราผลตอบแทน"),
    Text(
        "Zero-coupon yields of Thai government bonds, on the valuation date and at the seven quarter-ends before it.",
        "อัตราผลตอบแทนพันธบัตรรัฐบาลไทยแบบไม่จ่ายดอกเบี้ย ณ วันที่ประเมินและสิ้นเจ็ดไตรมาสก่อนหน้า",
    ),
    (
        column(
            "curve",
            Type.NAME,
            ("Curve", "ชื่อเส้น"),
            (
                "spot, which every return needs; q1 to q7 for that many quarters ago; or a stress scenario's name.",
                "spot (ต้องมีเสมอ), q1 ถึง q7 สำหรับไตรมาสย้อนหลัง หรือชื่อสถานการณ์ทดสอบภาวะวิกฤต",
            ),
            default="spot",
        ),
        quantity("term_years", ("Term (years)", "อายุ (ปี)"), required=True, minimum=0),
        percent("rate_pct", ("Rate (%)", "อัตราผลตอบแทน (%)"), required=True),
    ),
    required=True,
    unique=("curve", "term_years"),
)

_HEDGE_RETURNS = TableSpec(
    "hedge_returns",
    Text("Hedge returns", "ผลตอบแทนของการป้องกันความเสี่ยง"),
    Text(
        "Weekly returns that show how closely the futures follow your SET shares. Needed only with a hedge_value.",
        "ผลตอบแทนรายสัปดาห์สำหรับวัดประสิทธิผลของการป้องกันความเสี่ยงหุ้นใน SET กรอกเฉพาะเมื่อระบุ hedge_value",
    ),
    (
        day("week_ending", ("Week ending", "วันสิ้นสัปดาห์"), required=True),
        percent("portfolio_pct", ("Portfolio (%)", "ผลตอบแทนพอร์ตหุ้น (%)"), required=True),
        percent("instrument_pct", ("Hedging instrument (%)", "ผลตอบแทนเครื่องมือป้องกันความเสี่ยง (%)"), required=True),
        percent("index_pct", ("SET total return index (%)", "ผลตอบแทนดัชนี SET TRI (%)"), required=True),
    ),
    unique=("week_ending",),
)

LIFE = Schema(
    name="life",
    label=_LABEL,
    file_kind="life",
    settings=_SETTINGS,
    tables=(
        _CAPITAL,
        ASSETS,
        FUND_HOLDINGS,
        _ASSET_CASH_FLOWS,
        LEGS,
        _CURRENCY_POSITIONS,
        REINSURANCE,
        LIABILITIES,
        LIABILITY_CASH_FLOWS,
        _YIELD_CURVES,
        _HEDGE_RETURNS,
        *POLICY_TABLES,
    ),
)
