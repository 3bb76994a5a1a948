"""Downloading exports, and altering packages, for the tests."""

import io
import json
import struct
import warnings
import zipfile
import zlib
from datetime import date

from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfReader

from calc.canonical import fingerprint
from rbcweb.cli import main
from submissions.exports import keys, services
from submissions.models import Period
from submissions.workflow import signing
from submissions.workflow.content import board_content
from tests.submissions.world import fresh, proof


def body(response):
    return b"".join(response.streaming_content)


def exported(actor, version, what, language="en"):
    export = services.request_export(actor=actor, version_id=version.pk, what=what, language=language)
    return body(services.open_export(actor=actor, export_id=export.pk))


def pages(pdf):
    return [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]


def members(package):
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zip_of(pairs):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive, warnings.catch_warnings(action="ignore"):  # of a doubled name
        for name, content in pairs:
            archive.writestr(name, content)
    return data.getvalue()


def red_png():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header, pixels = struct.pack(">IIBBBBB", 8, 8, 8, 2, 0, 0, 0), (b"\0" + b"\xb0\x20\x20" * 8) * 8
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(pixels)) + chunk(b"IEND", b"")


def acknowledge(world, version, seal):
    Period.objects.update(board_due=date(2026, 12, 31))
    minutes = SimpleUploadedFile("รายงานการประชุม.pdf", b"%PDF-1.7 minutes")
    meeting = signing.BoardMeeting(
        "7/2569", date(2026, 8, 3), "4.2", "ผลการประเมินเงินกองทุน", minutes, SimpleUploadedFile("seal.png", seal)
    )
    seen = fingerprint(board_content(fresh(version)))
    return signing.acknowledge(actor=world.ceo, version_id=version.pk, seen=seen, proof=proof(), meeting=meeting)


def verifier(folder, capsys):
    """Runs `rbcweb verify --json` on a package's bytes, with the site's keys unless `pem` says otherwise."""

    def verify(package, pem=None):
        (folder / "package.zip").write_bytes(package)
        (folder / "keys.pem").write_text(pem or keys.public_keys())
        key = [] if pem == "" else ["--key", str(folder / "keys.pem")]
        capsys.readouterr()
        status = main(["verify", str(folder / "package.zip"), "--json", *key])
        verdict = json.loads(capsys.readouterr().out)
        assert status == (0 if verdict["ok"] else 1)
        return verdict

    return verify


def failed(verdict):
    return {name for name in ("hashes", "signer", "recomputation") if not verdict[name]["ok"]}
