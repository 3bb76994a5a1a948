from xml.etree import ElementTree

import pytest
from django.utils import translation

from submissions.kinds.group.chart import TALLEST, ownership_sheets
from submissions.kinds.group.ownership import members
from submissions.support.reports.svg import wrapped

LONG = "บริษัทหลักทรัพย์จัดการกองทุนรวมเพื่อการพัฒนาโครงสร้างพื้นฐานและอสังหาริมทรัพย์แห่งประเทศไทย"
WHY = {"en": "Because.", "th": "เนื่องจาก"}


def entity(code, name=None, role="member", full=True):
    about = {"role": role, "solo": role == "parent", "full": full, "why_solo": WHY, "why_full": WHY, "clause": ""}
    return {"id": code, "name": name or code, **about}


def stakes(*held):
    return [{"holder": holder, "issuer": issuer, "share_pct": share} for holder, issuer, share in held]


def test_circular_holdings_draw_each_entity_once_and_name_every_holder():
    entities = [entity("A"), entity("B"), entity("P", role="parent"), entity("X", full=False), entity("Y", full=False)]
    held = stakes(("P", "A", 60), ("A", "B", 70), ("B", "A", 30), ("B", "P", 5), ("X", "Y", 50), ("Y", "X", 50))
    assert [(each.id, each.under, each.depth, each.holders) for each in members(entities, held)] == [
        ("P", None, 0, "5% B"),
        ("A", "P", 1, "60% P · 30% B"),
        ("B", "A", 2, "70% A"),
        ("X", None, 0, "50% Y"),
        ("Y", "X", 1, "50% X"),
    ]


@pytest.mark.parametrize("holder_of", [lambda number: 0, lambda number: number - 1], ids=["a fan", "a chain"])
def test_forty_entities_with_long_names_fit_sheets_that_fit_a_page(holder_of):
    entities = [entity(str(n), f"<{n}> {LONG}", "member" if n else "parent") for n in range(40)]
    with translation.override("th"):
        tree = members(entities, stakes(*((str(holder_of(n)), str(n), 100) for n in range(1, 40))))
        sheets = [ElementTree.fromstring(sheet) for sheet in ownership_sheets(tree)]
    assert all(float(sheet.get("viewBox").split()[3]) <= TALLEST for sheet in sheets)
    names = [words.split()[0] for sheet in sheets for words in sheet.itertext() if words.startswith("<")]
    assert list(dict.fromkeys(names)) == [f"<{n}>" for n in range(40)]
    boxes = [box for sheet in sheets for box in sheet.findall("{*}g/{*}rect")]
    assert len(boxes) == 40
    assert min(float(box.get("width")) for box in boxes) > 250


@pytest.mark.parametrize("width", range(100, 200, 10))
def test_thai_wraps_without_losing_a_letter_or_parting_a_vowel_from_its_consonant(width):
    lines = wrapped(LONG, width, 14, 20)
    assert len(lines) > 2
    assert "".join(lines) == LONG
    assert not any(line[0] in "ะาำัิีึืุู่้๊๋์" or line[-1] in "เแโใไ" for line in lines)
    assert wrapped(LONG, width, 14, 2)[1].endswith("…")
