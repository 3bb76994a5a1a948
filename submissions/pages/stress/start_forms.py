"""The plan of a stress test, as a form. The calculation's checks hold the rules, and each finding goes to its field."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl
from django import forms
from django.utils.translation import gettext as _

from calc.findings import Finding
from calc.life.supplied import CURVES
from calc.life.supplied import SPEC as CURVE_SPEC
from calc.samples.build import FIRST_ROW
from calc.tables.data import SETTINGS, Return
from calc.tables.life import LIFE
from calc.tables.schema import Column
from calc.tables.stress import PLAN, PLAN_LINES, SCENARIOS, STRESS, TRADES
from submissions.kinds.stress.starting import Planned, curve_rows
from submissions.pages.grids import Grid, GridForm, Row, field_for, number_in, told, typed
from submissions.regulator.scenarios import Scenario, name_errors
from submissions.support.reports.words import say

KEYS = tuple(key for key in STRESS.settings if key not in LIFE.settings)
BASE = PLAN.column("base")

MOST_TRADES = 250
"""A longer list stays as its workbook had it, since a request may carry only so many fields."""


class CurveField(forms.CharField):
    """A term and a rate on each line, as two columns of a spreadsheet paste."""

    def __init__(self, label: str, rows: Sequence[Mapping[str, Any]]) -> None:
        lines = "\n".join(f"{typed(row['term_years'])}\t{typed(row['rate_pct'])}" for row in rows)
        super().__init__(label=label, required=False, initial=lines, widget=forms.Textarea(attrs={"rows": 6}))

    def clean(self, value: Any) -> dict[float, float]:
        rates: dict[float, float] = {}
        for number, line in enumerate(super().clean(value).splitlines(), start=1):
            try:
                rates |= _point(line, rates) if line.strip() else {}
            except forms.ValidationError as wrong:
                where = _("Line %(number)d:") % {"number": number}
                raise forms.ValidationError(f"{where} {wrong.messages[0]}") from wrong
        return rates


def _point(line: str, earlier: Mapping[float, float]) -> dict[float, float]:
    cells = re.split(r"\s*[,;]\s*|\s+", line.strip())
    if len(cells) != 2:
        raise forms.ValidationError(_("Give a term in years and a rate in percent, such as 10 2.45."))
    term, rate = (
        number_in(cells[0], CURVE_SPEC.column("term_years")),
        number_in(cells[1], CURVE_SPEC.column("rate_pct")),
    )
    if term in earlier:
        raise forms.ValidationError(_("An earlier row already has this."))
    return {term: rate}


@dataclass(frozen=True)
class Case:
    """A column of the plan. `slot` is its part of the fields' names, and `name` what the source called it."""

    slot: str
    title: str
    name: str | None


class PlanForm(GridForm):
    """The keys, the plan and the trades. By itself it has the base case alone, which is all that a roll takes."""

    def __init__(self, data: Any, ret: Return, keys: Sequence[Column], **options: Any) -> None:
        super().__init__(data, **options)
        self.ret, self.key_columns = ret, keys
        self.cases: list[Case] = []
        self.places: dict[tuple[str | None, int | None, str | None], str] = {}
        for key in keys:
            self.fields[key.name] = field_for(key)
            self.initial[key.name] = ret.settings[key.name]
            self.places[SETTINGS, None, key.name] = key.name
        self.add_case(Case(BASE.name, say(BASE.label), BASE.name))
        if ret[TRADES.name].height <= MOST_TRADES:
            self.add_table(TRADES, ret[TRADES.name].to_dicts(), spare=3)
            for index in range(self.lengths[TRADES.name]):
                self.fields[f"trades-{index}-asset"].widget.attrs["list"] = "holdings"

    def add_case(self, case: Case) -> None:
        self.cases.append(case)
        known = {row["line"]: row.get(case.name or "") for row in self.ret[PLAN.name].to_dicts()}
        for line, label in PLAN_LINES.items():
            self.add_cell(f"plan-{line}-{case.slot}", BASE, f"{say(label)}, {case.title}", known.get(line))

    def key_fields(self) -> list[forms.BoundField]:
        return [self[key.name] for key in self.key_columns]

    def plan_grid(self) -> Grid:
        rows = [
            (say(label), [self[f"plan-{line}-{case.slot}"] for case in self.cases])
            for line, label in PLAN_LINES.items()
        ]
        return Grid(["", *(case.title for case in self.cases)], rows)

    def trades_grid(self) -> Grid | None:
        return self.grid(TRADES) if TRADES.name in self.lengths else None

    def clean(self) -> None:
        self.tables: dict[str, list[Row]] = {PLAN.name: self.plan_rows({BASE.name: BASE.name})}
        if TRADES.name in self.lengths:
            self.take(TRADES.name, self.cleaned_rows(TRADES))

    def take(self, table: str, rows: Mapping[int, Row]) -> None:
        self.tables[table] = list(rows.values())
        for number, (index, row) in enumerate(rows.items(), start=FIRST_ROW):
            self.places |= {(table, number, column): f"{table}-{index}-{column}" for column in row}

    def plan_rows(self, slots: Mapping[str, str]) -> list[Row]:
        """`slots` gives each column's slot. A blank base is 0, as a line left out of a file is."""
        rows = []
        for number, line in enumerate(PLAN_LINES, start=FIRST_ROW):
            fields = {name: f"plan-{line}-{slot}" for name, slot in slots.items()}
            self.places |= {(PLAN.name, number, name): field for name, field in fields.items()}
            given = {name: self.cleaned_data.get(field) for name, field in fields.items()}
            rows.append({"line": line, BASE.name: 0.0} | {k: v for k, v in given.items() if v is not None})
        return rows

    def planned(self) -> Planned:
        given = ((key, self.cleaned_data[key.name]) for key in self.key_columns)
        return Planned({key.name: key.default if value in (None, "") else value for key, value in given}, self.tables)

    def place(self, errors: Iterable[Finding]) -> list[Finding]:
        """Show each error beside its field. Returns those that concern no field here."""
        elsewhere = []
        for finding in errors:
            row = None if finding.table == SETTINGS else finding.row
            if field := self.places.get((finding.table, row, finding.column)):
                self.add_error(field, told(finding))
            else:
                elsewhere.append(finding)
        if elsewhere:
            self.add_error(None, _("The return has errors, which are listed below. Nothing was changed."))
        return elsewhere


