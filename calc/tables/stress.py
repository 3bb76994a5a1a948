"""The life stress test: a life return with a business plan, and optionally trades and scenarios of its own."""

from dataclasses import replace

from calc.tables.common import ID, choice, column, integer, labelled, number, percent, quantity, text
from calc.tables.life import LIFE
from calc.tables.schema import Column, TableSpec, Type
from calc.text import Text

PLAN_LINES = labelled(
    {
        "new_premium": ("New business premium", "เบี้ยประกันภัยรับปีแรก"),
        "renewal_premium": ("Renewal premium", "เบี้ยประกันภัยรับปีต่ออายุ"),
        "investment_income": ("Investment income", "รายได้จากการลงทุน"),
        "benefits": ("Benefits and claims", "ผลประโยชน์ตามกรมธรรม์และค่าสินไหมทดแทน"),
        "reserve_increase": ("Increase in reserves", "สำรองประกันภัยที่เพิ่มขึ้น"),
        "commission": ("Commission", "ค่าจ้างและค่าบำเหน็จ"),
        "expenses": ("Operating expenses", "ค่าใช้จ่ายในการดำเนินงาน"),
        "dividends": ("Dividends to shareholders", "เงินปันผลจ่ายแก่ผู้ถือหุ้น"),
    }
)

_SETTINGS = (
    number(
        "new_premium_last_year",
        ("Last year's new premium", "เบี้ยประกันภัยรับปีแรกของปีที่ผ่านมา"),
        ("Each scenario's sales grow from it.", "ใช้เป็นฐานของยอดขายในแต่ละสถานการณ์"),
        required=True,
        minimum=0,
    ),
    percent(
        "sales_growth_last_year_pct",
        ("Last year's sales growth (%)", "อัตราการเติบโตของยอดขายปีที่ผ่านมา (%)"),
        ("Each scenario keeps a share of it.", "แต่ละสถานการณ์ใช้อัตรานี้ตามสัดส่วนที่กำหนด"),
        required=True,
        minimum=-100,
        absurd_pct=300,
    ),
    percent(
        "plan_inflation_pct",
        ("Inflation in the plan (%)", "อัตราเงินเฟ้อตามแผนธุรกิจ (%)"),
        ("What the plan's expenses already allow for.", "อัตราที่รวมอยู่แล้วในค่าใช้จ่ายตามแผน"),
        required=True,
        minimum=-99,
    ),
    percent(
        "tax_pct",
        ("Income tax (%)", "อัตราภาษีเงินได้ (%)"),
        ("Charged on a positive profit. Revaluations are not taxed.", "คิดจากกำไรที่เป็นบวก ไม่คิดจากผลของการตีราคา"),
        default=20.0,
        minimum=0,
        maximum=100,
    ),
    choice(
        "bond_revaluation",
        labelled(
            {
                "full": ("Discount every cash flow", "คิดลดกระแสเงินสดทั้งหมด"),
                "duration": ("Duration and convexity", "ประมาณด้วยดูเรชันและค่าความโค้ง"),
            }
        ),
        ("Bond revaluation", "วิธีตีราคาตราสารหนี้"),
        (
            "A bond with no modified_duration is always revalued in full.",
            "ตราสารหนี้ที่ไม่ระบุ modified_duration ใช้วิธีคิดลดเสมอ",
        ),
        default="full",
    ),
    choice(
        "downgrade_method",
        labelled(
            {
                "notch": ("Move each rating down its scale", "ปรับลดอันดับความน่าเชื่อถือรายตราสาร"),
                "one_third": ("Move a third of each grade down", "ปรับลดหนึ่งในสามของแต่ละระดับความเสี่ยง"),
            }
        ),
        ("Downgrade method", "วิธีปรับลดอันดับความน่าเชื่อถือ"),
        default="notch",
    ),
)

