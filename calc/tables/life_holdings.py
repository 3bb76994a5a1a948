"""The life return's two tables of holdings: the insurer's own, and those inside its funds."""

from dataclasses import replace

from calc.tables.common import ID, balance, choice, column, day, flag, integer, number, percent, quantity, text
from calc.tables.life_codes import CATEGORIES, FREQUENCIES, FUND_CATEGORIES, ISSUER_TYPES
from calc.tables.schema import Role, TableSpec, Type
from calc.text import Text

_NAME = text(
    "name",
    ("Name", "ชื่อรายการ"),
    ("Commodities of the same name are netted.", "สินค้าโภคภัณฑ์ที่ชื่อเดียวกันจะนำมาหักกลบกัน"),
)
_CATEGORY = choice("category", CATEGORIES, ("Category", "ประเภทสินทรัพย์"), required=True)
_CURRENCY = column(
    "currency",
    Type.CURRENCY,
    ("Currency", "สกุลเงิน"),
    ("Use XXX for a foreign currency that is not known.", "ใช้ XXX หากเป็นเงินตราต่างประเทศที่ไม่ทราบสกุล"),
    default="THB",
)
_ISSUER = text(
    "issuer",
    ("Issuer", "ผู้ออกหรือคู่สัญญา"),
    (
        "Who owes or issued it: rows with one issuer share a concentration limit. If blank, the name, then the ID.",
        "ผู้ออก ผู้กู้ ธนาคาร คู่สัญญา หรือกองทุน ใช้รวมยอดการกระจุกตัว หากเว้นว่างจะใช้ชื่อรายการหรือรหัส",
    ),
)
_ISSUER_TYPE = choice(
    "issuer_type",
    ISSUER_TYPES,
    ("Issuer type", "ประเภทผู้ออก"),
    ("Needed for bond, deposit and derivative.", "ต้องระบุสำหรับ bond, deposit และ derivative"),
)
_CREDIT = (
    column("issuer_country", Type.COUNTRY, ("Issuer's country", "ประเทศของผู้ออก"), default="TH"),
    column("issue_ratings", Type.RATINGS, ("Issue ratings", "อันดับความน่าเชื่อถือของตราสาร"), role=Role.GRADE),
    column("issuer_ratings", Type.RATINGS, ("Issuer ratings", "อันดับความน่าเชื่อถือของผู้ออก"), role=Role.GRADE),
    day(
        "issue_date",
        ("Issue date", "วันที่ออก"),
        ("Without it, debt counts as long-term.", "หากไม่ระบุ จะถือเป็นตราสารหนี้ระยะยาว"),
    ),
)
_MATURITY = day(
    "maturity_date",
    ("Maturity date", "วันครบกำหนด"),
    (
        "Needed for a bond, unless it is perpetual and has a reset date. A deposit without one is at call.",
        "ตราสารหนี้ต้องระบุ เว้นแต่ไม่มีกำหนดไถ่ถอนและระบุวันปรับอัตราดอกเบี้ยแล้ว เงินฝากที่ไม่ระบุถือว่าจ่ายคืนเมื่อทวงถาม",
    ),
)
_RESET = day(
    "reset_date",
    ("Reset date", "วันปรับอัตราดอกเบี้ย"),
    (
        "The next rate reset, or a likely call. Cash flows end here instead of at maturity.",
        "วันปรับอัตราดอกเบี้ยครั้งถัดไปหรือวันที่คาดว่าจะไถ่ถอนก่อนกำหนด ใช้แทนวันครบกำหนดเฉพาะในกระแสเงินสด",
    ),
)
_FACE_VALUE = number(
    "face_value",
    ("Face value", "มูลค่าที่ตราไว้"),
    (
        "If blank, the principal and any coupons are sized so that they are worth the holding's value today.",
        "หากเว้นว่าง จะกำหนดเงินต้นและดอกเบี้ย (ถ้ามี) ให้มีมูลค่าปัจจุบันเท่ากับราคาประเมิน",
    ),
    minimum=0,
    role=Role.PRINCIPAL,
)
_DURATION_HELP = ("Only for the stress test's duration method.", "ใช้เฉพาะการทดสอบภาวะวิกฤตด้วยวิธีดูเรชัน")
_TERMS = (
    percent(
        "coupon_pct",
        ("Coupon (%)", "อัตราดอกเบี้ยหน้าตั๋ว (%)"),
        ("A year's interest on the face value.", "ดอกเบี้ยต่อปี คิดจากมูลค่าที่ตราไว้"),
        default=0.0,
        minimum=0,
    ),
    integer("coupon_frequency", ("Coupons a year", "จำนวนงวดดอกเบี้ยต่อปี"), choices=FREQUENCIES, default=2),
    quantity("modified_duration", ("Modified duration", "ดูเรชันปรับค่า"), _DURATION_HELP),
    quantity("convexity", ("Convexity", "ค่าความโค้ง"), _DURATION_HELP),
    flag(
        "listed",
        ("Registered with ThaiBMA", "ขึ้นทะเบียนกับ ThaiBMA"),
        ("Sets a bond's concentration limit.", "ใช้กำหนดเพดานการกระจุกตัวของตราสารหนี้"),
    ),
    flag(
        "issued_abroad",
        ("Issued abroad", "ออกในต่างประเทศ"),
        (
            "A Thai issuer's offshore bond that you choose to grade by its Thai issuer rating (amendment 4, 3.1.2).",
            "ตราสารหนี้ที่ผู้ออกไทยออกในต่างประเทศ และบริษัทเลือกใช้อันดับของผู้ออกในประเทศ (ประกาศฉบับที่ 4 ข้อ 3.1.2)",
        ),
    ),
    flag(
        "non_compliant",
        ("Outside the investment rules", "ไม่เป็นไปตามประกาศการลงทุน"),
        (
            "A bond that the OIC's investment notification does not allow.",
            "ตราสารหนี้ที่ไม่เข้าเงื่อนไขของประกาศ คปภ. ว่าด้วยการลงทุน",
        ),
    ),
    text(
        "index",
        ("Stock indices", "ดัชนีหลักทรัพย์"),
        (
            "For equity.foreign: each index that lists the share, with ; between.",
            "สำหรับ equity.foreign: ดัชนีที่มีหุ้นนี้อยู่ คั่นด้วย ;",
        ),
    ),
    number(
        "collateral_value",
        ("Collateral value", "มูลค่าหลักประกัน"),
        ("A mortgage needs one above 0.", "เงินให้กู้ยืมจำนองต้องระบุ และต้องมากกว่า 0"),
        minimum=0,
        role=Role.VALUE,
    ),
    balance("provision", ("Provision", "ค่าเผื่อหนี้สงสัยจะสูญ"), ("For mortgages.", "สำหรับเงินให้กู้ยืมจำนอง"), role=Role.VALUE),
    integer(
        "days_past_due",
        ("Days past due", "จำนวนวันค้างชำระ"),
        ("For mortgages.", "สำหรับเงินให้กู้ยืมจำนอง"),
        default=0,
        minimum=0,
    ),
    flag("secured", ("Secured", "มีหลักประกัน"), ("For loans.", "สำหรับเงินให้กู้ยืม")),
    balance(
        "guaranteed",
        ("Protected amount", "จำนวนที่ได้รับความคุ้มครอง"),
        ("The part of a deposit under deposit protection.", "เงินฝากส่วนที่ได้รับความคุ้มครองเงินฝาก"),
        role=Role.VALUE,
    ),
    flag(
        "encumbered",
        ("Encumbered", "ติดภาระผูกพัน"),
        (
            "Pledged, or delivered under repo or as margin. Not what is lodged with the registrar or held as statutory reserve.",
            "นำไปเป็นประกัน หรือส่งมอบตามธุรกรรมซื้อคืน ไม่รวมหลักทรัพย์ที่วางกับนายทะเบียนหรือจัดสรรเป็นเงินสำรอง",
        ),
    ),
    flag(
        "unlawful",
        ("Held unlawfully", "ถือครองโดยฝ่าฝืนกฎหมาย"),
        ("Leave as no for property that is already written down.", "ไม่ต้องระบุสำหรับอสังหาริมทรัพย์ที่ตัดมูลค่าแล้ว"),
    ),
)

