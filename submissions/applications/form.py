"""The parts of Attachment 4, and the documents of cl. 5.5, each with the answers that call for it."""

from calc.text import Text as T
from submissions.applications import tables
from submissions.applications.questions import Part, Question, Slot, When

_IRB: When = {"credit": ("irb",)}
_STANDARDISED_OPERATIONAL: When = {"operational": ("sa_or", "asa")}
_YES_NO = {"yes": T("Yes", "ใช่"), "no": T("No", "ไม่ใช่")}
_CREDIT = {
    "sa": T("Standardised approach (SA)", "วิธีมาตรฐาน (SA)"),
    "irb": T("Internal ratings (IRB)", "วิธีอันดับเครดิตภายใน (IRB)"),
}


def _readiness(prefix: str) -> tuple[Question, ...]:
    """The plan that parts 1, 3 and 4 each ask for."""
    return (
        Question(f"{prefix}_systems", T("How will the data systems be made ready?", "จะเตรียมระบบข้อมูลให้พร้อมอย่างไร")),
        Question(f"{prefix}_budget", T("What budget is set aside?", "ตั้งงบประมาณไว้เท่าใด")),
        Question(
            f"{prefix}_staff",
            T("Who will do the work?", "ใครเป็นผู้ดำเนินงาน"),
            hint=T(
                "How many people, and the names and posts of those in charge, or the working group.",
                "ระบุจำนวนคน พร้อมชื่อและตำแหน่งของผู้รับผิดชอบหรือคณะทำงาน",
            ),
        ),
        Question(
            f"{prefix}_reporting",
            T(
                "How will the parent's senior management follow progress?",
                "ผู้บริหารระดับสูงของบริษัทแม่จะติดตามความคืบหน้าอย่างไร",
            ),
            hint=T("Which reports they get, and how often.", "ได้รับรายงานใดบ้าง และบ่อยเพียงใด"),
        ),
        Question(
            f"{prefix}_obstacles", T("What stands in the way, if anything?", "มีปัญหาหรือข้อติดขัดใดหรือไม่"), optional=True
        ),
    )


_METHODS = Part(
    "methods",
    T("Methods applied for", "วิธีที่ขออนุญาต"),
    (
        Question(
            "credit",
            T("Which method will the group use for credit risk?", "กลุ่มจะใช้วิธีใดสำหรับความเสี่ยงด้านเครดิต"),
            "choice",
            choices=_CREDIT,
        ),
        Question(
            "solo_credit",
            T(
                "Which does its financial institution use on its own (solo basis)?",
                "สถาบันการเงินของกลุ่มใช้วิธีใดในระดับ Solo basis",
            ),
            "choice",
            choices=_CREDIT,
        ),
        Question(
            "operational",
            T("Which method will the group use for operational risk?", "กลุ่มจะใช้วิธีใดสำหรับความเสี่ยงด้านปฏิบัติการ"),
            "choice",
            choices={
                "bia": T("Basic indicator (BIA)", "วิธีดัชนีพื้นฐาน (BIA)"),
                "sa_or": T("Standardised (SA-OR)", "วิธีมาตรฐาน (SA-OR)"),
                "asa": T("Alternative standardised (ASA)", "วิธีมาตรฐานทางเลือก (ASA)"),
            },
        ),
        Question(
            "market",
            T(
                "Will it use a market risk method that needs permission first?",
                "กลุ่มจะใช้วิธีคำนวณความเสี่ยงด้านตลาดที่ต้องได้รับอนุญาตก่อนใช่หรือไม่",
            ),
            "choice",
            choices=_YES_NO,
        ),
    ),
)

_APPLICANT = Part(
    "applicant",
    T("Parent company and contact", "บริษัทแม่และผู้ติดต่อ"),
    (
        Question("parent", T("Parent company", "บริษัทแม่"), "line"),
        Question("chief_executive", T("Its chief executive", "กรรมการผู้จัดการใหญ่"), "line"),
        Question("contact", T("Who can answer questions about this application?", "ผู้ที่ตอบข้อซักถามเกี่ยวกับคำขอนี้ได้"), "line"),
        Question("contact_position", T("Their position", "ตำแหน่งของผู้ติดต่อ"), "line"),
        Question("contact_phone", T("Their telephone number", "หมายเลขโทรศัพท์ของผู้ติดต่อ"), "line"),
    ),
)

