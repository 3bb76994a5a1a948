"""A model as an .xlsx file. No formula has a stored value, so whatever opens the file must work each one out."""

import re
from typing import IO, Any

from xlsxwriter import Workbook

from calc.analysis.audit.model import FIRST_ROW, Cell, Formula, Given, Model, Sheet
from calc.progress import Progress
from calc.tables.common import UNITS
from calc.tables.workbook import write_text
from calc.text import Text, writable

_NUMBER = {"num_format": "#,##0.00????_)"}
"""Two to six places, with the decimal points in line."""
_HEADING = {"text_wrap": True, "bold": True, "font_color": "#ffffff", "bg_color": "#14304f"}
_STYLES: dict[str, dict[str, Any]] = {
    "given": {**_NUMBER, "font_color": "#0000c0", "bg_color": "#fff8dc", "border": 1, "border_color": "#d9c98a"},
    "fixed": {"num_format": "0_)", "bg_color": "#e7e9ec", "italic": True},
    "amount": {**_NUMBER, "bg_color": "#e7e9ec", "italic": True},
    "formula": _NUMBER,
    "text": {"num_format": "@"},
    "paragraph": {"text_wrap": True, "indent": 1},
    "heading": _HEADING,
    "number_heading": {**_HEADING, "align": "right", "indent": 1},
    "title": {"bold": True, "font_size": 14, "font_color": "#14304f"},
    "mark": {"bold": True, "font_size": 14, "font_color": "#b3261e"},
}
_WIDTHS = {"label": 64, "name": 36, "category": 36, "clause": 44, "reason": 70}
_OWN_ROW = re.compile(r"\[(\w+)\]")

_LEGEND = {
    "given": (
        Text("Input", "ข้อมูลที่แก้ไขได้"),
        Text(
            "Change it, and the ratio moves as a fresh calculation of the same change would. Nothing checks what you type.",
            "เมื่อแก้ไข อัตราส่วนจะเปลี่ยนเช่นเดียวกับการคำนวณใหม่ด้วยข้อมูลเดียวกัน แต่ไม่มีการตรวจสอบค่าที่กรอก",
        ),
    ),
    "fixed": (
        Text("Fixed input", "ข้อมูลคงที่"),
        Text(
            "What rbcweb chose, projected or calculated: grades and the factors chosen from them, groups, fund weights, "
            "terms, the assets' projected flows, and its own figures. No edit elsewhere changes these.",
            "ค่าที่ rbcweb เลือก ประมาณการ หรือคำนวณไว้ ได้แก่ ระดับความเสี่ยงและค่าความเสี่ยงที่เลือก กลุ่ม สัดส่วนในกองทุน อายุ "
            "กระแสเงินสดของสินทรัพย์ และผลคำนวณของระบบ ค่าเหล่านี้ไม่เปลี่ยนตามการแก้ไขเซลล์อื่น",
        ),
    ),
    "formula": (Text("Formula", "สูตร"), Text("Worked out from other cells.", "คำนวณจากเซลล์อื่น")),
    "text": (
        Text("What will not follow", "สิ่งที่ไม่เปลี่ยนตาม"),
        Text(
            "Names, categories and reasons are only labels. For a new rating, maturity, issuer, policy or row, calculate "
            "again in rbcweb. Do not sort the rows. As in the return, capital and total assets are inputs of their own: "
            "when a holding gains or loses value, change them too.",
            "ชื่อ ประเภท และเหตุผลเป็นเพียงคำอธิบาย หากเปลี่ยนอันดับความน่าเชื่อถือ วันครบกำหนด ผู้ออก กรมธรรม์ หรือเพิ่มแถว "
            "ให้คำนวณใหม่ใน rbcweb และไม่ควรเรียงลำดับแถวใหม่ เงินกองทุนและสินทรัพย์รวมเป็นข้อมูลแยกต่างหากเช่นเดียวกับในรายงาน "
            "เมื่อมูลค่าสินทรัพย์เพิ่มหรือลด โปรดแก้ไขทั้งสองรายการด้วย",
        ),
    ),
}


