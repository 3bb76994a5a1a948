"""A draft's form. Each place gets the control that its shape calls for, so a new word needs only its label."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from math import ceil
from typing import Any, Self

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from calc.layouts.documents import Path
from calc.layouts.vocabulary import Accounts, AccountTotal, Codes, Layout, Rows, Value
from calc.tables.data import SETTINGS, shown
from submissions.pages.layouts import words
from submissions.pages.layouts.controls import Node, Option
from submissions.pages.layouts.drafts import (
    ADD,
    ASSIGN,
    CHOOSE,
    LINES,
    NAME,
    NEW_TOTAL,
    REMOVE,
    SET,
    Draft,
    control_name,
    mapped,
    settled,
)
from submissions.pages.layouts.offers import Offers
from submissions.pages.layouts.shapes import EMPTY, FOUND, LAYOUT, PAGE, SETS, WAY, Shape
from submissions.pages.layouts.wording import code_label, column_label, column_of
from submissions.pages.layouts.words import Offer, Word, word_of
from submissions.support.reports.words import say

CELLS_ON_A_PAGE = 100
"""Of one column's codes. Django takes a thousand fields in a form."""
_DECISIVE = (Offer.TABLES, Offer.COLUMNS, Offer.LAYOUTS)
"""What other controls offer depends on these."""


@dataclass(frozen=True)
class Place:
    """A place in a draft, with what it holds and what can be chosen there."""

    data: Any
    shape: Shape
    offers: Offers
    path: Path = ()
    title: str = ""

    @property
    def word(self) -> Word:
        return word_of(self.shape)

    def at(self, key: str | int, title: StrOrPromise = "") -> Self:
        held: dict[Any, Any] = dict(enumerate(self.data)) if isinstance(self.data, list) else self.data or {}
        offers = self.offers.within(held) if self.shape.is_part else self.offers
        named = ": ".join(filter(None, (self.title, str(title))))
        return replace(
            self, data=held.get(key), shape=self.shape.at(key), offers=offers, path=(*self.path, key), title=named
        )

    def filling(self, column: str) -> Self:
        return replace(self, offers=self.offers.filling(column))

    def node(self, style: Any, action: str = "", **more: Any) -> Node:
        return Node(style, self.path, title=self.title, name=action and control_name(action, self.path), **more)

    def beside(self, style: Any, role: str, action: str = "", **more: Any) -> Node:
        """A further node of this place."""
        return replace(self.node(style, action, **more), path=(*self.path, f"@{role}"))


def whole_form(draft: Draft, offers: Offers, accounts: Mapping[str, str], *, named: bool) -> list[Node]:
    """`accounts` are those that no total takes, each with its description. A layout that is `named` keeps its name."""
    top = Place(draft, LAYOUT, offers)

    def parts(names: Collection[str]) -> list[Node]:
        return [_labelled(top.at(name), accounts) for name in names if not (named and name == "name")]

    def folded_part(number: int, title: StrOrPromise, names: Collection[str]) -> Node:
        """Once it is open for what it says, the words that say nothing are folded again."""
        given = [name for name in names if _says(top.at(name))]
        more = [name for name in names if name not in given]
        inner = [_fold(top, f"more{number}", _("More"), (), parts(more))] if given and more else parts(more)
        return _fold(top, f"fold{number}", title, given, [*parts(given), *inner])

    if "pass_over" in draft:
        return [Node("section", ("@first",), children=parts(words.PASSED_OVER))]
    main = [name for name in words.MAIN if draft.get(name) not in (None, [])] or ["tables", "accounts"]
    placed = {*words.FIRST, *main, *(name for names in words.FOLDED.values() for name in names), "pass_over"}
    others = [name for name in words.MAIN if name not in main]
    rest = [name for name in LAYOUT.words if name not in {*placed, *others}]
    folded = {**words.FOLDED, words.OTHER_SHAPES: others, words.THE_REST: rest}
    return [
        Node("section", ("@first",), children=parts(words.FIRST)),
        *(Node("section", (f"@{name}",), children=parts([name])) for name in main),
        *(
            Node("section", (f"@{number}",), children=[folded_part(number, title, names)])
            for number, (title, names) in enumerate(folded.items())
            if names
        ),
    ]