SCENARIOS = TableSpec(
    "scenarios",
    Text("Scenarios", "สถานการณ์ทดสอบ"),
    Text(
        "If filled, these replace the published scenarios; in a filing they add to the regulator's. "
        "Each needs a curve under its name in yield_curves.",
        "หากกรอก จะใช้แทนสถานการณ์ที่ประกาศไว้ ส่วนในการนำส่งรายงานจะเพิ่มจากสถานการณ์ของหน่วยงานกำกับดูแล "
        "ทุกสถานการณ์ต้องมีเส้นชื่อเดียวกันในตาราง yield_curves",
    ),
    (
        replace(ID, type=Type.NAME, label=Text("Scenario", "ชื่อสถานการณ์")),
        percent(
            "gdp_pct",
            ("Real GDP growth (%)", "อัตราการเติบโตของ GDP ที่แท้จริง (%)"),
            ("Reported, but it enters no formula.", "ใช้แสดงในรายงาน ไม่ใช้ในการคำนวณ"),
        ),
        percent(
            "inflation_pct",
            ("Inflation (%)", "อัตราเงินเฟ้อ (%)"),
            ("If blank, the plan's.", "หากเว้นว่างจะใช้อัตราตามแผนธุรกิจ"),
            minimum=-99,
        ),
        quantity(
            "sales_growth_share",
            ("Share of last year's sales growth", "สัดส่วนของอัตราการเติบโตของยอดขายปีที่ผ่านมา"),
            ("0.5 is half of it. If blank, sales are as planned.", "0.5 คือครึ่งหนึ่ง หากเว้นว่างจะใช้ยอดขายตามแผน"),
        ),
        integer("downgrade_notches", ("Downgrade (notches)", "จำนวนขั้นที่ปรับลดอันดับ"), default=0, minimum=0),
        percent(
            "equity_pct",
            ("Share prices (%)", "การเปลี่ยนแปลงของราคาตราสารทุน (%)"),
            default=0.0,
            minimum=-100,
            absurd_pct=300,
        ),
        percent(
            "property_pct",
            ("Property prices (%)", "การเปลี่ยนแปลงของราคาอสังหาริมทรัพย์ (%)"),
            default=0.0,
            minimum=-100,
            absurd_pct=300,
        ),
    ),
    unique=("id",),
)


def _scenario_column(name: str) -> Column:
    return number(name, (name, name))


PLAN = TableSpec(
    "plan",
    Text("Business plan", "แผนธุรกิจ"),
    Text(
        "The coming year's plan. A line left out is 0. Add a column under a scenario's name to give your own figures for it.",
        "แผนของปีถัดไป รายการที่ไม่ระบุถือเป็น 0 หากต้องการระบุตัวเลขของสถานการณ์ใดเอง ให้เพิ่มคอลัมน์ตามชื่อสถานการณ์นั้น",
    ),
    (
        column("line", Type.CHOICE, ("Line", "รายการ"), choices=PLAN_LINES, required=True),
        number(
            "base",
            ("Base case", "กรณีฐาน"),
            ("Give income and outgo alike as positive amounts.", "ระบุทั้งรายได้และค่าใช้จ่ายเป็นค่าบวก"),
            required=True,
        ),
    ),
    required=True,
    unique=("line",),
    further=_scenario_column,
)

TRADES = TableSpec(
    "trades",
    Text("Planned trades", "การซื้อขายสินทรัพย์ตามแผน"),
    Text(
        "Purchases and sales during the year. They apply in the base case and in every scenario.",
        "การซื้อและขายระหว่างปี ใช้ทั้งในกรณีฐานและทุกสถานการณ์",
    ),
    (
        text(
            "asset",
            ("Asset", "รหัสสินทรัพย์"),
            (
                "Its ID in assets: a bond, share, property or fund worth more than 0.",
                "รหัสในตาราง assets ซึ่งต้องเป็นตราสารหนี้ ตราสารทุน อสังหาริมทรัพย์ หรือกองทุนที่มีมูลค่ามากกว่า 0",
            ),
            required=True,
            refers_to="assets",
        ),
        number(
            "amount",
            ("Amount", "จำนวนเงิน"),
            (
                "A purchase, or negative for a sale at opening prices of at most the holding.",
                "ซื้อเป็นบวก ขายเป็นลบตามราคาต้นงวดและต้องไม่เกินมูลค่าที่ถืออยู่",
            ),
            required=True,
        ),
    ),
    unique=("asset",),
)

STRESS = replace(
    LIFE,
    name="stress",
    label=Text("Life insurer's stress test", "รายงานการทดสอบภาวะวิกฤตของบริษัทประกันชีวิต"),
    # A key that came later goes last, so that the others keep their rows in the workbook.
    settings=tuple(sorted((*LIFE.settings, *_SETTINGS), key=lambda key: key.needs is not None)),
    tables=(*LIFE.tables, SCENARIOS, PLAN, TRADES),
    marker=PLAN.name,
)
