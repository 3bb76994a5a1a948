"""The life return's tables of what the insurer owes: its reserves, their cash flows and its reinsurance."""

from dataclasses import replace

from calc.tables.common import ID, balance, choice, column, flag, number, percent, quantity, text
from calc.tables.life_codes import LIABILITY_CLASSES
from calc.tables.schema import TableSpec, Type
from calc.text import Text

REINSURANCE = TableSpec(
    "reinsurance",
    Text("Reinsurance", "การประกันภัยต่อ"),
    Text(
        "Balances with each reinsurer. Put a reinsurer's financial treaties on a row of their own.",
        "ยอดคงค้างกับผู้รับประกันภัยต่อแต่ละราย หากมีสัญญาประกันภัยต่อทางการเงินให้แยกเป็นอีกแถว",
    ),
    (
        ID,
        text("reinsurer", ("Reinsurer", "ผู้รับประกันภัยต่อ"), required=True),
        flag("domestic", ("Domestic", "ในประเทศ")),
        percent(
            "car_pct",
            ("Reinsurer's CAR (%)", "อัตราส่วนความเพียงพอของเงินกองทุน (%)"),
            ("The latest ratio of a domestic reinsurer, if known.", "อัตราส่วนล่าสุดของผู้รับประกันภัยต่อในประเทศ หากทราบ"),
            absurd_pct=5000,
        ),
        column("ratings", Type.RATINGS, ("Ratings", "อันดับความน่าเชื่อถือ")),
        flag(
            "financial",
            ("Financial reinsurance", "ประกันภัยต่อทางการเงิน"),
            ("Also yes for reinsurance that is not approved.", "รวมถึงการประกันภัยต่อที่ไม่ได้รับความเห็นชอบ"),
        ),
        balance("deposits", ("Deposits with the reinsurer", "เงินวางไว้จากการประกันภัยต่อ")),
        balance("due_from", ("Due from the reinsurer", "เงินค้างรับจากการประกันภัยต่อ")),
        number(
            "recoverables",
            ("Reserves recoverable", "สำรองประกันภัยส่วนที่เรียกคืน"),
            ("Without the provision for adverse deviation (PAD). May be negative.", "ไม่รวมค่าเผื่อความผันผวน (PAD) ติดลบได้"),
            default=0.0,
        ),
        balance("other_receivables", ("Other receivables", "ลูกหนี้ประกันภัยต่ออื่น")),
        balance("withheld", ("Funds withheld", "เงินถือไว้จากการประกันภัยต่อ")),
        balance("due_to", ("Due to the reinsurer", "เงินค้างจ่ายจากการประกันภัยต่อ")),
        balance("other_payables", ("Other payables", "เจ้าหนี้ประกันภัยต่ออื่น")),
    ),
    unique=("id",),
    additive=("deposits", "due_from", "recoverables", "other_receivables", "withheld", "due_to", "other_payables"),
)

_RESERVE_HELP = (
    "May be negative. If blank, it is valued from the product's cash flows or policies.",
    "ติดลบได้ หากเว้นว่างจะคำนวณจากกระแสเงินสดหรือข้อมูลกรมธรรม์ของแบบประกัน",
)

LIABILITIES = TableSpec(
    "liabilities",
    Text("Insurance liabilities", "สำรองประกันภัย"),
    Text(
        "One row for each product, net of reinsurance. Leave out unit reserves and unit cash values.",
        "หนึ่งแถวต่อหนึ่งแบบประกัน สุทธิจากการประกันภัยต่อ ไม่รวมสำรองและมูลค่าเวนคืนส่วนของหน่วยลงทุน",
    ),
    (
        replace(ID, label=Text("Product", "รหัสแบบประกัน")),
        choice(
            "class",
            LIABILITY_CLASSES,
            ("Class", "ประเภทสัญญา"),
            (
                "Long-term: over a year, or guaranteed to renew on fixed terms. With disability or critical illness, use individual.",
                "ระยะยาวคือเกินหนึ่งปีหรือรับรองการต่ออายุโดยเปลี่ยนเงื่อนไขไม่ได้ หากคุ้มครองทุพพลภาพหรือโรคร้ายแรงให้ใช้ individual",
            ),
            required=True,
        ),
        number("reserve_75", ("Reserve, 75th percentile", "สำรองที่เปอร์เซ็นไทล์ที่ 75"), _RESERVE_HELP),
        number("reserve_95", ("Reserve, 95th percentile", "สำรองที่เปอร์เซ็นไทล์ที่ 95"), _RESERVE_HELP),
        number("best_estimate", ("Best estimate", "ค่าประมาณการที่ดีที่สุด"), _RESERVE_HELP),
        number(
            "cash_value",
            ("Cash value", "มูลค่าเวนคืน"),
            (
                "What surrendering every policy in force would cost, before policy loans. If blank, it is valued from the product's policies, or is 0.",
                "มูลค่าเวนคืนของกรมธรรม์ที่มีผลบังคับทั้งหมด ก่อนหักเงินกู้ตามกรมธรรม์ หากเว้นว่างจะคำนวณจากข้อมูลกรมธรรม์ หรือถือเป็น 0 หากไม่มี",
            ),
            minimum=0,
        ),
    ),
    required=True,
    unique=("id",),
    additive=("reserve_75", "reserve_95", "best_estimate", "cash_value"),
)

_BASIS_HELP = ("Fill it on all of a product's rows, or on none.", "กรอกให้ครบทุกแถวของแบบประกัน หรือเว้นว่างทั้งหมด")

LIABILITY_CASH_FLOWS = TableSpec(
    "liability_cash_flows",
    Text("Liability cash flows", "กระแสเงินสดของหนี้สิน"),
    Text(
        "Each product's projected flows. Outgo is positive and income negative.",
        "ประมาณการกระแสเงินสดของแต่ละแบบประกัน เงินจ่ายเป็นบวก เงินรับเป็นลบ",
    ),
    (
        text(
            "product",
            ("Product", "รหัสแบบประกัน"),
            ("Its ID in liabilities.", "รหัสในตาราง liabilities"),
            required=True,
            refers_to="liabilities",
        ),
        quantity(
            "year",
            ("Year", "ปีที่"),
            ("Years after the valuation date, such as 0, 0.5 or 12.", "จำนวนปีนับจากวันที่ประเมิน เช่น 0, 0.5 หรือ 12"),
            required=True,
            minimum=0,
        ),
        number(
            "net_75",
            ("Net, 75th percentile", "สุทธิที่เปอร์เซ็นไทล์ที่ 75"),
            ("After reinsurance.", "หลังการประกันภัยต่อ"),
            required=True,
        ),
        number(
            "gross_75",
            ("Gross, 75th percentile", "ก่อนประกันภัยต่อที่เปอร์เซ็นไทล์ที่ 75"),
            ("If blank, the same as net_75.", "หากเว้นว่างจะใช้ค่าเดียวกับ net_75"),
        ),
        number("net_95", ("Net, 95th percentile", "สุทธิที่เปอร์เซ็นไทล์ที่ 95"), _BASIS_HELP),
        number("best_estimate", ("Best estimate", "ค่าประมาณการที่ดีที่สุด"), _BASIS_HELP),
        number(
            "expenses",
            ("Expenses", "ค่าใช้จ่าย"),
            ("How much of the flow is expenses.", "ส่วนของกระแสเงินสดที่เป็นค่าใช้จ่าย"),
            default=0.0,
        ),
    ),
    owner="product",
    known_by=("product", "year"),
)