def unmapped_form(draft: Draft, offers: Offers, accounts: Mapping[str, str]) -> list[Node]:
    """Only the codes and accounts that the layout has not met before."""
    top, nodes = Place(draft, LAYOUT, offers), []
    for number, rows in enumerate(draft.get("tables", [])):
        for index, codes in enumerate(rows.get("codes", [])):
            if codes.get(FOUND):
                place = top.at("tables").at(number).at("codes").at(index)
                parts = [
                    *_grid(place, list(codes[FOUND])),
                    _fold(place, "more", _("More"), (), [_labelled(place.at(SETS))]),
                ]
                nodes.append(place.node("section", label=codes["column"], children=parts))
    if draft.get("accounts"):
        totals = top.at("accounts").at("totals")
        unfinished = [number for number, total in enumerate(totals.data or []) if not total.get("leave_out")]
        parts = [_fold(totals, "totals", totals.word.label, (), [_list(totals)])]
        parts[0].open = any(not totals.data[number].get("column") for number in unfinished)
        nodes.append(
            top.at("accounts").node("section", label=_("Accounts"), children=[*_strays(totals, accounts), *parts])
        )
    return nodes


def _labelled(place: Place, accounts: Mapping[str, str] | None = None) -> Node:
    node = _node(replace(place, title=": ".join(filter(None, (place.title, str(place.word.label))))))
    if place.shape.kind is Accounts and place.data is not None:
        node.children[-2:-2] = _strays(place.at("totals"), accounts or {})
    return node if node.style == "button" else replace(node, label=place.word.label, hint=place.word.hint)


def _node(place: Place) -> Node:
    shape = place.shape
    if shape.ways:
        return _ways(place)
    if shape.is_part:
        return _part(place) if place.data is not None else _adder(place, place.word.add)
    if shape.is_list:
        return _list(place)
    return _map(place) if shape.is_map else _leaf(place)


def _adder(place: Place, label: StrOrPromise) -> Node:
    """It has the id that the new part will have, which so takes the focus."""
    return place.node("button", ADD, label=label)


def _remover(place: Place) -> Node:
    return place.beside("remove", "remove", REMOVE, label=_("Remove"))


def _fold(place: Place, role: str, label: StrOrPromise, names: Collection[str], children: list[Node]) -> Node:
    """Open if any of the words `names` says something."""
    return place.beside("fold", role, label=label, children=children, open=any(map(_says, map(place.at, names))))


def _says(place: Place) -> bool:
    """A part that has only just been added counts."""
    is_added = place.shape.is_part and not place.shape.ways and place.data is not None
    return is_added or settled(place.data, place.shape) is not None


def _leaf(place: Place) -> Node:
    shape, word = place.shape, place.word
    value = shape.default or "" if place.data is None else place.data
    if shape.kind is bool:
        return place.node("tick", SET, value=value)
    offered = {each: word.choices.get(each, each) for each in shape.choices} or dict(place.offers.of(word.offer))
    if not offered and word.offer not in _DECISIVE:
        return place.node("text", SET, value=value)
    redraws = word.offer in _DECISIVE or shape.owner in (Codes, Layout) or Shape(shape.owner).decides(shape.word)
    options = _options(offered, value, redraws)
    return place.node(
        "select", SET, value=value, options={"": options if shape.default else [_none(redraws), *options]}
    )


def _options(offered: Mapping[str, StrOrPromise], chosen: str | None, redraws: bool, way: str = "") -> list[Option]:
    """What was chosen stays on offer, though this file may not have it."""
    every = {**offered, **({chosen: chosen} if chosen and chosen not in offered else {})}
    return [Option(f"{way}={value}" if way else value, label, redraws) for value, label in every.items()]


def _none(redraws: bool = False) -> Option:
    return Option("", "–", redraws)


def _part(place: Place) -> Node:
    if place.shape.kind is Codes:
        return _codes(place)
    if place.shape.kind is AccountTotal:
        place = replace(place, data=_with_required(place))
    asked = {name: place.at(name) for name in place.shape.asked(place.data)}
    if place.shape.kind is Rows:
        asked["columns"] = replace(asked["columns"], data=_columns_shown(place))
        asked = asked if place.data.get("table") else {"table": asked["table"]}
    rare = [name for name, each in asked.items() if not each.word.usual]
    children = [_labelled(replace(each, title="")) for name, each in asked.items() if name not in rare]
    if rare:
        children.append(
            _fold(place, "more", _("More"), rare, [_labelled(replace(asked[name], title="")) for name in rare])
        )
    return place.node("part", children=[*children, _remover(place)])


def _columns_shown(rows: Place) -> dict[str, Any]:
    """In our table's order, with each that is required and that no code fills."""
    table, given = rows.at("columns").offers.table, dict(rows.data.get("columns", {}))
    coded = {name for codes in rows.data.get("codes", []) for name in codes[SETS]}
    wanted = table.columns if table else ()
    return {
        each.name: None for each in wanted if each.name in given or (each.required and each.name not in coded)
    } | given