ASSETS = TableSpec(
    "assets",
    Text("Assets", "สินทรัพย์"),
    Text(
        "One row for each holding, at appraised value. Leave out unit-linked assets. A reverse repo is a deposit.",
        "หนึ่งแถวต่อหนึ่งรายการ ตามราคาประเมิน ไม่รวมสินทรัพย์ที่ผู้เอาประกันภัยรับความเสี่ยง ธุรกรรมซื้อโดยมีสัญญาขายคืนให้ถือเป็นเงินฝาก",
    ),
    (
        ID,
        _NAME,
        _CATEGORY,
        number(
            "value",
            ("Appraised value", "ราคาประเมิน"),
            (
                "In baht equivalent. Only a derivative or a short commodity may be negative.",
                "มูลค่าเทียบเท่าเงินบาท ติดลบได้เฉพาะสัญญาซื้อขายล่วงหน้าและฐานะขายสินค้าโภคภัณฑ์",
            ),
            required=True,
            role=Role.VALUE,
        ),
        _CURRENCY,
        _ISSUER,
        _ISSUER_TYPE,
        *_CREDIT,
        _MATURITY,
        _RESET,
        _FACE_VALUE,
        *_TERMS,
        text(
            "security",
            ("Security", "รหัสหลักทรัพย์"),
            (
                "Its ISIN or symbol. Fund rows with one security share a limit, so give all classes of a fund the same.",
                "ISIN หรือชื่อย่อหลักทรัพย์ หน่วยลงทุนที่รหัสเดียวกันใช้เพดานการกระจุกตัวร่วมกัน ทุกชนิดหน่วยลงทุนของกองทุนเดียวกันจึงต้องใช้รหัสเดียวกัน",
            ),
            needs="holding_codes",
        ),
        text(
            "portfolio",
            ("Portfolio", "พอร์ตการลงทุน"),
            ("Any name of your own, by which capital can be allocated.", "ชื่อที่บริษัทกำหนดเอง ใช้สำหรับการจัดสรรเงินกองทุน"),
            needs="holding_codes",
        ),
    ),
    required=True,
    unique=("id",),
    additive=("value",),
)

