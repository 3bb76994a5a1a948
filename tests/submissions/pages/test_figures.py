import json
import re
from html import unescape

import polars as pl
import pytest
from django.urls import reverse

from calc.figures import NOT_FINITE
from calc.tables.data import Table
from submissions.storage import stored_rows
from tests.submissions.api.caller import Caller
from tests.submissions.world import life_file

ASSETS = """id,category,value,encumbered,provision
S1,equity.set,1500,,
S2,equity.set,500,no,0
C1,cash,38000,,
"""


def page(client, route, version, *more):
    return client.get(reverse(route, args=[version.pk, *more])).text


def row_page(client, version, row):
    """Each column's cell and value, as text."""
    rows = re.findall(
        r'<span class="hint">(\w+)</span></td>(.*?)</tr>', page(client, "source", version, "assets", row), re.S
    )
    return {name: " ".join(unescape(re.sub("<[^>]+>", " ", rest)).split()) for name, rest in rows}


def test_a_ratio_just_below_the_level_is_nowhere_shown_as_on_it(world, browse):
    version, client = world.upload(life_file(capital=699.99)), browse(world.preparer)  # 699.99 / 500
    assert '<p class="big">139.998%' in page(client, "figure", version, "car_pct")
    assert re.search(r"car_pct/.{0,200}139\.998%", page(client, "figures", version), re.S)
    assert '<p class="big">140.00%' in page(client, "figure", version, "supervisory_level_pct")


@pytest.mark.slow
def test_a_rows_page_tells_an_empty_cell_from_a_no_or_a_zero(world, browse, monkeypatch):
    monkeypatch.setattr(stored_rows, "CHUNK", 2)
    version, client = world.upload(life_file(assets=ASSETS)), browse(world.preparer)
    first, second, third = (row_page(client, version, row) for row in (2, 3, 4))
    assert (first["encumbered"], first["provision"]) == ("D2 Empty Taken as: No", "E2 Empty Taken as: 0")
    assert (second["encumbered"], second["provision"]) == ("D3 No", "E3 0")
    assert (third["encumbered"], third["unlawful"]) == ("D4 Empty Taken as: No", "– Not in the file Taken as: No")
    rows = [Caller(world.preparer).get(f"filings/{version.pk}/rows/assets/{row}/").json() for row in (2, 3)]
    assert [(row["encumbered"], row["provision"]) for row in rows] == [(False, 0)] * 2
    asked = {"value", "encumbered", "provision", "unlawful", "issuer"}
    assert [asked & set(row["defaulted"]) for row in rows] == [{"encumbered", "provision", "unlawful"}, {"unlawful"}]
    loaded = stored_rows.load(version).tables["assets"]
    assert [loaded.left_empty(row, "encumbered") for row in (2, 3, 4)] == [True, False, True]
    quoted = loaded.where(pl.col("provision") == 0, "provision", NOT_FINITE)
    assert [each.value for each in quoted] == [None, "0", None]
    assert list(stored_rows.source_row(version, "assets", 2)) == Table.empty(loaded.spec).rows.columns


def test_a_row_stored_by_1_0_0_does_not_claim_to_know(world, browse):
    version = world.upload(life_file(assets=ASSETS.replace("500,no", "500,yes")))
    for row in version.positions.all():
        row.data = json.dumps(stored_rows.source_row(version, row.table_name, row.row_number))
        row.save()
    for table in version.layout["tables"].values():
        del table["defaulted"]
    version.save()
    shown = [row_page(browse(world.preparer), version, row)["encumbered"] for row in (2, 3)]
    assert shown == ["D2 Empty, or No Taken as: No", "D3 Yes"]
    assert Caller(world.preparer).get(f"filings/{version.pk}/rows/assets/2/").json()["defaulted"] is None
    assert stored_rows.load(version)["assets"]["encumbered"].to_list() == [False, True, False]