def _with_required(total: Place) -> Draft:
    table, data = total.at("with").offers.table, dict(total.data)
    if table and table.name != SETTINGS and data.get("column") and not data.get("agrees_with"):
        required = [each.name for each in table.columns if each.required and each.name != data["column"]]
        data["with"] = dict.fromkeys(required) | data.get("with", {})
    return data


def _list(place: Place) -> Node:
    inner, items = place.shape.inner, place.data or []
    if inner.is_leaf and not place.offers.of(place.word.offer) and place.word.offer not in _DECISIVE:
        return place.node("texts", LINES, value="\n".join(items))
    if inner.is_leaf or inner.kind is Value:
        children = [_node(place.at(index, str(index + 1))) for index in range(len(items) + 1)]
        spare = children[-1] if inner.is_leaf else children[-1].children[0]
        spare.options = {name: [each._replace(redraws=True) for each in group] for name, group in spare.options.items()}
        spare.options = {**spare.options, "": [Option("", _("Add") + "…", redraws=True), *spare.options[""][1:]]}
        return place.node("inline" if inner.is_leaf else "list", children=children)
    children = [_node(place.at(index, str(index + 1))) for index in range(len(items))]
    return place.node("list", children=[*children, _adder(place.at(len(items)), place.word.add)])


def _map(place: Place) -> Node:
    """Its keys are our columns, or agencies."""
    keys, given, rows = place.offers.of(place.word.keys), place.data or {}, []
    for key in given:
        label, column = keys.get(key, key), column_of(place.offers.table, key)
        inner = replace(place, title="").at(key, label) if place.word.keys is Offer.COLUMNS else place.at(key, label)
        row = replace(_node(inner.filling(key)), label=label)
        parts = [row] if column and column.required else [row, _remover(inner)]
        rows.append(inner.beside("row", "row", children=parts, hint=say(column.help) if column else ""))
    others = _options({key: label for key, label in keys.items() if key not in given}, None, redraws=False)
    any_name = place.word.keys is Offer.COLUMNS and place.offers.table and place.offers.table.further
    return place.node("list", children=[*rows, _namer(place, None if any_name else others)])


def _namer(place: Place, options: list[Option] | None) -> Node:
    """Adds a key, which is typed if there are no `options`."""
    key = replace(place.beside("text", "key", NAME), title=str(place.word.add), hint=place.word.add)
    if options is not None:
        key = replace(key, style="select", hint="", options={"": [Option("", f"{place.word.add}…"), *options]})
    return place.beside("inline", "keys", children=[key, place.beside("button", "add", label=_("Add"))])


def _ways(place: Place) -> Node:
    """One list offers every way. Where a way needs only a choice, such as a heading, that is made in the same list."""
    shape, data = place.shape, place.data or {}
    listed = _listed(place)
    typed_in = shape.is_cell and "constant" not in listed
    way = data.get(WAY) or ("constant" if typed_in else "")
    groups: dict[StrOrPromise, list[Option]] = {"": [_nothing(place, way)]}
    for name in sorted(shape.ways, key=lambda each: not (shape.is_cell and each == "constant")):
        word, redraws = word_of(shape.at(name)), shape.is_cell != (name == "constant")
        if name not in listed:
            groups.setdefault(_("Or"), []).append(Option(name, word.label, redraws=True))
        elif shape.at(name).choices:
            groups.setdefault(_("Or"), []).extend(_options(listed[name], None, redraws, name))
        else:
            groups[word.label] = _options(listed[name], data.get(name) if name == way else None, redraws, name)
    if shape.kind is not Value:
        groups = {"": [each for group in groups.values() for each in group]}
    value = f"{way}={data.get(way)}" if way in listed else way
    chooser = place.beside("select", "way", CHOOSE, value=value, options=groups)
    beside = [name for name in shape.asked(data) if name not in shape.ways]
    rare = [name for name in beside if not word_of(shape.at(name)).usual]
    children = [*(_node(place.at(name, word_of(shape.at(name)).label)) for name in beside if name not in rare), chooser]
    if way and way not in listed:
        children.append(_node(place.at(way, word_of(shape.at(way)).label)))
    if rare and (way not in ("", "constant") or (way and any(map(data.get, rare)))):
        more = [_labelled(place.at(name)) for name in rare]
        children.append(_fold(place, "more", _("Adjust"), rare, more))
    return place.node("inline", children=children if shape.kind is Value else [*children, _remover(place)])


