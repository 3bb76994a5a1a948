"""The tables from which a life return's reserves are valued policy by policy."""

from dataclasses import replace

from calc.tables.common import ID, Words, balance, choice, integer, labelled, number, percent, quantity, text
from calc.tables.schema import Column, TableSpec
from calc.text import Text

MAX_POLICIES = 5_000_000
MAX_YEARS = 150
"""Longer than any life. It bounds ages and terms, and with them the work that one row can ask for."""

SEXES = labelled({"M": ("Male", "ชาย"), "F": ("Female", "หญิง")})
COVERS = labelled({"level": ("Level", "คงที่"), "decreasing": ("Decreasing with a loan", "ลดลงตามยอดหนี้")})

PRODUCT_TERMS = "product_terms"
"""The rulebook's parameter for decreasing cover, benefits by policy year and deferred annuities."""

_PRODUCT = text(
    "product",
    ("Product", "รหัสแบบประกัน"),
    ("Its ID in products.", "รหัสในตาราง products"),
    required=True,
    refers_to="products",
)


def _share(name: str, label: Words, help: Words, needs: str | None = None) -> Column:
    return percent(name, label, help, default=0.0, minimum=0, maximum=100, needs=needs)


def _margin(name: str, label: Words) -> Column:
    help = (
        "At the 75th percentile, as a share of the best estimate. Give it without a sign.",
        "ที่เปอร์เซ็นไทล์ที่ 75 เป็นร้อยละของค่าประมาณการที่ดีที่สุด ระบุโดยไม่ใส่เครื่องหมาย",
    )
    return percent(name, label, help, required=True, minimum=0, maximum=100)


POLICIES = TableSpec(
    "policies",
    Text("Policies", "กรมธรรม์"),
    Text(
        "Policies or model points, for products that have no cash flows of their own. Amounts are per policy, in the return's unit.",
        "กรมธรรม์หรือกลุ่มกรมธรรม์ตัวแทนของแบบประกันที่ไม่ได้ระบุกระแสเงินสด จำนวนเงินเป็นค่าต่อกรมธรรม์ตามหน่วยของรายงาน",
    ),
    (
        ID,
        _PRODUCT,
        choice("sex", SEXES, ("Sex", "เพศ"), required=True),
        integer(
            "age",
            ("Age", "อายุ"),
            ("In whole years, on the valuation date.", "เป็นปีเต็ม ณ วันที่ประเมิน"),
            required=True,
            minimum=0,
            maximum=MAX_YEARS,
        ),
        integer(
            "term_years",
            ("Remaining term (years)", "ระยะเวลาคุ้มครองคงเหลือ (ปี)"),
            ("For whole life, the years to the end of the table.", "แบบตลอดชีพให้ระบุจำนวนปีจนสิ้นสุดตารางมรณะ"),
            required=True,
            minimum=1,
            maximum=MAX_YEARS,
        ),
        integer(
            "premium_years",
            ("Remaining premium years", "ระยะเวลาชำระเบี้ยคงเหลือ (ปี)"),
            ("If blank, the remaining term. 0 if paid up.", "หากเว้นว่างจะใช้ระยะเวลาคุ้มครองคงเหลือ หากชำระครบแล้วให้ระบุ 0"),
            minimum=0,
            maximum=MAX_YEARS,
        ),
        integer(
            "policy_year",
            ("Policy year", "ปีกรมธรรม์"),
            ("The one now starting: 1 for a new policy.", "ปีกรมธรรม์ที่กำลังเริ่มต้น กรมธรรม์ใหม่คือปีที่ 1"),
            default=1,
            minimum=1,
            maximum=MAX_YEARS,
        ),
        quantity(
            "count",
            ("Number of policies", "จำนวนกรมธรรม์"),
            ("How many policies the row stands for.", "จำนวนกรมธรรม์ที่แถวนี้เป็นตัวแทน"),
            default=1.0,
            minimum=0,
        ),
        number("sum_assured", ("Sum assured", "จำนวนเงินเอาประกันภัย"), required=True, minimum=0),
        balance("annual_premium", ("Annual premium", "เบี้ยประกันภัยรายปี")),
        balance(
            "survival_benefit",
            ("Survival benefit", "เงินจ่ายคืนระหว่างสัญญา"),
            ("Paid at the end of each year survived.", "จ่ายทุกสิ้นปีกรมธรรม์ที่ผู้เอาประกันภัยยังมีชีวิต"),
        ),
        balance("maturity_benefit", ("Maturity benefit", "เงินครบกำหนดสัญญา")),
    ),
    unique=("id",),
    max_csv_rows=MAX_POLICIES,
)