_PART_2 = Part(
    "part-2",
    T("Part 2: SA for the group, IRB for its institution", "ส่วนที่ 2: กลุ่มใช้วิธี SA แต่สถาบันการเงินใช้วิธี IRB"),
    (
        Question(
            "why_not_irb",
            T(
                "Why can the group not yet use IRB, as its institution does?",
                "เหตุใดกลุ่มจึงยังใช้วิธี IRB อย่างสถาบันการเงินของกลุ่มไม่ได้",
            ),
        ),
        Question("irb_from", T("When will the group be able to move to IRB?", "กลุ่มจะพร้อมเปลี่ยนเป็นวิธี IRB เมื่อใด"), "date"),
        Question(
            "corporate_weights",
            T("How will corporate debtors be weighted?", "จะกำหนดน้ำหนักความเสี่ยงของลูกหนี้ธุรกิจเอกชนอย่างไร"),
            "choice",
            choices={
                "rating": T("By external rating", "ตามอันดับเครดิตภายนอก"),
                "flat": T("All at 100%", "ร้อยละ 100 ทุกราย"),
            },
        ),
        tables.RATED,
        Question(
            "agencies_public",
            T(
                "Whose ratings will be used for governments and financial institutions?",
                "จะใช้อันดับเครดิตของสถาบันใดกับภาครัฐบาลและสถาบันการเงิน",
            ),
            "line",
        ),
        Question(
            "agencies_development",
            T(
                "Whose for development banks not weighted at zero?",
                "จะใช้ของสถาบันใดกับธนาคารเพื่อการพัฒนาระหว่างประเทศที่น้ำหนักความเสี่ยงไม่เป็นศูนย์",
            ),
            "line",
        ),
        Question(
            "agencies_corporate",
            T("Whose for corporates?", "จะใช้ของสถาบันใดกับธุรกิจเอกชน"),
            "line",
            when={"corporate_weights": ("rating",)},
        ),
        tables.BY_AGENCY,
        Question(
            "haircuts",
            T(
                "Under the comprehensive approach, how will haircuts be set?",
                "หากใช้ Comprehensive Approach จะกำหนดค่าปรับลดอย่างไร",
            ),
            "choice",
            choices={
                "none": T("The group will not use that approach", "กลุ่มไม่ใช้วิธีนี้"),
                "supervisory": T("Standard supervisory haircuts", "ใช้ค่ามาตรฐานของผู้กำกับดูแล"),
                "volatility": T(
                    "Own estimates, from price and currency volatility", "ประมาณเองจากความผันผวนของราคาและค่าเงิน"
                ),
                "var": T("Own estimates, from a VaR model", "ประมาณเองด้วยแบบจำลอง VaR"),
            },
        ),
    ),
    when={"credit": ("sa",), "solo_credit": ("irb",)},
)

