"""The tables of Attachment 4. Amounts are in million baht, for Full Consolidation, at the latest reporting date."""

from calc.text import Text as T
from submissions.applications.questions import Question, Table

_BLANK_ROWS = T(
    "Full Consolidation at the latest reporting date, in million baht. Leave blank any class that the group does not hold.",
    "ใช้ข้อมูลกลุ่ม Full Consolidation ณ วันสิ้นงวดล่าสุด หน่วยล้านบาท ประเภทใดที่กลุ่มไม่มีให้เว้นว่าง",
)
_SOVEREIGNS = T("Governments and central banks", "รัฐบาลและธนาคารกลาง")
_AS_SOVEREIGNS = T("Public bodies treated as governments", "หน่วยงานภาครัฐที่นับเป็นลูกหนี้ภาครัฐบาล")
_AS_INSTITUTIONS = T("Public bodies treated as financial institutions", "หน่วยงานภาครัฐที่นับเป็นลูกหนี้สถาบันการเงิน")
_CORPORATES = T("Corporates", "ธุรกิจเอกชน")
_SA_CLASSES = {
    "sovereigns": _SOVEREIGNS,
    "as_sovereigns": _AS_SOVEREIGNS,
    "development_banks": T(
        "Development banks not weighted at zero", "ธนาคารเพื่อการพัฒนาระหว่างประเทศที่น้ำหนักความเสี่ยงไม่เป็นศูนย์"
    ),
    "institutions": T("Financial institutions and securities companies", "สถาบันการเงินและบริษัทหลักทรัพย์"),
    "as_institutions": _AS_INSTITUTIONS,
    "corporates": _CORPORATES,
}

RATED = Table(
    "rated",
    T("Debtors rated by an approved agency", "ลูกหนี้ที่มีอันดับเครดิตจากสถาบันที่ ธปท. เห็นชอบ"),
    _SA_CLASSES,
    (
        Question("count", T("Rated debtors", "จำนวนราย"), "count"),
        Question("balance", T("Their balance", "ยอดคงค้าง"), "amount"),
        Question("count_pct", T("% of the class's debtors", "% ของจำนวนรายในประเภท"), "percent"),
        Question("balance_pct", T("% of the class's balance", "% ของยอดคงค้างในประเภท"), "percent"),
    ),
    _BLANK_ROWS,
)

_AGENCIES = {"sp": "S&P", "moodys": "Moody's", "fitch": "Fitch", "fitch_thailand": "Fitch (Thailand)", "tris": "TRIS"}

BY_AGENCY = Table(
    "by_agency",
    T("Balances by rating agency", "ยอดคงค้างแยกตามสถาบันจัดอันดับเครดิต"),
    _SA_CLASSES,
    (
        *(Question(code, T.same(name), "amount", optional=True) for code, name in _AGENCIES.items()),
        Question("other", T("Rated by none of these", "ไม่มีอันดับจากสถาบันเหล่านี้"), "amount", optional=True),
        Question("total", T("Whole class", "รวมทั้งประเภท"), "amount", at_least=(*_AGENCIES, "other")),
    ),
    _BLANK_ROWS,
)

