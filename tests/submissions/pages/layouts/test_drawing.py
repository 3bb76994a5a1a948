"""The forms against the vocabulary, with no request: they can say all that it can, and they lose nothing."""

import json
from pathlib import Path

import pytest
from django.utils.datastructures import MultiValueDict

from calc.layouts import Layout, read_layouts, shipped
from calc.layouts.targets import specs_of
from calc.tables.life import LIFE
from submissions.pages.layouts import drawing
from submissions.pages.layouts.drafts import control_name, edited, facts, settled, shaped
from submissions.pages.layouts.offers import Offers
from submissions.pages.layouts.proposals import Proposals
from submissions.pages.layouts.shapes import LAYOUT, WAY
from submissions.pages.layouts.wording import statements
from submissions.pages.layouts.words import WORDS

RARE = Layout.from_yaml("""
name: rare words
file: points
optional: [Note]
blanks: ["-", n/a]
fill_down: [Plan]
tolerance: 0
unit: million
dated: {in: column, column: As of, take: valuation_date, days_early: 4}
leave_out:
  - {when: [{column: Status, is_not: [live, paid up]}, {column: Count, below: 1}], because: not in force}
look_ups: [{in: terms, by: Plan, columns: [Term], optional: true}]
tables:
  - table: policies
    when: [{column: Note, blank: false}]
    columns:
      id: {join: [Plan, {source: row}], with: ""}
      age: {sum: [Entry age, {whole_years: Months}]}
      term_years: {first: [Term, {years_until: Ends}, {constant: "99"}]}
    codes:
      - {column: Plan, match: suffix, map: {M: {sex: M, count: {column: Count, times: 2}}, F: {sex: F}}}
""")
OWN = read_layouts(Path(__file__).parents[3] / "own-files" / "layouts")
TABLES = specs_of(LIFE)


def controls(draft, layout):
    others = {"custodian": (), "deals": (), "terms": ["Term"]}
    offers = Offers([*layout.own_headings, "Term"], TABLES, others)
    nodes = [each for node in drawing.whole_form(draft, offers, {}, named=False) for each in node.walk()]
    return [each for each in nodes if each.name]


def offered(control):
    return [option.value for group in control.options.values() for option in group]


def at(data, path):
    for key in path:
        data = dict(enumerate(data) if isinstance(data, list) else data or {}).get(key)
    return data


def towards(goal, draft, control):
    """What a person who wants `goal` would enter in this control, if anything."""
    action, _, place = control.name.partition(":")
    wanted, held = at(goal, json.loads(place)), at(draft, json.loads(place))
    if wanted is None or action == "remove":
        return None
    if action == "name":
        lacking = (key for key in wanted if key not in (held or {}))
        return next((key for key in lacking if control.style == "text" or key in offered(control)), None)
    if action == "choose":
        return wanted[WAY] if wanted[WAY] in offered(control) else f"{wanted[WAY]}={wanted[wanted[WAY]]}"
    return "\n".join(wanted) if action == "lines" else "" if action == "add" else wanted


@pytest.mark.parametrize("layout", [*OWN, RARE], ids=lambda each: each.name)
def test_a_layout_is_made_from_nothing_with_only_the_controls_that_are_drawn(layout):
    goal, draft, before = shaped(layout.to_data()), {}, None
    in_file = {codes.column: {"": 1} for rows in layout.tables for codes in rows.codes if "" in codes.map}
    while draft != before:
        before, sent = draft, MultiValueDict()
        for control in controls(draft, layout):
            entered = towards(goal, draft, control)
            if entered is not None and (control.style != "select" or entered in offered(control)):
                sent.appendlist(control.name, entered)
        draft = edited(draft, sent)
        Proposals().meet(draft, in_file, TABLES)
    assert Layout.from_data(settled(draft)) == layout


@pytest.mark.parametrize("layout", [*OWN, RARE, *shipped()], ids=lambda each: each.name)
def test_a_form_that_is_sent_untouched_changes_nothing_and_stays_within_djangos_limit(layout, settings):
    draft, sent = shaped(layout.to_data()), MultiValueDict()
    for control in controls(draft, layout):
        if control.style == "select":
            sent.appendlist(control.name, control.value if control.value in offered(control) else offered(control)[0])
        elif control.style == "tick":
            sent.setlist(control.name, ["false", "true"] if control.value == "true" else ["false"])
        elif control.style in ("text", "texts"):
            sent.appendlist(control.name, control.value.replace("\n", "\r\n"))
    assert Layout.from_data(settled(edited(draft, sent))).to_data() == layout.to_data()
    assert sum(len(texts) for _name, texts in sent.lists()) < settings.DATA_UPLOAD_MAX_NUMBER_FIELDS - 10


def test_each_word_and_choice_of_the_vocabulary_has_its_label():
    parts, seen = [LAYOUT], set()
    for part in parts:
        for word, shape in part.words.items():
            assert set(WORDS[part.kind][word].choices) >= set(shape.choices) - {"true", "false"}
            while shape.is_list or shape.is_map:
                shape = shape.inner
            if shape.is_part and shape.kind not in seen:
                seen.add(shape.kind)
                parts.append(shape)
    assert {*seen, Layout} == set(WORDS)


def test_codes_on_other_pages_are_kept_and_a_change_of_way_keeps_the_parts():
    codes = {f"C{number}": {"category": "bond"} for number in range(400)}
    rows = {"table": "assets", "columns": {"value": {"sum": ["A", "B"]}}, "codes": [{"column": "T", "map": codes}]}
    layout = Layout.from_data({"name": "long", "tables": [rows]})
    draft = shaped(layout.to_data())
    assert len(controls(draft, layout)) < 200
    value = control_name("choose", ("tables", 0, "columns", "value"))
    for way in ("product", "constant", "sum"):
        draft = edited(draft, MultiValueDict({value: [way]}))
    assert Layout.from_data(settled(draft)) == layout
    draft = edited(draft, MultiValueDict({value: ["product"]}))
    assert ("1. Assets › Appraised value", "A × B") in statements(settled(draft))


def test_a_proposal_stays_marked_when_it_moves_and_not_when_it_is_changed():
    draft = shaped({"unit": "baht", "total_rows": [{"column": "A", "blank": True}, {"column": "B", "is": ["x"]}]})
    proposals = Proposals()
    proposals.note(facts(draft))
    sent = {control_name("remove", ("total_rows", 0)): [""], control_name("set", ("unit",)): ["million"]}
    standing = proposals.standing(edited(draft, MultiValueDict(sent)))
    assert [(each.path, each.data) for each in standing] == [(("total_rows", 0), {"column": "B", "is": ["x"]})]
