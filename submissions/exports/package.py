"""What goes into a package. It is the same for every reader, so it holds nothing that stays inside the company."""

from collections.abc import Iterable, Iterator
from tempfile import TemporaryFile
from typing import IO, Any

from django.conf import settings
from django.utils import timezone, translation

from calc.canonical import canonical
from calc.package import layout
from calc.package.writer import Member, readable, write_package
from calc.progress import Progress
from calc.text import LANGUAGES
from submissions.exports.document import Document
from submissions.exports.keys import private_key
from submissions.exports.pdf import report_pdf
from submissions.exports.workbook import write_workbook
from submissions.models import Period, Receipt, Signature, Version
from submissions.storage.findings import grouped
from submissions.storage.layouts import layout_of, used_by
from submissions.storage.results import StoredResult
from submissions.workflow.content import result_of, results_data
from submissions.workflow.decisions import decisions_seen_by
from submissions.workflow.entries import ANSWER


def write_return(target: IO[bytes], document: Document, progress: Progress) -> None:
    version = document.version
    upload = layout.user_member("upload", version.file_name)
    about = {
        "type": "return",
        "reference": document.reference,
        "state": version.state,
        "engine_version": document.result.calculation.engine_version,
        "upload": upload,
    }
    _write(target, _members(document, upload, progress), about)


def write_period(target: IO[bytes], period: Period, packages: Iterable[Member]) -> None:
    _write(target, packages, {"type": "period", "reference": f"{period.kind}-{period.end:%Y%m%d}".upper()})


def _write(target: IO[bytes], members: Iterable[Member], about: dict[str, Any]) -> None:
    made = {"demo": settings.DEMO, "made_at": timezone.localtime().isoformat(timespec="seconds")}
    write_package(target, members, about | made, private_key())


def _members(document: Document, upload: str, progress: Progress) -> Iterator[Member]:
    version, result = document.version, document.result
    yield upload, version.file.open()
    yield from _layouts(document)
    yield layout.CONTENT, canonical(document.content)
    yield layout.INPUTS, canonical(result.calculation.inputs)
    yield layout.RULEBOOK, canonical(result.calculation.rulebook)
    yield layout.RESULTS, canonical(results_data(result))
    yield layout.ANSWERS, readable(_answers(result))
    yield layout.SIGNATURES, readable(_signatures(version))
    yield layout.TRAIL, readable(_trail(version))
    yield from _attachments(version)
    for language in LANGUAGES:
        with translation.override(language):
            report = report_pdf(Document(result_of(version)))
        yield layout.report_member(language), report
    with TemporaryFile() as workbook:
        write_workbook(workbook, document, progress)
        workbook.seek(0)
        yield layout.WORKBOOK, workbook


def _layouts(document: Document) -> Iterator[Member]:
    used = {each.name: each for each in used_by(document.version)}
    for member, named in layout.layout_members(document.content).items():
        yield member, layout_of(used[named["name"]]).to_yaml().encode()


def _answers(result: StoredResult) -> list[dict[str, Any]]:
    return [
        {
            "code": group.code,
            "answer": result.entries.get(ANSWER + group.code),
            "warnings": [finding.to_data() for finding in group.findings],
        }
        for group in grouped(result.run, "warning")
    ]


def _signatures(version: Version) -> dict[str, Any]:
    board = version.acknowledgement
    return {
        "certification": version.certification and _signature(version.certification),
        "acknowledgement": board and _signature(board) | {"content": board.content},
        "superseded": [_signature(each) | {"content": each.content} for each in (board.superseded if board else ())],
    }


def _signature(signature: Signature) -> dict[str, Any]:
    return {
        "by": signature.by.email,
        "at": signature.at.isoformat(),
        "content_sha256": signature.content_sha256,
        "fields": signature.fields,
        "wording": signature.wording,
    }


def _trail(version: Version) -> dict[str, Any]:
    steps = [
        {
            "step": decision.step,
            "name": decision.by.name_at(decision.at),
            "by": decision.by.email,
            "at": decision.at.isoformat(),
            "text": decision.text,
            "content_sha256": decision.content_sha256,
        }
        | ({"day": decision.day.isoformat()} if decision.day else {})
        for decision in decisions_seen_by(None, version)
    ]
    receipt = Receipt.objects.filter(version=version).first()
    return {"steps": steps, "receipt": receipt and _receipt(receipt)}


def _receipt(receipt: Receipt) -> dict[str, Any]:
    return {
        "reference": receipt.reference,
        "at": receipt.at.isoformat(),
        "due": receipt.due.isoformat(),
        "late": receipt.late,
        "company_delivers": receipt.version.company_delivers,
        "content_sha256": receipt.content_sha256,
        "audit_sha256": receipt.audit_sha256,
    }


def _attachments(version: Version) -> Iterator[Member]:
    """Those that appendix ข names, or one that it supersedes. The files of a recalled signature stay behind."""
    board = version.acknowledgement
    signed = [*board.superseded, board] if board else []
    for folder, signature in zip(layout.board_folders(len(signed)), signed, strict=True):
        for role in ("minutes", "seal"):
            if named := signature.content[role]:
                file = version.attachments.get(pk=named["id"]).file
                yield layout.user_member(folder + role, named["name"]), file.open()
