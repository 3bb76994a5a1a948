import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.files.uploadhandler import TemporaryFileUploadHandler
from django.urls import reverse

from rbcweb.cli import main
from submissions.middleware import LIMITS
from submissions.models import Version
from submissions.regulator.supplies import curves_in
from submissions.storage import sizes
from submissions.support.refusal import TooLarge

MB = 2**20
SAID = "The file is larger than 100 MB.", "Remove pictures and other sheets, or send a zip of CSV files."


def announce(client, url, size):
    """A request that declares `size`. Returns the answer, and how much of the body was read to give it."""
    body = io.BytesIO(b"the start of a large file")
    meta = {"CONTENT_LENGTH": str(size), "CONTENT_TYPE": "multipart/form-data; boundary=x", "wsgi.input": body}
    return client.generic("POST", url, **meta), body.tell()


def test_a_declared_size_is_refused_unread_and_in_the_same_words_everywhere(world, browse, tmp_path, capsys):
    client = browse(world.preparer)
    for route, media_type in (("upload", "text/html"), ("api:filings", "application/json")):
        answer, read = announce(client, reverse(route), 104 * MB)
        assert (answer.status_code, read) == (413, 0)
        assert answer["Content-Type"].startswith(media_type)
        assert " ".join(SAID) in answer.getvalue().decode()
    with (tmp_path / "large.xlsx").open("wb") as file:
        file.truncate(100 * MB + 1)
    assert main(["calc", file.name]) == 1
    printed = capsys.readouterr().err
    assert all(sentence in printed for sentence in SAID)
    assert f'data-largest="{100 * MB}" data-refusal="{" ".join(SAID)}"' in client.get(reverse("upload")).text


def test_curves_have_a_far_smaller_limit(world, browse):
    answer, _ = announce(browse(world.regulator_admin), reverse("period_curves", args=[1]), 6 * MB)
    assert "larger than 2 MB" in answer.getvalue().decode()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("yield_curves.csv", b"\n" * (20 * MB + 1))
    with pytest.raises(TooLarge, match="more than 20 MB"):
        curves_in(packed.getvalue(), "curves.zip", None)


@pytest.mark.parametrize(("size", "kept"), [(MB, True), (MB + 1, False), (3 * MB, False)])
def test_no_more_than_the_limit_reaches_the_disk(world, broker, browse, monkeypatch, settings, size, kept):
    broker.hold, settings.FILE_UPLOAD_MAX_MEMORY_SIZE = True, 0
    monkeypatch.setattr(sizes, "RETURN", sizes.Limit(1))
    monkeypatch.setitem(LIMITS, "upload", sizes.RETURN)
    written, write = [], TemporaryFileUploadHandler.receive_data_chunk
    monkeypatch.setattr(
        TemporaryFileUploadHandler,
        "receive_data_chunk",
        lambda handler, data, start: written.append(len(data)) or write(handler, data, start),
    )
    page = browse(world.preparer).post(reverse("upload"), {"file": SimpleUploadedFile("a.xlsx", b"x" * size)})
    assert 0 < sum(written) <= MB
    assert Version.unscoped.exists() == kept
    assert ("The file is larger than 1 MB." in page.text) != kept
