"""The report and the receipt, as the data that their typst sources lay out."""

import base64
from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from submissions.exports.appendices import Certificate
from submissions.exports.document import Document, marked_name, marks
from submissions.models import Attachment, Receipt
from submissions.storage.results import Node
from submissions.support.reports.blocks import Block, Chart, Grid, Prose, Ratio, Row, Section, Value
from submissions.support.reports.svg import STATUS_COLOURS
from submissions.support.reports.words import language, status_name
from submissions.support.typesetting import typeset
from submissions.workflow.content import result_of
from submissions.workflow.receipts import disclaimer, receipt_facts, title_of

WIDE_COLUMNS = 7
"""A section with a table of more columns than this is printed in landscape."""


def report_pdf(document: Document) -> bytes:
    annexes = (document.answers, _figures(document), document.parameters(with_tables=False))
    data = {
        **_frame(document, document.mark),
        "facts": document.facts,
        "contents": _("Contents"),
        "opening": [_certificate(each) for each in document.opening_certificates],
        "sections": [_section(section) for section in document.sections],
        "certificates": [_certificate(each) for each in document.closing_certificates if each.needed],
        "annexes": [_section(section) for section in annexes],
    }
    return typeset("report", data)


def receipt_pdf(receipt: Receipt) -> tuple[bytes, str]:
    """The file, and a name for it."""
    document = Document(result_of(receipt.version))
    facts = [
        (_("Reference"), receipt.reference),
        *receipt_facts(receipt),
        *document.shortfall,
        (_("Uploaded file"), receipt.version.file_name),
        (_("SHA-256 of the return"), receipt.content_sha256),
        (_("SHA-256 of the audit log"), receipt.audit_sha256),
        *disclaimer(receipt.version),
    ]
    pdf = facts_pdf(_frame(document, " · ".join(marks())), title_of(receipt.version), facts)
    return pdf, marked_name(f"{receipt.reference}-{'delivery' if receipt.version.company_delivers else 'receipt'}.pdf")


def facts_pdf(frame: Mapping[str, str], heading: str, facts: Sequence[tuple[str, str]]) -> bytes:
    return typeset("receipt", {**frame, "heading": heading, "facts": facts})


def form_pdf(frame: Mapping[str, str], facts: Sequence[tuple[str, str]], sections: Sequence[Section]) -> bytes:
    """A report's cover, then sections that run on from one another, as its annexes do."""
    cover = {**frame, "facts": facts, "contents": _("Contents"), "opening": [], "sections": [], "certificates": []}
    return typeset("report", {**cover, "annexes": [_section(section) for section in sections]})


def _frame(document: Document, mark: str) -> dict[str, str]:
    return {
        "language": language(),
        "company": document.company,
        "title": document.title,
        "reference": document.reference,
        "mark": mark,
    }


def _figures(document: Document) -> Section:
    headings = (_("Figure"), _("Clause"), document.result.unit)
    grids = (Grid(position, headings, _figure_rows(document, roots)) for position, roots in document.positions)
    whole = all(map(document.itemises, document.result.tree))
    note = () if whole else (Prose("", _("Some positions show only their main figures. The workbook has them all.")),)
    return Section("figures", _("All figures"), (*note, *grids))


def _figure_rows(document: Document, roots: list[Node]) -> tuple[Row, ...]:
    """A position that is not itemised gives only its top two levels."""
    return tuple(
        Row((_entering(node), node.clause, document.figure_value(node)), total=not above, depth=len(above))
        for root in roots
        for *above, node in root.trails()
        if len(above) < 2 or document.itemises(node)
    )


def _entering(node: Node) -> str:
    return f"{node.label} ({_('Subtracted')})" if node.sign < 0 else node.label


def _section(section: Section) -> dict[str, Any]:
    wide = any(isinstance(block, Grid) and len(block.headings) > WIDE_COLUMNS for block in section.blocks)
    blocks = [{"type": block.type, "title": block.title, **_block(block)} for block in section.blocks]
    return {"title": section.title, "wide": wide, "blocks": blocks}


def _block(block: Block) -> dict[str, Any]:
    match block:
        case Ratio():
            return {
                "ratios": [(title, value.shown) for title, value in block.ratios],
                "shortfall": block.shortfall and block.shortfall.why,
                "status": status_name(block.status),
                "colour": STATUS_COLOURS[block.status],
                "verdict": block.verdict,
                "svg": block.svg,
                "beside": [(name, value.shown) for name, value in block.beside],
            }
        case Chart():
            return {"svg": block.svg, "note": block.note}
        case Grid():
            return _grid(block)
        case Prose():
            return {"text": block.text}


def _grid(grid: Grid) -> dict[str, Any]:
    """A column of words takes its share of the width by its longest cell. A `short` table is kept on one page."""
    cells = [[_shown(cell) for cell in row.cells] for row in grid.rows]
    longest = [max(map(len, column)) for column in zip(grid.headings, *cells, strict=True)]
    return {
        "headings": grid.headings,
        "numeric": grid.numeric,
        "shares": [min(max(letters, 16), 60) for letters in longest],
        "short": len(cells) <= 12 and max(longest) <= 100,
        "rows": [
            {"cells": shown, "total": row.total, "depth": row.depth}
            for row, shown in zip(grid.rows, cells, strict=True)
        ],
        "note": grid.note,
    }


def _shown(cell: str | Value | None) -> str:
    return cell.shown if isinstance(cell, Value) else str(cell or "")


def _certificate(certificate: Certificate) -> dict[str, Any]:
    return {
        "title": certificate.title,
        "state": certificate.state,
        "signed": certificate.signed,
        "wording": certificate.wording,
        "facts": certificate.facts,
        "seal": certificate.seal and seal_svg(certificate.seal),
    }


def seal_svg(seal: Attachment) -> str:
    """As a drawing, which the report and the workbook both know how to place."""
    with seal.file.open() as file:
        address = f"data:{seal.media_type};base64,{base64.b64encode(file.read()).decode()}"
    image = f'<image width="160" height="160" href="{address}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 160 160">{image}</svg>'