_METHODS = {code: T.same(code.upper()) for code in ("sa", "firb", "airb")}
_LENDING = {
    "project": T("Project finance", "สินเชื่อโครงการ"),
    "object": T("Object finance", "สินเชื่อจัดซื้อสังหาริมทรัพย์ขนาดใหญ่"),
    "commodities": T("Commodities finance", "สินเชื่อสินค้าโภคภัณฑ์"),
    "property": T("Income-producing property", "สินเชื่ออสังหาริมทรัพย์ที่ก่อรายได้"),
}
_LENDING_METHODS = {"slotting": "Supervisory slotting", "function": "Corporate risk weight function"}
_IRB_CLASSES = {
    "sovereigns": _SOVEREIGNS,
    "as_sovereigns": _AS_SOVEREIGNS,
    "international": T("BIS, IMF, ECB and EC", "BIS, IMF, ECB และ EC"),
    "development_banks": T("Development banks", "ธนาคารเพื่อการพัฒนาระหว่างประเทศ"),
    "banks": T("Banks, finance and credit foncier companies", "ธนาคารพาณิชย์ บริษัทเงินทุน และบริษัทเครดิตฟองซิเอร์"),
    "securities": T("Securities companies", "บริษัทหลักทรัพย์"),
    "as_institutions": _AS_INSTITUTIONS,
    "corporates": T("General corporates", "ธุรกิจเอกชนทั่วไป"),
    "smaller_corporates": T(
        "Corporates with group sales under 1,000 million baht", "ธุรกิจเอกชนที่ยอดขายทั้งกลุ่มไม่ถึง 1,000 ล้านบาท"
    ),
    **{
        f"{kind}_{code}": T(f"{title.en}: {method}", f"{title.th}: {method}")
        for code, method in _LENDING_METHODS.items()
        for kind, title in _LENDING.items()
    },
    "corporate_receivables": T("Purchased corporate receivables", "ลูกหนี้ธุรกิจเอกชนที่รับซื้อมา"),
    "housing": T("Housing loans", "สินเชื่อที่อยู่อาศัย"),
    "revolving": T("Revolving retail credit", "วงเงินหมุนเวียนรายย่อย"),
    "other_retail": T("Other retail loans", "สินเชื่อรายย่อยอื่น"),
    "retail_receivables": T("Purchased retail receivables", "ลูกหนี้รายย่อยที่รับซื้อมา"),
    "equity_simple": T("Equity: simple risk weight", "ตราสารทุน: Simple risk weight"),
    "equity_models": T("Equity: internal models", "ตราสารทุน: Internal models"),
    "equity_pd_lgd": T("Equity: PD/LGD", "ตราสารทุน: PD/LGD"),
}

IRB_PLAN = Table(
    "plan",
    T("Method and size of each asset class", "วิธีคำนวณและขนาดของสินทรัพย์แต่ละประเภท"),
    _IRB_CLASSES,
    (
        Question("method", T("Method", "วิธี"), "choice", choices=_METHODS),
        Question("start", T("Used from", "เริ่มใช้"), "date"),
        Question("assets", T("Assets", "สินทรัพย์"), "amount", summed=True),
        Question("assets_pct", T("% of group assets", "% ของสินทรัพย์กลุ่ม"), "percent", summed=True),
        Question("rwa", T("RWA by today's method", "สินทรัพย์เสี่ยงตามวิธีปัจจุบัน"), "amount", summed=True),
        Question("rwa_pct", T("% of group RWA", "% ของสินทรัพย์เสี่ยงกลุ่ม"), "percent", summed=True),
    ),
    _BLANK_ROWS,
)

_ORIGINS = {"parent": T("The foreign parent", "บริษัทแม่ต่างประเทศ"), "own": T("The group", "กลุ่มพัฒนาเอง")}

RATING_SYSTEMS = Table(
    "systems",
    T("Internal rating systems", "ระบบจัดอันดับภายใน"),
    _IRB_CLASSES,
    (
        Question("name", T("System", "ชื่อระบบ"), "line"),
        Question("origin", T("Built by", "ผู้พัฒนา"), "choice", choices=_ORIGINS, when={"foreign_parent": ("yes",)}),
        Question("ready_from", T("Ready for pre-approval from", "พร้อมรับการประเมินล่วงหน้าตั้งแต่"), "date"),
        Question("ready_until", T("Until", "ถึง"), "date", optional=True, at_least=("ready_from",)),
    ),
    T("Fill in each class that will use IRB.", "กรอกเฉพาะประเภทที่จะใช้วิธี IRB"),
)

ROLLOUT_YEARS = (1, 2, 3, 4)


def _year(year: int) -> tuple[Question, Question]:
    method, later = f"method_{year}", year > 1
    share = T(f"Year {year}: % of RWA", f"ปีที่ {year}: % ของสินทรัพย์เสี่ยง")
    return (
        Question(method, T(f"Year {year}: method", f"ปีที่ {year}: วิธี"), "choice", choices=_METHODS, optional=later),
        Question(f"share_{year}", share, "percent", optional=later, summed=True, of_method=method),
    )


ROLLOUT = Table(
    "rollout",
    T("Rollout, year by year", "สัดส่วนการทยอยใช้ในแต่ละปี"),
    {
        "sovereigns": T("Governments", "ภาครัฐบาล"),
        "institutions": T("Financial institutions", "สถาบันการเงิน"),
        "corporates": _CORPORATES,
        "retail": T("Retail", "รายย่อย"),
        "equity": T("Equity", "ตราสารทุน"),
    },
    tuple(column for year in ROLLOUT_YEARS for column in _year(year)),
    T("Each year's shares add up to 100%.", "สัดส่วนของแต่ละปีต้องรวมได้ 100%"),
    when={"phased": ("yes",)},
)
