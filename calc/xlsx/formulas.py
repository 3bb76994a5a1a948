"""What a change of cells means for a sheet's formulas."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from openpyxl.formula.translate import Translator
from openpyxl.worksheet.cell_range import CellRange

from calc.xlsx.markup import PREFIX, each, has, remove
from calc.xlsx.rows import Rows

_FORMULA = rb"<%bf[\s>/]" % PREFIX


def array_ranges(rows: Rows) -> list[CellRange]:
    """Each block of cells that one formula fills."""
    found = (formula for number in rows.having(rb"array|dataTable") for _, formula in _formulas(rows.read(number)))
    return [CellRange(formula.attrib["ref"]) for formula in found if formula.get("t") in ("array", "dataTable")]


def unshare(rows: Rows, cell: Element) -> None:
    """A formula that was filled down is stored only in its first cell. Before that goes, the others get their own."""
    for master in each(cell, "f"):
        if master.get("t") != "shared" or not master.text:
            continue
        translator = Translator(f"={master.text}", cell.attrib["r"])
        for number in rows.having(rb"""\bsi\s*=\s*["']%b["']""" % master.attrib["si"].encode()):
            with rows.editing(number) as row:
                for other, formula in _formulas(row):
                    if formula.get("si") == master.get("si"):
                        formula.attrib, formula.text = {}, translator.translate_formula(other.attrib["r"])[1:]


def forget_results(rows: Rows) -> bool:
    """Returns whether there was any formula."""
    numbers, arrays = rows.having(_FORMULA), array_ranges(rows)
    for number in {*numbers, *(number for block in arrays for number in range(block.min_row, block.max_row + 1))}:
        with rows.editing(number) as row:
            for cell in each(row, "c"):
                if has(cell, "f") or any(cell.attrib["r"] in block for block in arrays):
                    remove(cell, "v", "is")
                    cell.attrib.pop("t", None)
    return bool(numbers)


def _formulas(row: Element) -> Iterator[tuple[Element, Element]]:
    return ((cell, formula) for cell in each(row, "c") for formula in each(cell, "f"))