PRODUCTS = TableSpec(
    "products",
    Text("Product assumptions", "สมมติฐานของแบบประกัน"),
    Text(
        "Best-estimate assumptions and margins for each product that is valued from its policies.",
        "สมมติฐานที่เป็นค่าประมาณการที่ดีที่สุดและค่าเผื่อความผันผวนของแบบประกันที่ประเมินจากข้อมูลกรมธรรม์",
    ),
    (
        replace(
            ID,
            label=_PRODUCT.label,
            help=Text("Its ID in liabilities.", "รหัสในตาราง liabilities"),
            refers_to="liabilities",
        ),
        text(
            "mortality_table",
            ("Mortality table", "ตารางมรณะ"),
            ("Its name in mortality.", "ชื่อตารางตามที่ระบุในตาราง mortality"),
            required=True,
        ),
        percent(
            "mortality_pct",
            ("Mortality (% of table)", "อัตรามรณะ (% ของตาราง)"),
            default=100.0,
            minimum=0,
            absurd_pct=1000,
        ),
        balance("expense", ("Expense", "ค่าใช้จ่าย"), ("Per policy, each year.", "ต่อกรมธรรม์ต่อปี")),
        percent(
            "expense_inflation_pct",
            ("Expense inflation (%)", "อัตราเงินเฟ้อของค่าใช้จ่าย (%)"),
            default=0.0,
            minimum=-100,
            maximum=100,
        ),
        _share(
            "reinsured_pct",
            ("Reinsured (%)", "สัดส่วนประกันภัยต่อ (%)"),
            ("The quota share of death claims.", "สัดส่วนของสินไหมมรณกรรมที่เอาประกันภัยต่อแบบอัตราส่วน"),
        ),
        percent(
            "reinsurance_cost_pct",
            ("Reinsurance cost (%)", "ต้นทุนการประกันภัยต่อ (%)"),
            (
                "The reinsurance premium, as a share of the ceded claims at best-estimate death rates.",
                "เบี้ยประกันภัยต่อ เป็นร้อยละของสินไหมส่วนที่เอาประกันภัยต่อตามอัตรามรณะที่เป็นค่าประมาณการที่ดีที่สุด",
            ),
            default=100.0,
            minimum=0,
            absurd_pct=1000,
        ),
        _margin("pad75_mortality_pct", ("Mortality margin (%)", "ค่าเผื่อความผันผวนของอัตรามรณะ (%)")),
        _margin("pad75_lapse_pct", ("Lapse margin (%)", "ค่าเผื่อความผันผวนของอัตราการขาดอายุ (%)")),
        _margin("pad75_expense_pct", ("Expense margin (%)", "ค่าเผื่อความผันผวนของค่าใช้จ่าย (%)")),
        choice(
            "cover",
            COVERS,
            ("Cover", "ลักษณะความคุ้มครอง"),
            (
                "A decreasing cover falls from sum_assured, as it stands on the valuation date, like a repayment loan.",
                "ความคุ้มครองแบบลดลงเริ่มจาก sum_assured ณ วันที่ประเมิน แล้วลดลงตามยอดหนี้ที่ผ่อนชำระเท่ากันทุกงวด",
            ),
            default="level",
            needs=PRODUCT_TERMS,
        ),
        _share(
            "loan_rate_pct",
            ("Loan rate (%)", "อัตราดอกเบี้ยเงินกู้ (%)"),
            (
                "For a decreasing cover. At 0, it falls by the same amount each year.",
                "สำหรับความคุ้มครองแบบลดลง หากเป็น 0 จะลดลงปีละเท่ากัน",
            ),
            needs=PRODUCT_TERMS,
        ),
        integer(
            "annuity_age",
            ("Annuity age", "อายุเริ่มรับบำนาญ"),
            (
                "The survival benefit is paid only from this age. If blank, it is paid every year.",
                "จ่าย survival_benefit เมื่อผู้เอาประกันภัยมีอายุครบตามนี้แล้วเท่านั้น หากเว้นว่างจะจ่ายทุกปี",
            ),
            minimum=0,
            maximum=MAX_YEARS,
            needs=PRODUCT_TERMS,
        ),
    ),
    unique=("id",),
)