FUND_HOLDINGS = TableSpec(
    "fund_holdings",
    Text("Fund holdings", "สินทรัพย์ในกองทุน"),
    Text(
        "What each fund holds, from its latest report (under RBC 2, at most six months old) or else its fact sheet.",
        "สินทรัพย์ที่แต่ละกองทุนถือ ตามรายงานล่าสุด (RBC 2 ต้องไม่เกินหกเดือน) หากไม่มีให้ใช้หนังสือชี้ชวนส่วนสรุป",
    ),
    (
        ID,
        text(
            "fund",
            ("Fund", "รหัสกองทุน"),
            (
                "The fund's ID in assets or, for a fund that another fund holds, in this table.",
                "รหัสของกองทุนในตาราง assets หรือรหัสในตารางนี้สำหรับกองทุนที่กองทุนอื่นถือ",
            ),
            required=True,
            refers_to="assets",
            nests=True,
        ),
        _NAME,
        replace(_CATEGORY, choices=FUND_CATEGORIES),
        percent(
            "weight_pct",
            ("Weight (%)", "สัดส่วน (%)"),
            (
                "Share of the fund's value. A fund's weights add up to 100.5 at most; any gap below 100 counts as other. "
                "Only derivative and other may be negative.",
                "สัดส่วนต่อมูลค่ากองทุน รวมกันได้ไม่เกิน 100.5 ส่วนที่ขาดจาก 100 ถือเป็นสินทรัพย์อื่น ติดลบได้เฉพาะ derivative และ other",
            ),
            required=True,
            role=Role.VALUATION,
            absurd_pct=300,
        ),
        replace(_CURRENCY, default=None, help=Text("If blank, the fund's own.", "หากเว้นว่างจะใช้สกุลเงินของกองทุน")),
        replace(_ISSUER, help=None),
        replace(
            _ISSUER_TYPE,
            help=Text(
                "Leave blank for debt or deposits that cannot be broken down.", "เว้นว่างหากจำแนกตราสารหนี้หรือเงินฝากไม่ได้"
            ),
        ),
        *_CREDIT,
        replace(_MATURITY, help=Text("If blank, the fund's own.", "หากเว้นว่างจะใช้วันครบกำหนดของกองทุน")),
        _RESET,
        replace(_FACE_VALUE, help=Text("Not used inside a fund.", "ไม่ใช้กับสินทรัพย์ในกองทุน"), role=Role.MONEY),
        *(
            replace(each, role=each.role & ~Role.SIZE) for each in _TERMS
        ),  # buying more of a fund changes nothing inside it
    ),
    unique=("id",),
    owner="fund",
)


def holding_columns(roles: Role) -> list[str]:
    """The columns of either table that have any of `roles`."""
    return list(dict.fromkeys([*ASSETS.having(roles), *FUND_HOLDINGS.having(roles)]))
