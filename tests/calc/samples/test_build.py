from datetime import date

import polars as pl
import pytest

from calc.samples.build import build_return
from calc.tables.life import LIFE

SETTINGS = {"company": "Example Life", "valuation_date": "2024-12-31", "total_assets": 100}
ASSETS = [
    {"id": "a", "category": "bond", "value": 1, "maturity_date": "2030-06-30", "issue_ratings": "TRIS:AA; SP:A"},
    {"id": "b", "category": "cash", "value": 2, "currency": "USD", "encumbered": True},
]


@pytest.mark.parametrize("form", [list, pl.DataFrame])
def test_rows_are_typed_numbered_and_given_their_defaults(form):
    ret = build_return(LIFE, SETTINGS, assets=form(ASSETS))
    assert ret["assets"].select("row", "currency", "encumbered", "maturity_date", "issue_ratings").rows() == [
        (2, "THB", False, date(2030, 6, 30), "TRIS:AA;SP:A"),
        (3, "USD", True, None, None),
    ]
    assert all(dict(ret[table.name].schema) == table.dtypes for table in LIFE.tables)
    assert ret["reinsurance"].is_empty()


def test_settings_are_typed_and_given_their_defaults():
    settings = build_return(LIFE, SETTINGS).settings
    assert [settings[key] for key in ("kind", "valuation_date", "unit", "rules")] == [
        "life",
        date(2024, 12, 31),
        "baht",
        None,
    ]


@pytest.mark.parametrize(
    ("settings", "tables"),
    [
        ({"typo": 1}, {}),
        ({}, {"typo": []}),
        ({}, {"assets": [{"typo": 1}]}),
        ({}, {"assets": pl.DataFrame({"typo": [1]})}),
    ],
)
def test_a_misspelt_name_is_not_dropped(settings, tables):
    with pytest.raises(KeyError, match="typo"):
        build_return(LIFE, SETTINGS | settings, **tables)
