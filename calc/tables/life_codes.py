"""The codes of the life return, with their labels."""

from calc.tables.common import labelled

RULES = labelled({"rbc1": ("RBC 1", "RBC ระยะที่ 1"), "rbc2": ("RBC 2", "RBC ระยะที่ 2")})

FREQUENCIES = labelled(
    {
        "1": ("Yearly", "ปีละครั้ง"),
        "2": ("Half-yearly", "ทุกครึ่งปี"),
        "4": ("Quarterly", "ทุกไตรมาส"),
        "12": ("Monthly", "ทุกเดือน"),
    }
)

COMPOUNDING = {times: FREQUENCIES[times] for times in ("1", "2", "12")}

CAPITAL_ITEMS = labelled(
    {
        "ordinary_shares": ("Paid-up ordinary shares or head-office funds", "ทุนชำระแล้วจากหุ้นสามัญหรือเงินทุนจากสำนักงานใหญ่"),
        "share_premium": ("Share premium", "ส่วนเกิน (ต่ำกว่า) มูลค่าหุ้น"),
        "noncumulative_preference": (
            "Irredeemable non-cumulative preference shares",
            "หุ้นบุริมสิทธิที่ไถ่ถอนไม่ได้ ชนิดไม่สะสมเงินปันผล",
        ),
        "retained_earnings": ("Retained earnings", "กำไร (ขาดทุน) สะสม"),
        "investment_revaluation": ("Revaluation of investments", "มูลค่าที่เพิ่มขึ้น (ลดลง) ของสินทรัพย์ลงทุน"),
        "other_reserves": ("Other reserves in equity", "สำรองอื่นในส่วนของผู้ถือหุ้น"),
        "cumulative_preference": ("Irredeemable cumulative preference shares", "หุ้นบุริมสิทธิที่ไถ่ถอนไม่ได้ ชนิดสะสมเงินปันผล"),
        "property_revaluation": (
            "Revaluation of property and operating assets",
            "มูลค่าที่เพิ่มขึ้น (ลดลง) ของอสังหาริมทรัพย์และสินทรัพย์ดำเนินงาน",
        ),
        "treasury_shares": ("Treasury shares", "หุ้นทุนซื้อคืน"),
        "goodwill": ("Goodwill", "ค่าความนิยม"),
        "intangibles": ("Intangible assets other than owned software", "สินทรัพย์ไม่มีตัวตน ไม่รวมซอฟต์แวร์ของบริษัท"),
        "deferred_tax": ("Net deferred tax asset", "สินทรัพย์ภาษีเงินได้รอการตัดบัญชีสุทธิ"),
        "additional_tier1_bonds": (
            "Additional Tier 1 bonds, as the OIC approved",
            "ตราสารหนี้ที่นับเป็นเงินกองทุนชั้นที่ 1 ตามที่ คปภ. เห็นชอบ",
        ),
        "tier2_bonds": ("Tier 2 bonds, as the OIC approved", "ตราสารหนี้ที่นับเป็นเงินกองทุนชั้นที่ 2 ตามที่ คปภ. เห็นชอบ"),
    }
)