def write(target: IO[bytes], model: Model, mark: str, progress: Progress) -> None:
    with Workbook(target, {"constant_memory": True, "use_zip64": True}) as workbook:
        workbook.set_properties({"company": writable(model.result.company), "status": mark})
        pen = _Pen(workbook, model, mark)
        for done, sheet in enumerate(model.sheets):
            progress(done / len(model.sheets), None)
            pen.sheet(sheet)
            if not done:
                pen.legend()
        for name, cell in model.names.items():
            workbook.define_name(name, f"={cell}")


class _Pen:
    def __init__(self, workbook: Workbook, model: Model, mark: str) -> None:
        self._workbook, self._result, self._language, self._mark = workbook, model.result, model.language, mark
        self._styles = {name: workbook.add_format(style) for name, style in _STYLES.items()}

    def legend(self) -> None:
        page = self._page(Text("Legend", "คำอธิบาย").in_language(self._language))
        page.set_column(0, 0, 26)
        page.set_column(1, 1, 110)
        for row, (style, (name, meaning)) in enumerate(_LEGEND.items(), start=FIRST_ROW - 2):
            page.set_row(row, 52)
            self._text(page, row, 0, name, style)
            self._text(page, row, 1, meaning, "paragraph")

    def sheet(self, sheet: Sheet) -> None:
        page = self._page(sheet.name)
        self._text(page, 2, 0, sheet.note, "text")
        page.set_row(FIRST_ROW - 2, 48)
        for place, (column, heading) in enumerate(sheet.columns.items()):
            page.set_column(place, place, _WIDTHS.get(column, 18))
            first = next((cells[column] for cells in sheet.rows if cells.get(column) is not None), "")
            style = "heading" if isinstance(first, str | Text) else "number_heading"
            self._text(page, FIRST_ROW - 2, place, heading, style)
        page.freeze_panes(FIRST_ROW - 1, 1)
        places = {column: place for place, column in enumerate(sheet.columns)}
        for row, cells in enumerate(sheet.rows, start=FIRST_ROW - 1):
            for column, cell in cells.items():
                self._cell(page, sheet, row, places[column], cell)
        for column, name in sheet.ranges.items():
            self._workbook.define_name(name, f"={sheet.span(column, 0, max(len(sheet.rows) - 1, 0))}")

    def _page(self, name: str) -> Any:
        page, result = self._workbook.add_worksheet(name), self._result
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.set_header(f"&C{self._mark}")
        for row in (0, 1):
            page.set_row(row, 22)
        if self._mark:
            self._text(page, 0, 0, self._mark, "mark")
        unit = UNITS[result.unit].in_language(self._language)
        self._text(
            page, 1, 0, f"{name} · {result.company} · {result.valuation_date} · {result.rules} · {unit}", "title"
        )
        return page

    def _cell(self, page: Any, sheet: Sheet, row: int, place: int, cell: Cell) -> None:
        match cell:
            case Formula(text):
                local = text.replace(f"'{sheet.name}'!", "")
                formula = _OWN_ROW.sub(lambda found: f"{sheet.letters[found[1]]}{row + 1}", local)
                # An empty value, where XlsxWriter would store 0, makes LibreOffice calculate as Excel does.
                _written(page.write_formula(row, place, formula, self._styles["formula"], ""))
            case Given(number):
                _written(page.write_number(row, place, number, self._styles["given"]))
            case int() | float():
                _written(
                    page.write_number(row, place, cell, self._styles["fixed" if isinstance(cell, int) else "amount"])
                )
            case str() | Text():
                self._text(page, row, place, cell, "text")

    def _text(self, page: Any, row: int, place: int, words: str | Text, style: str) -> None:
        said = words.in_language(self._language) if isinstance(words, Text) else words
        write_text(page, row, place, said, self._styles[style])


def _written(outcome: int) -> None:
    """XlsxWriter drops a cell beyond the last row, and says so only by what it returns."""
    if outcome:
        raise OverflowError("The return has more rows than a worksheet can hold")
