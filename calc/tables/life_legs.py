"""The life return's table of what each derivative pays and receives."""

from calc.tables.common import choice, column, day, integer, labelled, number, percent, text
from calc.tables.life_codes import FREQUENCIES
from calc.tables.schema import Role, TableSpec, Type
from calc.text import Text

SIDES = labelled({"pay": ("Pays", "จ่าย"), "receive": ("Receives", "รับ")})

LEGS = TableSpec(
    "legs",
    Text("Derivative legs", "ขาของสัญญาอนุพันธ์"),
    Text(
        "One row for each leg of a swap or forward. A hedge given here must be left out of currency_positions.",
        "หนึ่งแถวต่อหนึ่งขาของสัญญาสวอปหรือฟอร์เวิร์ด สัญญาที่ระบุในตารางนี้ต้องไม่ระบุซ้ำในตาราง currency_positions",
    ),
    (
        text(
            "asset",
            ("Derivative", "รหัสสัญญา"),
            ("Its ID in assets.", "รหัสในตาราง assets"),
            required=True,
            refers_to="assets",
        ),
        choice(
            "side",
            SIDES,
            ("Side", "ฝั่ง"),
            ("Whether you pay this leg or receive it.", "บริษัทเป็นผู้จ่ายหรือผู้รับขานี้"),
            required=True,
        ),
        number(
            "notional",
            ("Notional", "จำนวนเงินตามสัญญา"),
            (
                "Above 0, in baht equivalent and in the return's unit.",
                "ต้องมากกว่า 0 เทียบเท่าเงินบาท และใช้หน่วยเดียวกับรายงาน",
            ),
            required=True,
            minimum=0,
            role=Role.PRINCIPAL,
        ),
        day("maturity_date", ("Maturity date", "วันครบกำหนด"), required=True),
        column("currency", Type.CURRENCY, ("Currency", "สกุลเงิน"), default="THB"),
        number(
            "value",
            ("Market value", "มูลค่าตลาด"),
            (
                "Of this leg alone, as a positive amount in baht equivalent. If blank, the notional.",
                "เฉพาะของขานี้ ระบุเป็นค่าบวกเทียบเท่าเงินบาท หากเว้นว่างจะใช้จำนวนเงินตามสัญญา",
            ),
            minimum=0,
            role=Role.VALUE,
        ),
        percent(
            "coupon_pct",
            ("Rate (%)", "อัตราดอกเบี้ย (%)"),
            (
                "A year's interest on the notional: for a floating leg, its current rate. Blank for a currency forward.",
                "ดอกเบี้ยต่อปีคิดจากจำนวนเงินตามสัญญา ขาลอยตัวให้ใช้อัตรางวดปัจจุบัน ฟอร์เวิร์ดเงินตราให้เว้นว่าง",
            ),
            default=0.0,
            minimum=0,
        ),
        integer("coupon_frequency", ("Coupons a year", "จำนวนงวดดอกเบี้ยต่อปี"), choices=FREQUENCIES, default=2),
        day(
            "reset_date",
            ("Reset date", "วันปรับอัตราดอกเบี้ย"),
            (
                "A floating leg's next reset. Its cash flows end there.",
                "วันปรับอัตราครั้งถัดไปของขาลอยตัว กระแสเงินสดคำนวณถึงวันนี้",
            ),
        ),
        day(
            "start_date",
            ("Start date", "วันเริ่มสัญญา"),
            (
                "For a leg that starts later, such as the bond of a bond forward. It pays nothing until after this day.",
                "สำหรับขาที่เริ่มในอนาคต เช่น ตราสารหนี้ในสัญญาซื้อขายตราสารหนี้ล่วงหน้า จะมีกระแสเงินสดหลังวันนี้เท่านั้น",
            ),
        ),
    ),
    owner="asset",
    known_by=("asset", "side"),
    needs="derivative_legs",
)
