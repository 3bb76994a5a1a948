"""Whatever a position takes over from an earlier one, its figures and lines are those of a fresh calculation."""

from datetime import date

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from calc import life, stress
from calc.rulebooks.library import shipped
from calc.samples.life import sample_life


def assets(ret, **named):
    return ret.with_rows(assets=ret["assets"].with_columns(**named))


def scaled(ret, table, column, factor):
    return ret.with_rows(**{table: ret[table].with_columns(pl.col(column) * factor)})


CHANGES = {
    "share prices": lambda ret: stress.move_equities(ret, -30),
    "total assets": lambda ret: ret.with_settings(total_assets=ret.settings["total_assets"] / 20),
    "every value": lambda ret: scaled(ret, "assets", "value", 1.3),
    "face values": lambda ret: scaled(ret, "assets", "face_value", 0.5),
    "fund weights": lambda ret: scaled(ret, "fund_holdings", "weight_pct", 0.5),
    "recoverables": lambda ret: scaled(ret, "reinsurance", "recoverables", 3),
    "liability flows": lambda ret: scaled(ret, "liability_cash_flows", "net_75", 1.1),
    "capital": lambda ret: scaled(ret, "capital", "amount", 2),
    "ratings": lambda ret: stress.downgrade(ret, 4),
    "encumbrance": lambda ret: assets(ret, encumbered=pl.col("category") == "equity.set"),
    "values set aside": lambda ret: scaled(ret, "assets", "value", 0.9),
}


@pytest.mark.slow_except("rbc2")
@pytest.mark.parametrize("rules", ["rbc1", "rbc2"])
def test_a_chain_of_changes_gives_the_figures_of_fresh_calculations(rules):
    book, ret = shipped(rules), sample_life("Example Life", date(2025, 12, 31))
    position = life.prepare(ret, book)
    reused = life.assess(position)
    for name, change in CHANGES.items():
        before, ret = reused.figures, change(ret)
        position = life.prepare(ret, book, like=position)
        reused, fresh = life.assess(position), life.assess(life.prepare(ret, book))
        assert reused.figures == fresh.figures, name
        assert reused.figures != before, name
        assert {p.name for p in fresh.parameters} <= {p.name for p in reused.parameters}
    for key in ("credit.debt", "tca.deductions", "concentration.debt"):
        assert_frame_equal(reused.figure(key).lines.collect(), fresh.figure(key).lines.collect())