CATEGORIES = labelled(
    {
        "bond": ("Debt instrument", "ตราสารหนี้"),
        "equity.set": ("Shares listed on the SET", "หุ้นจดทะเบียนใน SET"),
        "equity.mai": ("Shares listed on mai", "หุ้นจดทะเบียนใน mai"),
        "equity.foreign": ("Shares listed abroad", "หุ้นจดทะเบียนในต่างประเทศ"),
        "equity.thai_reit": (
            "Thai infrastructure fund, REIT or property fund",
            "กองทุนโครงสร้างพื้นฐาน กองทรัสต์ หรือกองทุนอสังหาริมทรัพย์ในประเทศ",
        ),
        "equity.future_fund": ("Thailand Future Fund", "กองทุนรวมโครงสร้างพื้นฐานเพื่ออนาคตประเทศไทย"),
        "equity.industry": (
            "Shares held for the industry or a restructuring",
            "หุ้นที่ถือเพื่อธุรกิจประกันภัยโดยรวมหรือเพื่อปรับโครงสร้างหนี้",
        ),
        "equity.subsidiary": ("Subsidiary or associate", "บริษัทย่อยและบริษัทร่วม"),
        "equity.insurance_subsidiary": (
            "Insurance subsidiary or associate held before 1 September 2011",
            "บริษัทย่อยและบริษัทร่วมที่เป็นบริษัทประกันภัย ซึ่งถือก่อน 1 กันยายน 2554",
        ),
        "equity.other": ("Other shares", "หุ้นอื่น"),
        "property.own_use": ("Business premises", "อสังหาริมทรัพย์ที่ใช้ประกอบธุรกิจ"),
        "property.operating": ("Vehicles and equipment", "สินทรัพย์ดำเนินงาน"),
        "property.other": ("Investment or foreclosed property", "อสังหาริมทรัพย์เพื่อการลงทุนหรือรอการขาย"),
        "commodity": ("Commodity", "สินค้าโภคภัณฑ์"),
        "fund": ("Unit trust", "หน่วยลงทุน"),
        "fund.stabilisation": ("Corporate Bond Stabilisation Fund", "กองทุนเพื่อรักษาสภาพคล่องของการระดมทุนในตลาดตราสารหนี้"),
        "cash": ("Cash", "เงินสด"),
        "deposit": ("Deposit", "เงินฝาก"),
        "mortgage.residential": ("Residential mortgage", "เงินให้กู้ยืมโดยมีที่อยู่อาศัยจำนองเป็นประกัน"),
        "mortgage.other": ("Other mortgage", "เงินให้กู้ยืมโดยมีอสังหาริมทรัพย์อื่นจำนองเป็นประกัน"),
        "loan.lease": ("Lease or hire purchase", "เงินให้เช่าซื้อและให้เช่าแบบลีสซิ่ง"),
        "loan.staff": ("Loan to staff or an agent", "เงินให้กู้ยืมแก่พนักงานและตัวแทน"),
        "loan.individual": ("Loan to another individual", "เงินให้กู้ยืมแก่บุคคลธรรมดาอื่น"),
        "loan.policy": ("Policy loan", "เงินให้กู้ยืมโดยมีกรมธรรม์เป็นประกัน"),
        "loan.other": ("Other loan", "เงินให้กู้ยืมอื่น"),
        "derivative": ("Over-the-counter derivative", "สัญญาซื้อขายล่วงหน้านอกตลาด"),
        "derivative.exchange": ("Exchange-traded derivative", "สัญญาซื้อขายล่วงหน้าในตลาด"),
        "other.overdue_premium": ("Accident premium over 60 days overdue", "เบี้ยประกันภัยอุบัติเหตุค้างรับเกิน 60 วัน"),
        "other.accrued_income": ("Accrued investment income", "รายได้จากการลงทุนค้างรับ"),
        "other.accrued_income_exempt": ("Exempt accrued investment income", "รายได้จากการลงทุนค้างรับที่ได้รับยกเว้น"),
        "other": ("Other asset", "สินทรัพย์อื่น"),
    }
)

FUND_CATEGORIES = {
    code: label
    for code, label in CATEGORIES.items()
    if code in ("bond", "deposit", "cash", "commodity", "fund", "derivative", "other")
    or (code.startswith(("equity.", "property.")) and not code.endswith("subsidiary"))
}

ISSUER_TYPES = labelled(
    {
        "thai_government": (
            "Thai government, central bank or guaranteed by them",
            "รัฐบาลไทย ธนาคารแห่งประเทศไทย หรือที่รัฐค้ำประกัน",
        ),
        "foreign_government": ("Foreign government or central bank", "รัฐบาลหรือธนาคารกลางต่างประเทศ"),
        "thai_state_agency": ("Thai state enterprise that is not a company", "รัฐวิสาหกิจไทยที่ไม่ใช่บริษัท"),
        "thai_public_body": ("Other Thai state body or local authority", "หน่วยงานอื่นของรัฐหรือองค์กรปกครองส่วนท้องถิ่น"),
        "thai_state_company": ("Thai state enterprise that is a company", "รัฐวิสาหกิจไทยที่แปรสภาพเป็นบริษัท"),
        "state_bank": ("State-owned specialised bank", "ธนาคารเฉพาะกิจของรัฐ"),
        "foreign_state_enterprise": ("Foreign state enterprise", "รัฐวิสาหกิจต่างประเทศ"),
        "development_bank": ("Multilateral development bank", "ธนาคารเพื่อการพัฒนาระหว่างประเทศ"),
        "financial": ("Financial institution or member of a financial group", "สถาบันการเงินหรือบริษัทในกลุ่มธุรกิจการเงิน"),
        "corporate": ("Company or any other issuer", "บริษัทเอกชนหรือผู้ออกรายอื่น"),
    }
)

LIABILITY_CLASSES = labelled(
    {
        "individual": ("Long-term individual", "สัญญาระยะยาวรายบุคคล"),
        "group_life": ("Long-term group life", "สัญญาระยะยาวประกันชีวิตกลุ่ม"),
        "accident_health": ("Long-term accident and health", "สัญญาระยะยาวอุบัติเหตุและสุขภาพ"),
        "short_term": ("Short-term", "สัญญาระยะสั้น"),
    }
)
