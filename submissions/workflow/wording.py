"""The statements of appendices ก and ข, as plain text with named placeholders."""

import re
from collections.abc import Mapping
from datetime import date

from django.utils import translation

from calc.text import LANGUAGES, Text
from submissions.contract import KINDS
from submissions.models import Appendix, Filing, Period
from submissions.support.reports.words import format_day, format_quarter

_SHARED = ("company", "report", "period", "name", "position", "date")

PLACEHOLDERS: Mapping[str, tuple[str, ...]] = {
    Appendix.CERTIFICATION: _SHARED,
    Appendix.ACKNOWLEDGEMENT: (*_SHARED, "meeting_number", "meeting_date", "agenda_item", "subject"),
}

DEFAULTS: Mapping[str, Text] = {
    Appendix.CERTIFICATION: Text(
        "{company} presents this report ({report}, {period}) and certifies that the data used in it is correct and "
        "complete.\n\nSigned for the company by {name}, {position}, on {date}.",
        "{company} ขอนำส่ง{report} งวด{period} ฉบับนี้ พร้อมทั้งรับรองว่าข้อมูลทั้งหมดที่ใช้จัดทำรายงานถูกต้องและครบถ้วน\n\n"
        "ลงนามแทนบริษัทโดย {name} ตำแหน่ง {position} เมื่อวันที่ {date}",
    ),
    Appendix.ACKNOWLEDGEMENT: Text(
        "I, {name}, {position}, inform the regulator that the board of {company} has been told of, and has "
        "acknowledged, the principles and importance of the assessment in this report ({report}, {period}), its "
        "framework and its results.\n\nThey were put to the board at its meeting no. {meeting_number} on "
        "{meeting_date}, as agenda item {agenda_item}, “{subject}”.\n\nSigned on {date}.",
        "ข้าพเจ้า {name} ตำแหน่ง {position} ขอแจ้งต่อหน่วยงานกำกับดูแลว่า คณะกรรมการของ {company} รับทราบแล้วทั้งหลักการ "
        "ความสำคัญ กรอบ และผลของการประเมินตาม{report} งวด{period}\n\nเรื่องนี้เสนอต่อที่ประชุมคณะกรรมการครั้งที่ {meeting_number} "
        "เมื่อวันที่ {meeting_date} วาระที่ {agenda_item} เรื่อง “{subject}”\n\nลงนามเมื่อวันที่ {date}",
    ),
}

PLACEHOLDER = re.compile(r"\{(\w+)\}")
BLANK = "…………"


def template(period: Period, appendix: str) -> Text:
    """The regulator's wording for this period, else our own."""
    return Text.from_data(period.wording[appendix]) if appendix in period.wording else DEFAULTS[appendix]


def statement(filing: Filing, appendix: str, fields: Mapping[str, str | date]) -> Text:
    """The wording with its placeholders filled. One that is not yet known is left as a dotted line."""
    filled = {}
    for language in LANGUAGES:
        with translation.override(language):
            values = dict.fromkeys(PLACEHOLDERS[appendix], BLANK) | {
                "company": str(filing.company),
                "report": str(KINDS[filing.period.kind].title),
                "period": format_quarter(filing.period.end),
                **{name: format_day(value) if isinstance(value, date) else value for name, value in fields.items()},
            }
            wording = template(filing.period, appendix).in_language(language)
            filled[language] = PLACEHOLDER.sub(lambda found: values.get(found[1], found[0]), wording)  # noqa: B023
    return Text(**filled)
