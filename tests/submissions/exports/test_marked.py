import io

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from submissions.exports.services import open_export, request_export
from submissions.models import AuditEvent, State
from submissions.support.refusal import Refused
from tests.submissions.world import SMALL, life_file


def opened(response):
    return load_workbook(io.BytesIO(response.getvalue()))


def test_an_invalid_version_is_marked_in_the_readers_language(world, browse):
    version = world.upload(life_file(capital="lots", name="ไตรมาส 2.zip"))
    client, asking = browse(world.preparer, "th"), reverse("marked_workbook", args=[version.pk])
    assert version.state == State.INVALID
    assert asking in client.get(version.get_absolute_url()).text
    page = client.post(asking, follow=True)
    export = version.exports.get()
    link = reverse("export_file", args=[export.pk])
    assert link in page.text
    assert export.file_name == "ไตรมาส 2-findings-th.xlsx"
    assert "ค่านี้ไม่ใช่ตัวเลข" in opened(client.get(link))["capital"]["B2"].comment.text
    assert AuditEvent.objects.filter(action="download.marked").count() == 1
    assert browse(world.other_preparer).get(link).status_code == 404


@pytest.mark.slow
def test_warnings_are_marked_and_other_exports_stand_beside_them(world, browse):
    version = world.upload(life_file(capital="1000\nTotal,1000"))
    page = browse(world.preparer).get(reverse("warnings", args=[version.pk]))
    assert reverse("marked_workbook", args=[version.pk]) in page.text
    asker = {"actor": world.preparer, "version_id": version.pk}
    wanted = [("marked", "en"), ("workbook", "en"), ("marked", "th")]
    exports = [request_export(what=what, language=language, **asker) for what, language in wanted]
    marked, _results, _thai = (opened(open_export(actor=world.preparer, export_id=each.pk)) for each in exports)
    assert marked.sheetnames == ["findings", *SMALL]
    assert "Warning: This row looks like a total" in marked["capital"]["A3"].comment.text


def test_there_is_nothing_to_mark_before_the_file_is_read(world, broker):
    broker.hold = True
    with pytest.raises(Refused, match="no errors or warnings"):
        request_export(actor=world.preparer, version_id=world.upload().pk, what="marked", language="en")
