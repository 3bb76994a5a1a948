"""The first sheet: every figure of the result, by formula, beside the product's own."""

from collections.abc import Iterator

from calc.analysis.audit.model import CHARGE, CLAUSE, FIGURE, Formula, Model, figure
from calc.analysis.audit.operations import Printer
from calc.figures import Figure
from calc.rulebooks.citation import cite
from calc.text import Text


def diversify(model: Model) -> None:
    """Add the sheet on which each correlated root is worked out."""
    model.sheet(
        "risks",
        Text("Diversification", "การกระจายความเสี่ยง"),
        Text(
            "Correlated risks together are the square root of the sum of each pair's product times its correlation.",
            "ความเสี่ยงที่มีค่าสหสัมพันธ์รวมกันเท่ากับรากที่สองของผลรวมของผลคูณความเสี่ยงแต่ละคู่กับค่าสหสัมพันธ์",
        ),
        label=FIGURE,
        name=Text("Risk", "ความเสี่ยง"),
        charge=CHARGE,
        correlated=Text("Sum of each charge times its correlation", "ผลรวมของความเสี่ยงแต่ละด้านคูณค่าสหสัมพันธ์"),
    )


def list_figures(model: Model) -> None:
    for step in model.last_steps:
        step()
    printer = Printer(model)
    sheet = model.sheet(
        "figures",
        Text("Ratio", "อัตราส่วน"),
        Text(
            "Each difference is 0 until an input is changed. If the cells are empty, enable editing so that they calculate.",
            "ผลต่างทุกรายการเป็น 0 จนกว่าจะแก้ไขข้อมูล หากเซลล์ว่าง โปรดเปิดใช้งานการแก้ไขเพื่อให้สูตรคำนวณ",
        ),
        label=FIGURE,
        live=Text("By formula", "ตามสูตร"),
        product=Text("By rbcweb", "ตาม rbcweb"),
        difference=Text("Difference", "ผลต่าง"),
        clause=CLAUSE,
        name=Text("Key", "รหัสรายการ"),
    )
    model.sheets.insert(0, model.sheets.pop())
    for depth, each in _outline(model.result.tree):
        row = sheet.add(
            label=" " * 4 * depth + each.label.in_language(model.language) + (" (%)" if each.unit == "percent" else ""),
            live=Formula(printer.formula(each)),
            product=each.value,
            difference=Formula("ROUND([live]-[product],6)"),
            clause=cite(each.clause),
            name=each.key,
        )
        model.names[figure(each.key)] = row["live"]


def _outline(figures: tuple[Figure, ...], depth: int = 0) -> Iterator[tuple[int, Figure]]:
    for each in figures:
        yield depth, each
        yield from _outline(each.parts, depth + 1)
