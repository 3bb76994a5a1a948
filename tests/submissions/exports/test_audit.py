from io import BytesIO

import openpyxl

from submissions.models import AuditEvent, Export


def test_the_audit_workbook_is_prepared_on_its_page_and_marked(world, browse):
    version, preparer = world.upload(), browse(world.preparer)
    page = f"/filings/{version.pk}/analysis/audit/"
    assert preparer.post(page, {"language": "th"}).url == page
    address = f"/exports/{Export.unscoped.get(what='audit').pk}/file/"
    for offering in (page, f"/filings/{version.pk}/downloads/"):
        assert address in preparer.get(offering).text

    response = preparer.get(address)
    assert "DRAFT-EXL-LIFE-20260630-1-audit-th.xlsx" in response["Content-Disposition"]
    book = openpyxl.load_workbook(BytesIO(b"".join(response.streaming_content)))
    assert {sheet["A1"].value for sheet in book} == {"DRAFT"}
    assert book["อัตราส่วน"]["B5"].value == "=100*capital_available/capital_required"
    assert AuditEvent.objects.filter(action="download.audit").count() == 1
    assert browse(world.other_preparer).get(address).status_code == 404
