import pytest
from django.urls import reverse
from django.utils import translation

from calc.kinds import calculate_filed, kind_of, read_filed
from submissions.exports.document import Document
from submissions.kinds.group.kind import headline
from submissions.kinds.group.ratios import tightest
from submissions.kinds.group.report import report
from submissions.support.reports.blocks import Value
from submissions.workflow.content import result_of
from tests.submissions.kinds.group.small import TABLES, group_file


def shown(grid):
    return [[cell.shown if isinstance(cell, Value) else cell for cell in row.cells] for row in grid.rows]


def sections(version):
    with translation.override("en"):
        return {section.slug: section.blocks for section in report(result_of(version))}


@pytest.mark.parametrize(
    ("options", "name", "ratio", "status"),
    [
        pytest.param({"t2": 0}, "Total capital ratio, Full", "10.64%", "watch", id="1,011 of 9,500"),
        pytest.param({"cet1": 799.01}, "Tier 1 ratio, Full", "8.5001%", "adequate", id="just above the buffer"),
        pytest.param({"cet1": 799}, "Tier 1 ratio, Full", "8.50%", "watch", id="on the buffer"),
        pytest.param({"cet1": 561.5, "t2": 900}, "Tier 1 ratio, Full", "6.00%", "watch", id="on the minimum"),
        pytest.param(
            {"cet1": 561.49, "t2": 900}, "Tier 1 ratio, Full", "5.9999%", "breach", id="total of 15% is no help"
        ),
        pytest.param(
            {"exposures": TABLES["exposures"].replace("S,1000", "S,100")},
            *("Tier 1 ratio, Solo", "11.59%", "adequate"),
            id="1,008.5 of 8,700, where Full has 8,600",
        ),
    ],
)
def test_the_headline_is_the_ratio_with_the_least_margin(tmp_path, options, name, ratio, status):
    path = tmp_path / "group.zip"
    path.write_bytes(group_file(**options).read())
    ret = read_filed(path)
    result = calculate_filed(ret, {}, kind_of(ret).rulebook(ret, None))
    chosen = headline(result)
    assert (chosen.name["en"], chosen.shown, chosen.status) == (f"{name} Consolidation", ratio, status)
    assert tightest(result.figures).status == status


def test_the_report_shows_the_working_and_every_link_in_it_opens(group, browse):
    version = group.upload(group_file())
    blocks = sections(version)
    assert shown(blocks["overview"][1]) == [
        ["CET1 ratio, Solo Consolidation", "11.49%", "4.50%", "7.00%", "4.49%", "Adequate"],
        ["Tier 1 ratio, Solo Consolidation", "11.59%", "6.00%", "8.50%", "3.09%", "Adequate"],
        ["Total capital ratio, Solo Consolidation", "17.37%", "8.50%", "11.00%", "6.37%", "Adequate"],
        ["CET1 ratio, Full Consolidation", "10.53%", "4.50%", "7.00%", "3.53%", "Adequate"],
        ["Tier 1 ratio, Full Consolidation", "10.62%", "6.00%", "8.50%", "2.12%", "Adequate"],
        ["Total capital ratio, Full Consolidation", "15.91%", "8.50%", "11.00%", "4.91%", "Adequate"],
    ]
    assert shown(blocks["capital"][-1])[-1][1] == "1,511.00"
    assert shown(blocks["rwa"][0])[-1][1:3] == ["8,700.00", "9,500.00"]
    assert shown(blocks["nci"][1])[-1][2:] == ["Total capital", "100.00", "20.00", "11%", "55.00", "9.00", "11.00"]
    broker = [shown(grid)[0] for grid in blocks["holdings"]]
    assert [(row[0], row[3], row[-1]) for row in broker] == [
        ("H2: Head Bank → Broker", "200.00", "3"),
        ("H2: Head Bank → Broker", "0.00", "3"),
    ]
    source = blocks["holdings"][0].rows[0].cells[1].source
    assert "H2" in browse(group.compliance).get(reverse("source", args=[version.pk, *source])).text
    assert "Head Bank: Inside Solo; Leasing: Inside Solo; Broker: Inside Full only" in blocks["ownership"][0].svg

    result = result_of(version)
    rows = [row for section in blocks.values() for block in section for row in getattr(block, "rows", ())]
    assert {cell.key for row in rows for cell in row.cells if isinstance(cell, Value)} - {""} <= set(result.trails)
    assert Document(result).figure_value(result.node("solo.cet1_ratio_pct")).thresholds == (4.5, 7)
    page = browse(group.compliance, "th").get(reverse("review", args=[version.pk])).text
    assert "อัตราส่วนเงินกองทุนชั้นที่ 1 ระดับ Full Consolidation" in page


@pytest.mark.slow
def test_a_credit_foncier_group_has_only_total_capital_and_its_phased_buffer_is_not_rounded(group, browse):
    # Its minority's 20 counts in full: 1,520 over 8,700 and over 9,500. The buffer was 1.875% in 2020.
    version = group.upload(group_file(business="credit_foncier", day="2020-12-31"))
    assert [row[:4] for row in shown(sections(version)["overview"][1])] == [
        ["Total capital ratio, Solo Consolidation", "17.47%", "8.50%", "10.375%"],
        ["Total capital ratio, Full Consolidation", "16.00%", "8.50%", "10.375%"],
    ]
    assert "Tier 1 ratio" not in browse(group.compliance).get(reverse("review", args=[version.pk])).text


@pytest.mark.slow
def test_a_systemic_buffer_is_in_the_table_and_traces_to_its_cell(group, browse):
    keys = TABLES["return"].format(day="2026-06-30", business="bank") + "systemic_buffer_pct,1\n"
    version = group.upload(group_file(**{"return": keys}))
    table = sections(version)["overview"][1]
    assert [row[3] for row in shown(table)] == ["8.00%", "9.50%", "12.00%"] * 2
    assert "a systemic buffer of 1%" in table.note
    assert table.note.endswith(", B7).")
    page = browse(group.compliance).get(reverse("figure", args=[version.pk, "full.required.total_pct"]))
    assert "Systemic buffer" in page.text
    assert "systemic_buffer_pct" in page.text


def test_a_result_that_was_stored_before_the_systemic_buffer_has_its_table(group):
    result = result_of(group.upload(group_file()))
    del result.calculation.details["systemic_buffer_pct"]
    with translation.override("en"):
        assert "systemic" not in report(result)[0].blocks[1].note