class StressForm(PlanForm):
    """Adds a column for each scenario, the company's own scenarios, and the curves that the exercise leaves open."""

    def __init__(self, data: Any, ret: Return, exercise: Sequence[Scenario], **options: Any) -> None:
        super().__init__(data, ret, KEYS, **options)
        self.exercise = {scenario.name: scenario for scenario in exercise}
        own = [row for row in ret[SCENARIOS.name].to_dicts() if row["id"] not in self.exercise]
        self.add_table(SCENARIOS, own, spare=1)
        for index, scenario in enumerate(exercise):
            self._add_scenario(Case(f"set{index}", scenario.title, scenario.name), curve=not scenario.has_curve)
        for index in range(self.lengths[SCENARIOS.name]):
            title = _("Your scenario %(number)d") % {"number": index + 1}
            self._add_scenario(Case(f"own{index}", title, own[index]["id"] if index < len(own) else None), curve=True)

    def _add_scenario(self, case: Case, *, curve: bool) -> None:
        self.add_case(case)
        if curve:
            rows = curve_rows(self.ret, pl.col("curve") == (case.name or ""))
            self.fields[f"curve-{case.slot}"] = CurveField(_("Curve: %(name)s") % {"name": case.title}, rows)

    def scenarios_grid(self) -> Grid:
        return self.grid(SCENARIOS)

    def curve_fields(self) -> list[forms.BoundField]:
        return [self[name] for name, field in self.fields.items() if isinstance(field, CurveField)]

    def clean(self) -> None:
        super().clean()
        own = self.cleaned_rows(SCENARIOS)
        self.take(SCENARIOS.name, own)
        slots = {name: f"set{index}" for index, name in enumerate(self.exercise)}
        for index in range(self.lengths[SCENARIOS.name]):
            name, field = own.get(index, {}).get("id"), f"{SCENARIOS.name}-{index}-id"
            if name in self.exercise:
                self.add_error(field, _("The exercise already has a scenario of this name."))
            elif name:
                for error in name_errors(name):
                    self.add_error(field, told(error))
                slots[name] = f"own{index}"
            elif index not in own and self._is_filled(f"own{index}"):
                self.add_error(field, _("Name this scenario, or clear its column of the plan and its curve."))
        if not self.errors:
            self.tables[PLAN.name] = self.plan_rows({BASE.name: BASE.name} | slots)
        self.tables[CURVES] = self._curves(slots)

    def _is_filled(self, slot: str) -> bool:
        return any(self.data.get(name, "").strip() for name in self.fields if name.endswith(f"-{slot}"))

    def _curves(self, slots: Mapping[str, str]) -> list[Row]:
        """The source's other curves, then those entered here."""
        asked = {name: f"curve-{slot}" for name, slot in slots.items() if f"curve-{slot}" in self.fields}
        replaced = [case.name for case in self.cases if case.name and f"curve-{case.slot}" in self.fields]
        rows = curve_rows(self.ret, ~pl.col("curve").is_in([*asked, *replaced]))
        for name, field in asked.items():
            if self.cleaned_data.get(field) == {}:
                self.add_error(field, _("This scenario needs a yield curve."))
            for term, rate in self.cleaned_data.get(field, {}).items():
                self.places |= {(CURVES, FIRST_ROW + len(rows), each.name): field for each in CURVE_SPEC.columns}
                rows.append({"curve": name, "term_years": term, "rate_pct": rate})
        return rows