PRODUCT_RATES = TableSpec(
    "product_rates",
    Text("Rates by policy year", "อัตราตามปีกรมธรรม์"),
    Text(
        "A row holds until the product's next one. Before its first, the death benefit is 100% and every other rate is 0.",
        "แต่ละแถวใช้จนถึงแถวถัดไปของแบบประกันเดียวกัน ปีกรมธรรม์ก่อนแถวแรกถือว่าผลประโยชน์กรณีเสียชีวิตเป็น 100% และอัตราอื่นเป็น 0",
    ),
    (
        _PRODUCT,
        integer("policy_year", ("From policy year", "ตั้งแต่ปีกรมธรรม์ที่"), required=True, minimum=0, maximum=MAX_YEARS),
        _share(
            "lapse_pct",
            ("Lapse rate (%)", "อัตราการขาดอายุ (%)"),
            ("Of those alive at the year's end.", "ร้อยละของผู้ที่ยังมีชีวิต ณ สิ้นปีกรมธรรม์"),
        ),
        percent(
            "commission_pct",
            ("Commission (%)", "ค่าบำเหน็จ (%)"),
            ("Of the premium.", "ร้อยละของเบี้ยประกันภัย"),
            default=0.0,
            minimum=0,
            absurd_pct=300,
        ),
        percent(
            "surrender_pct",
            ("Surrender value (%)", "มูลค่าเวนคืน (%)"),
            ("Of the sum assured, at that year's end.", "ร้อยละของจำนวนเงินเอาประกันภัย ณ สิ้นปีกรมธรรม์นั้น"),
            default=0.0,
            minimum=0,
            absurd_pct=1000,
        ),
        percent(
            "death_benefit_pct",
            ("Death benefit (%)", "ผลประโยชน์กรณีเสียชีวิต (%)"),
            (
                "Of that year's cover. A blank is 100, whatever the row before says.",
                "ร้อยละของความคุ้มครองในปีนั้น หากเว้นว่างถือเป็น 100 ไม่ว่าแถวก่อนหน้าจะระบุเท่าใด",
            ),
            default=100.0,
            minimum=0,
            needs=PRODUCT_TERMS,
            absurd_pct=5000,
        ),
        percent(
            "cash_back_pct",
            ("Cash back (%)", "เงินคืนตามปีกรมธรรม์ (%)"),
            (
                "Of the sum assured, paid to those alive at the end of each year for which the row holds.",
                "ร้อยละของจำนวนเงินเอาประกันภัย จ่ายแก่ผู้ที่ยังมีชีวิต ณ สิ้นปีกรมธรรม์ทุกปีที่ใช้แถวนี้",
            ),
            default=0.0,
            minimum=0,
            needs=PRODUCT_TERMS,
            absurd_pct=300,
        ),
    ),
    unique=("product", "policy_year"),
)

_RATE_HELP = (
    "The chance of dying within the year, from 0 to 1: not per thousand.",
    "ความน่าจะเป็นที่จะเสียชีวิตภายในหนึ่งปี มีค่าตั้งแต่ 0 ถึง 1 ไม่ใช่อัตราต่อพัน",
)

MORTALITY = TableSpec(
    "mortality",
    Text("Mortality tables", "ตารางมรณะ"),
    Text(
        "One row for each age of each table. Past a table's last age the rate is 1.",
        "หนึ่งแถวต่อหนึ่งอายุของแต่ละตาราง อายุที่เกินอายุสุดท้ายของตารางถือว่าอัตรามรณะเป็น 1",
    ),
    (
        text("table", ("Table", "ชื่อตาราง"), required=True),
        integer("age", ("Age", "อายุ"), required=True, minimum=0, maximum=MAX_YEARS),
        quantity("male", ("Male", "ชาย"), _RATE_HELP, required=True),
        quantity("female", ("Female", "หญิง"), _RATE_HELP, required=True),
    ),
    unique=("table", "age"),
)

POLICY_TABLES = (POLICIES, PRODUCTS, PRODUCT_RATES, MORTALITY)
