"""A character that XML forbids, pasted in from a word processor, spoils nothing that we write."""

import io
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest

from submissions.models import Company
from submissions.support.reports import svg
from tests.submissions.exports.packages import exported, pages
from tests.submissions.world import POLICIES, SMALL, life_file

ODD = "a\x0b\x01\uffffb"


@pytest.mark.slow
def test_every_workbook_is_well_formed_and_the_report_is_typeset(world):
    tables = {
        name: text.replace("\nterm,", f"\n{ODD},").replace(",term,", f",{ODD},") for name, text in POLICIES.items()
    }
    version = world.upload(life_file(**tables, assets=SMALL["assets"].replace("Siam Widgets", f"<r>{ODD}</r>")))
    Company.objects.update(name_en=f"Example {ODD}")
    for what in ("workbook", "audit", "marked"):
        with ZipFile(io.BytesIO(exported(world.preparer, version, what))) as book:
            for part in (name for name in book.namelist() if not name.endswith(".png")):
                ElementTree.fromstring(book.read(part))
    assert "Example a" in pages(exported(world.ceo, version, "report"))[0]


def test_a_drawing_is_well_formed():
    drawn = svg.drawing(9, 9, ODD, svg.label(ODD, 0, 0), svg.shape("title", ODD, id=ODD))
    assert [each.text for each in ElementTree.fromstring(drawn)] == ["ab", "a\ufffd\ufffd\ufffdb"]
