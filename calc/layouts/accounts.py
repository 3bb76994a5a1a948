"""A ledger's accounts, totalled by prefix."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import polars as pl

from calc.findings import Finding
from calc.layouts import faults
from calc.layouts.codes import matched, note_unmapped
from calc.layouts.controls import Controls, agree, amount
from calc.layouts.records import Records
from calc.layouts.rows import Maker
from calc.layouts.values import NO_TABLE, Filler, made_from
from calc.layouts.vocabulary import Accounts, AccountTotal, Layout, Rows, Value
from calc.tables.data import Table
from calc.tables.origins import Agreement, Place
from calc.tables.parsing import faults as cell_faults
from calc.tables.schema import ROW, TableSpec, Type
from calc.text import Text

_TOTAL, _BALANCE = " total", " balance"


@dataclass(frozen=True)
class Claim:
    """What a ledger says that other layouts' rows come to, in its own unit."""

    layout: Layout
    total: AccountTotal
    stated: float
    place: Place

    def against(self, found: float, rows: int) -> tuple[Agreement, list[Finding]]:
        prefixes, layouts = ", ".join(self.total.prefixes), self.total.agrees_with
        agrees, place = agree(self.layout, self.stated, found, rows), self.place
        fault = faults.LEDGER_DIFFERS.saying(
            prefixes=prefixes, stated=amount(self.stated), layouts=", ".join(layouts), found=amount(found)
        )
        findings = [] if agrees else [fault.at(sheet=place.sheet, row=place.row, cell=place.cell)]
        return Agreement(prefixes, self.stated, found, agrees, place.cell, layouts), findings


def as_rows(accounts: Accounts, total: AccountTotal) -> Rows:
    balance = replace(accounts.balance, times=accounts.balance.times * total.times)
    constants = {name: Value(constant=text) for name, text in total.with_.items()}
    return Rows(total.table or "", columns={total.column or "": balance, **constants})


def totalled(
    records: Records, accounts: Accounts, specs: Mapping[str, TableSpec], maker: Maker, controls: Controls
) -> Iterator[Table | Claim]:
    records = _with_totals(records, accounts)
    for index, total in enumerate(accounts.totals):
        if total.leave_out:
            mask = (records.frame[_TOTAL] == index).fill_null(False)
            controls.leave_out(records, mask, Text.same(total.leave_out))
    records = _with_balances(records, accounts, maker)
    if (strange := records.frame[_TOTAL].is_null()).any():
        note_unmapped(records.where(strange), accounts.column, faults.UNMAPPED_ACCOUNT, maker.unmapped, maker.report)
        controls.leave_out(records, strange, faults.UNMAPPED)
        maker.report.whole = False
    sound = records.where(records.frame[_BALANCE].is_not_null())
    for index, total in enumerate(accounts.totals):
        if total.also:
            its = sound.where(matched(sound.texts(accounts.column), total.prefixes, "prefix").is_not_null())
            its = its.where(~its.frame[_TOTAL].is_in(_left_out_of(total, accounts)).fill_null(False))
        else:
            its = sound.where((sound.frame[_TOTAL] == index).fill_null(False))
        if total.agrees_with and not records.frame[_BALANCE].has_nulls():
            yield _claim(its, accounts, total)
        elif total.table and not total.agrees_with and len(its):
            yield maker.table(its, as_rows(accounts, total), specs[total.table], totalled=True)


def _left_out_of(also: AccountTotal, accounts: Accounts) -> list[int]:
    """The positions of the totals that leave accounts out, but for those whose prefixes `also` repeats."""
    return [at for at, each in enumerate(accounts.totals) if each.leave_out and set(each.prefixes) - set(also.prefixes)]


def _with_totals(records: Records, accounts: Accounts) -> Records:
    """With the position of the total that has each account's longest prefix."""
    owners = [(prefix, at) for at, total in enumerate(accounts.totals) if not total.also for prefix in total.prefixes]
    positions = matched(records.texts(accounts.column), [prefix for prefix, _ in owners], "prefix")
    totals = pl.Series([at for _, at in owners], dtype=pl.Int64).gather(positions) if owners else positions
    return records.with_columns(totals.alias(_TOTAL))


def _with_balances(records: Records, accounts: Accounts, maker: Maker) -> Records:
    name = next(accounts.balance.headings(), accounts.column)
    filler = Filler.of_source(records, name, Type.NUMBER, maker.day, maker.report)
    balances = filler.numbers(accounts.balance)
    filler.refuse(balances.is_null(), made_from(accounts.balance), cell_faults.BLANK)
    if balances.has_nulls():
        maker.report.whole = False
    elif accounts.balanced and not agree(records.layout, 0, gap := float(balances.sum()), len(records)):
        maker.report.findings.append(faults.UNBALANCED.saying(found=amount(abs(gap))).at(sheet=records.name))
    return records.with_columns(balances.alias(_BALANCE))


def _claim(records: Records, accounts: Accounts, total: AccountTotal) -> Claim:
    table = records.table(NO_TABLE, {_BALANCE: made_from(accounts.balance)})
    place = table.place(records.frame[ROW][0] if len(records) else None, _BALANCE)
    return Claim(records.layout, total, float(records.frame[_BALANCE].sum()) * total.times, place)
