"""The results workbook."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import IO

from django.utils.translation import gettext as _
from xlsxwriter import Workbook

from calc.progress import Progress
from calc.rulebooks.citation import cite
from calc.tables.origins import Place
from calc.text import writable
from submissions.exports.appendices import Certificate
from submissions.exports.document import Document
from submissions.exports.pdf import seal_svg
from submissions.exports.sheets import Book, Cell, Sheet
from submissions.storage import lines
from submissions.storage.places import made_by_layouts, places_in
from submissions.storage.results import Node, StoredResult
from submissions.support.reports.blocks import Block, Chart, Grid, Prose, Ratio, Section, Value
from submissions.support.reports.words import language, say, standing_name, status_name


def write_workbook(target: IO[bytes], document: Document, progress: Progress) -> None:
    with Workbook(target, {"constant_memory": True, "use_zip64": True}) as workbook:
        properties = {"title": document.title, "company": document.company, "status": document.mark}
        workbook.set_properties({name: writable(words) for name, words in properties.items()})
        book = Book(workbook, document.mark)
        _summary(book, document)
        for certificate in document.opening_certificates:
            _appendices(book, certificate.title, [certificate])
        for section in document.sections:
            _section(book, section)
        _figures(book, document)
        _lines(book, document, progress)
        _section(book, document.answers)
        _section(book, document.parameters(with_tables=True))
        _appendices(book, _("Certifications"), document.closing_certificates)


def _summary(book: Book, document: Document) -> None:
    sheet = book.sheet(_("Summary"), (48, 70))
    sheet.add([document.company], "subtitle")
    sheet.add([document.title], "subtitle")
    sheet.skip()
    for block in document.sections[0].blocks:
        if isinstance(block, Ratio):
            _ratio(sheet, block)
            sheet.skip()
    for fact in document.facts:
        sheet.add(fact)


def _section(book: Book, section: Section) -> None:
    grids = [block for block in section.blocks if isinstance(block, Grid)]
    worded = {column for grid in grids for column, numeric in enumerate(grid.numeric) if not numeric}
    columns = max([2, *(len(grid.headings) for grid in grids)])
    sheet = book.sheet(section.title, [64, *(32 if column in worded else 18 for column in range(1, columns))])
    for block in section.blocks:
        sheet.skip()
        _block(sheet, block)


def _block(sheet: Sheet, block: Block) -> None:
    if isinstance(block, Ratio):
        _ratio(sheet, block)
        sheet.picture(block.svg, block.verdict)
        return
    if block.title:
        sheet.add([block.title], "subtitle")
    if not isinstance(block, Prose) and block.note:
        sheet.add([block.note], "note")
    match block:
        case Chart():
            sheet.picture(block.svg, block.title)
        case Grid():
            sheet.add(block.headings, "heading", numeric=block.numeric)
            for row in block.rows:
                sheet.add(row.cells, "total" if row.total else "text", row.depth)
        case Prose():
            _paragraphs(sheet, block.text)


def _ratio(sheet: Sheet, ratio: Ratio) -> None:
    for titled in ratio.ratios:
        sheet.add(titled, "subtitle")
    sheet.add([f"{status_name(ratio.status)}: {ratio.verdict}"], "note")
    if ratio.shortfall:
        sheet.add([ratio.shortfall.why])
    for amount in ratio.beside:
        sheet.add(amount)


def _paragraphs(sheet: Sheet, text: str) -> None:
    for paragraph in filter(str.strip, text.splitlines()):
        sheet.add([paragraph])


def _figures(book: Book, document: Document) -> None:
    sheet = book.sheet(_("All figures"), (60, 20, 22, 30, 44, 90))
    headings = (_("Figure"), document.result.unit, _("Enters its total"), _("Key"), _("Clause"), _("Method"))
    sheet.head(headings, (False, True))
    signs = {1: _("Added"), -1: _("Subtracted"), 0: _("Working only")}
    for position, roots in document.positions:
        if position:
            sheet.add([position], "heading")
        for *above, node in (trail for root in roots for trail in root.trails()):
            sign = signs[node.sign] if above else None
            cells = (node.label, document.figure_value(node), sign, node.key, node.clause, node.method)
            sheet.add(cells, "plain" if above else "subtitle", len(above))


def _lines(book: Book, document: Document, progress: Progress) -> None:
    result = document.result
    explained = [trail[-1] for trail in result.trails.values() if trail[-1].has_lines]
    figures = list(filter(document.itemises, explained))
    sheet = _lines_sheet(book)
    places = cache(lambda table: places_in(result.version, table) if made_by_layouts(result.version, table) else {})
    for done, figure in enumerate(figures):
        progress(done / len(figures), None)
        for cells in _lines_of(result, figure, places):
            sheet = _lines_sheet(book) if sheet.full else sheet
            sheet.add(cells, "plain")
    if len(figures) < len(explained):
        sheet.add([_("The lines of the other figures are on the return's pages, and in the API.")], "note")


def _lines_sheet(book: Book) -> Sheet:
    titles, widths, numeric = zip(
        (_("Key"), 30, False),
        (_("Figure"), 36, False),
        (_("Id"), 20, False),
        (_("Item"), 36, False),
        (_("Amount"), 18, True),
        (f"{_('Factor')} (%)", 18, True),
        (_("Result"), 18, True),
        (_("Why"), 50, False),
        (_("Clause"), 36, False),
        (_("Standing"), 16, False),
        (_("Sheet"), 30, False),
        (_("Row"), 10, True),
        (_("Cell"), 14, False),
        strict=True,
    )
    sheet = book.sheet(_("Lines"), widths)
    sheet.head(titles, numeric)
    return sheet


def _lines_of(
    result: StoredResult, figure: Node, places: Callable[[str], Mapping[int, Place]]
) -> Iterator[tuple[Cell, ...]]:
    reason, standing = f"reason_{language()}", cache(standing_name)
    clause = cache(lambda cited: say(cite(cited or "")))
    try:
        found = lines.load(result, figure.key)
    except lines.NotReproduced as refusal:  # the figures were signed, and must still be exported
        yield (figure.key, figure.label, None, str(refusal))
        return
    for line in found.iter_rows(named=True):
        place = places(line["table"]).get(line["row"])
        yield (
            figure.key,
            figure.label,
            line["id"],
            line["name"],
            None if line["amount"] is None else Value(line["amount"]),
            line["factor_pct"],
            None if line["value"] is None else Value(line["value"]),
            line[reason],
            clause(line["clause"]),
            standing(line["standing"]),
            place.sheet if place else result.sheets.get(line["table"], line["table"]),
            place.row if place else line["row"],
            ", ".join(place.cells) if place else None,
        )


def _appendices(book: Book, title: str, certificates: Sequence[Certificate]) -> None:
    sheet = book.sheet(title, (80, 70))
    for certificate in certificates:
        sheet.skip()
        sheet.add([certificate.title, certificate.state], "heading")
        _paragraphs(sheet, certificate.wording)
        for fact in certificate.facts:
            sheet.add(fact)
        if certificate.seal:
            sheet.picture(seal_svg(certificate.seal), _("Company seal"))