_PART_3 = Part(
    "part-3",
    T("Part 3: adopting IRB", "ส่วนที่ 3: การนำวิธี IRB มาใช้"),
    (
        Question("strategy", T("Which borrowers does the group's strategy aim at?", "กลยุทธ์ของกลุ่มมุ่งที่ลูกค้าสินเชื่อกลุ่มใด")),
        Question(
            "immaterial",
            T(
                "Which immaterial assets will stay on SA, and what share are they?",
                "สินทรัพย์ที่ไม่มีนัยสำคัญใดจะยังใช้วิธี SA และคิดเป็นสัดส่วนเท่าใด",
            ),
        ),
        *_readiness("irb"),
        Question(
            "equity_reasons",
            T("Why was each equity portfolio's method chosen?", "เลือกวิธีคำนวณของพอร์ตตราสารทุนแต่ละพอร์ตด้วยเหตุผลใด"),
            hint=T("Say so if the group holds none.", "หากไม่มีพอร์ตตราสารทุน โปรดระบุว่าไม่มี"),
        ),
        Question(
            "foreign_parent",
            T(
                "Is the parent itself owned by a foreign financial institution?",
                "บริษัทแม่มีสถาบันการเงินต่างประเทศเป็นบริษัทแม่อีกชั้นหนึ่งใช่หรือไม่",
            ),
            "choice",
            choices=_YES_NO,
        ),
        Question(
            "credit_policies",
            T(
                "For each asset class, what are the policies for lending, approval and review?",
                "สินทรัพย์แต่ละประเภทมีนโยบายการให้ การอนุมัติ และการทบทวนสินเชื่ออย่างไร",
            ),
            when={"foreign_parent": ("yes",)},
        ),
        Question(
            "phased", T("Will IRB be rolled out in stages?", "กลุ่มจะทยอยใช้วิธี IRB ใช่หรือไม่"), "choice", choices=_YES_NO
        ),
    ),
    when=_IRB,
)

_PART_3_TABLES = Part(
    "part-3-plan",
    T("Part 3: the plan by asset class", "ส่วนที่ 3: แผนรายประเภทสินทรัพย์"),
    (
        tables.IRB_PLAN,
        tables.RATING_SYSTEMS,
        *(
            Question(
                f"year_{year}_from",
                T(f"When does year {year} of the rollout begin?", f"การทยอยใช้ปีที่ {year} เริ่มเมื่อใด"),
                "date",
                when=tables.ROLLOUT.when,
                optional=year > 1,
                at_least=tuple(f"year_{earlier}_from" for earlier in range(1, year)),
            )
            for year in tables.ROLLOUT_YEARS
        ),
        tables.ROLLOUT,
    ),
    when=_IRB,
)

PARTS = (
    _METHODS,
    _APPLICANT,
    Part(
        "part-1",
        T("Part 1: readiness for SA and credit risk mitigation", "ส่วนที่ 1: ความพร้อมใช้วิธี SA และการปรับลดความเสี่ยงด้านเครดิต"),
        _readiness("sa"),
        when={"credit": ("sa",)},
    ),
    _PART_2,
    _PART_3,
    _PART_3_TABLES,
    Part(
        "part-4",
        T("Part 4: readiness for SA-OR or ASA", "ส่วนที่ 4: ความพร้อมใช้วิธี SA-OR หรือ ASA"),
        _readiness("operational"),
        when=_STANDARDISED_OPERATIONAL,
    ),
)

SLOTS = (
    Slot(
        "sac_crm",
        T("Self-assessment of credit risk mitigation (SAC-CRM)", "แบบประเมินตนเองด้านการปรับลดความเสี่ยงด้านเครดิต (SAC-CRM)"),
    ),
    Slot("sac_irb", T("Self-assessment of readiness for IRB", "ผลประเมินความพร้อมใช้วิธี IRB"), _IRB),
    Slot(
        "sac_or",
        T("Self-assessment for operational risk (SAC-OR)", "แบบประเมินตนเองด้านความเสี่ยงด้านปฏิบัติการ (SAC-OR)"),
        _STANDARDISED_OPERATIONAL,
    ),
    Slot(
        "income", T("Operating income by business line", "รายได้จากการดำเนินงานแยกตามสายธุรกิจ"), _STANDARDISED_OPERATIONAL
    ),
    Slot(
        "market",
        T("Request and papers for the market risk method", "หนังสือขออนุญาตและเอกสารของวิธีคำนวณความเสี่ยงด้านตลาด"),
        {"market": ("yes",)},
    ),
)

DECLARATION = T(
    "On behalf of the parent company, I apply for permission to calculate the group's capital by these methods. "
    "The answers and the attached documents are correct and complete.",
    "ข้าพเจ้าในนามของบริษัทแม่ ขออนุญาตคำนวณเงินกองทุนของกลุ่มธุรกิจทางการเงินตามวิธีที่ระบุในคำขอนี้ "
    "และขอรับรองว่าคำตอบและเอกสารแนบถูกต้องครบถ้วน",
)
