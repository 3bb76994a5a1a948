"""Third-quarter figures, rolled to the year's end so that a stress test can start from them."""

from dataclasses import replace
from datetime import date

import polars as pl

from calc import life
from calc.findings import InvalidReturn, error, refuse_errors
from calc.life.dates import add_months, months_after
from calc.rulebooks.book import Rulebook
from calc.stress.books import banked, overdraft
from calc.stress.checks import check
from calc.stress.curves import CURVES, IN_HISTORY
from calc.stress.year_end import base_case
from calc.stress.yields import Sensitivity
from calc.tables.data import Return, Table
from calc.tables.life import LIFE
from calc.tables.owners import owned_tables
from calc.tables.schema import ROW

_MONTHS = 3

NOT_THIRD_QUARTER = error(
    "not_third_quarter",
    (
        "Only a return valued on 30 September is rolled to the year's end.",
        "ประมาณการถึงสิ้นปีได้เฉพาะรายงาน ณ วันที่ 30 กันยายน",
    ),
    ("Check the valuation date.", "โปรดตรวจสอบวันที่ประเมิน"),
)
NO_CASH = error(
    "cash_overdrawn",
    (
        "The quarter's plan and trades overdraw the baht cash by {short:,.2f}.",
        "แผนและการซื้อขายของไตรมาสใช้เงินสดสกุลบาทเกินที่มีอยู่ {short:,.2f}",
    ),
    ("Add sales to trades, or buy less.", "เพิ่มรายการขายในตาราง trades หรือลดรายการซื้อ"),
)


def as_life(ret: Return) -> Return:
    """The life return inside a stress test."""
    settings = {column.name: ret.settings[column.name] for column in LIFE.settings}
    return replace(
        ret, schema=LIFE, settings=settings, tables={spec.name: ret.tables[spec.name] for spec in LIFE.tables}
    )


def roll_to_year_end(ret: Return, rulebook: Rulebook) -> Return:
    """The base case of a one-quarter plan, as a life return dated 31 December. Raises InvalidReturn."""
    day = ret.valuation_date
    wrong_day = [] if (day.month, day.day) == (9, 30) else [ret.at_setting("valuation_date", NOT_THIRD_QUARTER)]
    refuse_errors([*wrong_day, *check(ret)])
    closed = base_case(Sensitivity(life.prepare(ret, rulebook)), quarters=1).ret
    if short := overdraft(closed):  # a return may not list negative cash
        raise InvalidReturn([ret.tables["plan"].at(None, None, NO_CASH.saying(short=short))])
    curves = pl.concat([closed[CURVES], ret[CURVES].filter(~IN_HISTORY)])
    rolled = _redated(as_life(banked(closed).with_rows(yield_curves=curves)), add_months(day, _MONTHS))
    tables = {name: _renumbered(table) for name, table in rolled.tables.items()}
    return Return(LIFE, rolled.settings, tables)


def _redated(ret: Return, day: date) -> Return:
    """Every date moves with the valuation date, so that remaining terms and the hedge's record stay as they are."""
    later = {
        table.spec.name: table.rows.with_columns(months_after(pl.col(pl.Date), _MONTHS))
        for table in (ret.tables["assets"], *owned_tables(ret, "assets"))
    }
    weeks = ret["hedge_returns"].with_columns(pl.col("week_ending") + (day - ret.valuation_date))
    return ret.with_rows(**later, hedge_returns=weeks).with_settings(valuation_date=day)


def _renumbered(table: Table) -> Table:
    return Table(table.spec, table.rows.with_columns(pl.int_range(2, pl.len() + 2).alias(ROW)), table.spec.name)