def _nothing(place: Place, way: str) -> Option:
    """It names the default that our column then takes."""
    column = place.offers.column if place.shape.word in ("columns", "map") else None
    default = shown(column.default) if column else None
    named = place.offers.of(Offer.CODES).get(default, default) if default else None
    return Option("", f"– ({named})" if named else "–", redraws=not (way or place.shape.is_cell))


def _listed(place: Place) -> dict[str, Mapping[str, StrOrPromise]]:
    """The ways whose value is chosen with them, each with what it offers."""
    listed: dict[str, Mapping[str, StrOrPromise]] = {}
    for way in place.shape.ways:
        shape = place.shape.at(way)
        if shape.choices:
            listed[way] = {each: word_of(shape).choices.get(each, each) for each in shape.choices}
        elif way in ("column", "constant") and (offered := place.offers.of(word_of(shape).offer)):
            listed[way] = offered
    return listed


def _codes(place: Place) -> Node:
    found = place.data.get(FOUND, {})
    codes = sorted(place.data.get("map", {}), key=lambda code: code not in found)
    head = place.beside(
        "inline", "head", children=[_labelled(replace(place.at(each), title="")) for each in ("column", SETS)]
    )
    more = [_namer(place.at("map"), None), _labelled(replace(place.at("match"), title=""))]
    return place.node(
        "part", children=[head, *_grid(place, codes), _fold(place, "more", _("More"), ["match"], more), _remover(place)]
    )


def _grid(place: Place, codes: list[str]) -> Iterator[Node]:
    """A row for each code, and a column for each of ours that they fill."""
    sets, entries = place.data[SETS], replace(place.at("map"), title="")
    done, found = mapped(place.data, place.shape), place.data.get(FOUND, {})
    each_page = max(CELLS_ON_A_PAGE // (len(sets) + 1), 1)
    pages = {
        str(page): f"{page * each_page + 1}–{min((page + 1) * each_page, len(codes))}"
        for page in range(ceil(len(codes) / each_page))
    }
    page = place.data.get(PAGE) if place.data.get(PAGE) in pages else "0"
    labels, rows = [column_label(entries.offers.table, name) for name in sets], []
    for code in codes[int(page) * each_page :][:each_page]:
        entry = entries.at(code, code_label(code))
        cells = [_ways(entry.at(name, label).filling(name)) for name, label in zip(sets, labels, strict=True)]
        last = [] if code in found else [_remover(entry)]
        if not done.get(code):
            empty = replace(place.at(EMPTY), title=entry.title).at(code, _("Fills nothing"))
            last.insert(0, replace(_leaf(empty), label=_("Fills nothing")))
        count = _("Rows: %(count)s") % {"count": found[code]} if code in found else ""
        cells.append(entry.beside("inline", "last", children=last))
        rows.append(entry.node("row", label=code_label(code), hint=count, children=cells))
    if rows:
        yield entries.node("grid", label=_("Code"), columns=[*labels, ""], children=rows)
    if len(pages) > 1:
        turner = place.at(PAGE).node("select", SET, value=page, options={"": _options(pages, None, redraws=True)})
        yield replace(turner, label=_("Codes shown"), title=_("Codes shown"))


def _strays(totals: Place, accounts: Mapping[str, str]) -> Iterator[Node]:
    """Each account that no total takes can join one."""
    names = {
        str(number): _total_name(totals.at(number))
        for number, total in enumerate(totals.data or [])
        if total.get("also") != "true"
    }
    rows = []
    for account, about in list(accounts.items())[:CELLS_ON_A_PAGE]:
        options = [Option(f"{number}:{account}", name) for number, name in names.items()]
        options.append(Option(f"{NEW_TOTAL}:{account}", _("A new total"), redraws=True))
        chooser = totals.beside("select", f"account {account}", ASSIGN, options={"": [_none(), *options]})
        chooser.title = f"{account}: " + _("Goes to")
        rows.append(totals.beside("row", f"stray {account}", label=account, hint=about, children=[chooser]))
    if rows:
        yield totals.beside(
            "grid", "strays", label=_("Account that no total takes"), columns=[_("Goes to")], children=rows
        )


def _total_name(total: Place) -> str:
    """Such as "33, 4, 5: Capital, Retained earnings"."""
    data, offers = total.data, total.at("with").offers
    named = [
        offers.filling(name).of(Offer.CODES).get(value, value) for name, value in data.get("with", {}).items() if value
    ]
    about = (
        [say(offers.table.label), *(named or [column_label(offers.table, data.get("column") or "")])]
        if offers.table
        else []
    )
    return f"{', '.join(data.get('prefixes', []))}: {data.get('leave_out') or ', '.join(dict.fromkeys(about))}"
