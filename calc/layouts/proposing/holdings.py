"""A custodian's report, a fund's portfolio and a list of deals."""

from typing import Any

import polars as pl

from calc.layouts.proposing import words
from calc.layouts.proposing.codes import propose_codes
from calc.layouts.proposing.draft import Draft
from calc.layouts.proposing.survey import Data, Field, only, without_unit
from calc.tables.parsing.words import folded
from calc.tables.ratings import AGENCIES, RatingError, parse_ratings
from calc.tables.schema import TableSpec, Type
from calc.text import Text

_ISIN = r"^[A-Z]{2}[A-Z0-9]{9}\d$"
_ABOUT_RATINGS = ("ratings", "rating", "long-term", "อันดับเครดิต", "อันดับความน่าเชื่อถือ")
_WHOSE = {"issuer_ratings": ("issuer", "counterparty", "ผู้ออก", "องค์กร"), "issue_ratings": ("issue", "bond", "ตราสาร")}

_WHOSE_RATINGS = Text(
    "{headings}: taken as {column}. The headings do not say whether the issue or the issuer is rated.",
    "{headings}: ถือเป็น{column} เพราะหัวคอลัมน์ไม่ได้ระบุว่าเป็นอันดับของตราสารหรือของผู้ออก",
)
_ACCRUED = Text(
    "{accrued} is added to {value}. Remove it if the value includes it, or if it is reported as accrued income.",
    "นำ {accrued} ไปบวกกับ {value} โปรดนำออกหากมูลค่ารวมไว้แล้ว หรือรายงานเป็นรายได้ค้างรับแยกต่างหาก",
)
_UNLISTED = Text(
    "No column says which bonds are registered with ThaiBMA. Unless their codes do, none counts as registered.",
    "ไม่มีคอลัมน์ที่ระบุว่าตราสารหนี้ใดขึ้นทะเบียนกับ ThaiBMA หากไม่กำหนดผ่านรหัส จะถือว่าไม่ได้ขึ้นทะเบียนทั้งหมด",
)
_ALL_THAI = Text(
    "No column gives the issuer's country. Unless the codes do, every issuer counts as Thai.",
    "ไม่มีคอลัมน์ที่ระบุประเทศของผู้ออก หากไม่กำหนดผ่านรหัส จะถือว่าผู้ออกทุกรายอยู่ในประเทศไทย",
)
_CURRENCY = Text(
    "It is not clear whether {heading} is in baht or in each row's own currency.",
    "ไม่ชัดเจนว่า {heading} เป็นเงินบาทหรือเป็นสกุลเงินของแต่ละรายการ",
)


def assets(draft: Draft, legs: TableSpec) -> None:
    draft.fill_by_headings(but=("id", "security"))
    sides = _sides(draft)
    if sides and "category" not in draft.found and (kind := draft.survey.clue("deal_type")):
        draft.fill("category", kind)
    _by_values(draft)
    if security := _code_of_security(draft, "security"):
        draft.fill("security", security)
    if own := only(draft.candidates("id")):
        draft.found["id"] = own
    _identify(draft, ["id"] if own else ["portfolio", "security"])
    _ratings(draft)
    _value(draft)
    _say_defaults(draft)
    for side, fields in sides.items():
        draft.further += _leg(draft, legs, side, fields)


def fund_holdings(draft: Draft) -> None:
    draft.fill_by_headings(but=("id", "face_value"))
    _by_values(draft)
    if security := _code_of_security(draft, "id"):
        draft.found["id"] = security
    _identify(draft, ["fund", "id"])
    _ratings(draft)
    if "weight_pct" not in draft.found:
        draft.found.clear()  # with no weights it is no fund's portfolio, however much else fits


def _say_defaults(draft: Draft) -> None:
    """Reports seldom have these columns, and their defaults change a bond's charge without a word."""
    types = draft.codes.get("category", {}).get("map", {})
    if any(filled["category"] == "bond" for filled in types.values()):
        draft.doubts += [] if "listed" in draft.filled else [_UNLISTED]
        draft.doubts += [_ALL_THAI] if "issuer_country" not in draft.filled and _foreign(draft).any() else []


def _by_values(draft: Draft) -> None:
    """A column of types or of currencies is known by what it holds, whatever its heading."""

    def are_types(field: Field) -> bool:
        return 2 * len(propose_codes(field.distinct, draft.spec, "category")) > len(field.distinct)

    if "category" not in draft.found and (types := only(filter(are_types, draft.unused()))):
        draft.fill("category", types)
    currencies = (each for each in draft.unused() if "THB" in each.distinct and each.holds(Type.CURRENCY))
    if "currency" not in draft.found and not _sides(draft) and (currency := only(currencies)):
        draft.fill("currency", currency)


def _code_of_security(draft: Draft, name: str) -> Field | None:
    """An ISIN and a symbol serve equally, so the fuller is taken."""
    named = [each for each in draft.candidates(name) if each not in draft.found.values()]
    isins = [each for each in draft.unused() if each.cells.str.contains(_ISIN).all()]
    return min(named or isins, key=lambda each: each.cells.null_count(), default=None)


def _identify(draft: Draft, names: list[str]) -> None:
    """The row's number is the last resort, as it does not follow a holding from one quarter to the next."""
    fields = [draft.found[name] for name in names if name in draft.found and not draft.found[name].cells.has_nulls()]
    parts = [each.value for each in fields]
    if names[-1] not in draft.found or not fields or pl.DataFrame([f.cells for f in fields]).is_duplicated().any():
        parts = [*(parts or [{"source": "file"}]), {"source": "row"}]
    draft.columns["id"] = parts[0] if len(parts) == 1 else {"join": parts}


def _ratings(draft: Draft) -> None:
    rated: dict[str | None, dict[str, list[Field]]] = {}
    for field in draft.survey.fields:  # an empty column too: the next file may fill it
        name = field.heading.casefold().replace("_", " ")
        whose = next((column for column, said in _WHOSE.items() if any(word in name for word in said)), None)
        for word in (*_ABOUT_RATINGS, *_WHOSE.get(whose or "", ())):
            name = name.replace(word, "").replace("()", "")
        if agency := _agency(name.strip(" -:")):
            rated.setdefault(whose, {}).setdefault(agency, []).append(field)
            draft.evidence += 1
    for whose, agencies in rated.items():
        fields = {agency: each[0] for agency, each in agencies.items() if len(each) == 1}
        column = whose or _whose(draft, list(fields.values()))
        if not fields or column in draft.columns or (whose is None and column in rated):
            continue
        draft.columns[column] = {"ratings": {agency: each.heading for agency, each in fields.items()}}
        if whose is None:
            headings = ", ".join(each.heading for each in fields.values())
            draft.doubts.append(_WHOSE_RATINGS.format(headings=headings, column=draft.spec.column(column).label))


def _agency(name: str) -> str | None:
    for best in dict.fromkeys(agency.long_term[0] for agency in AGENCIES.values()):
        try:
            return parse_ratings(f"{name}: {best}")[0].agency
        except RatingError:
            continue
    return None


def _whose(draft: Draft, fields: list[Field]) -> str:
    """An issuer's rating is the same on all its rows."""
    if not fields or "issuer" not in draft.found:
        return "issue_ratings"
    rows = pl.DataFrame([draft.found["issuer"].cells, *(each.cells for each in fields)])
    rated = rows.filter(pl.any_horizontal(pl.nth(range(1, rows.width)).is_not_null())).unique()
    return "issue_ratings" if rated.to_series().is_duplicated().any() else "issuer_ratings"


def _value(draft: Draft) -> None:
    survey = draft.survey
    full = survey.clue("full_value", Type.NUMBER)
    value = full or draft.found.get("value") or _price_of_whole_holding(draft)
    if value is None:
        _convert_face(draft, None)
        return
    draft.amounts = [each for each in draft.amounts if each is not draft.found.get("value")]
    draft.fill("value", value)
    if survey.total_rows and value.totalled:
        draft.top["control"] = value.value
    if not _convert_face(draft, value) and not value.in_baht:
        del draft.columns["value"]
        draft.doubts.append(_CURRENCY.format(heading=value.heading))
    elif not full and (accrued := survey.clue("accrued", Type.NUMBER)):
        if value.in_baht and not accrued.in_baht and _foreign(draft).any():
            draft.doubts.append(_CURRENCY.format(heading=accrued.heading))
            return
        draft.columns["value"] = {"sum": [value.value, accrued.value | {"if_blank": "0"}]}
        draft.doubts.append(_ACCRUED.format(accrued=accrued.heading, value=value.heading))


def _price_of_whole_holding(draft: Draft) -> Field | None:
    """Some reports call a holding's value its market price. Nobody totals the price of one unit."""
    price, face = draft.survey.clue("value_or_price", Type.NUMBER), draft.found.get("face_value")
    return price if price and (price.totalled or (face and _alike(price.numbers, face.numbers))) else None


def _convert_face(draft: Draft, value: Field | None) -> bool:
    """Puts the face value in baht, or withdraws it. True if the sheet shows that `value` is in baht."""
    foreign, face = _foreign(draft), draft.found.get("face_value")
    if not foreign.any():
        return True
    if face is None:
        return False
    rate = draft.survey.clue("exchange_rate", Type.NUMBER)
    values = value.numbers.filter(foreign) if value else None
    unconverted = values is not None and _alike(values, face.numbers.filter(foreign))
    if face.in_baht or (unconverted and value and value.in_baht):
        return unconverted
    if (
        rate
        and values is not None
        and not unconverted
        and _alike(values, (face.numbers * rate.numbers).filter(foreign))
    ):
        draft.columns["face_value"] = {"product": [face.value, rate.value]}
        return True
    del draft.columns["face_value"]
    draft.doubts.append(_CURRENCY.format(heading=face.heading))
    return False


def _foreign(draft: Draft) -> pl.Series:
    if "currency" not in draft.found:
        return pl.Series([False])
    return ~draft.found["currency"].cells.fill_null("THB").str.to_uppercase().is_in(["THB", "BAHT", "บาท"])


def _alike(these: pl.Series, those: pl.Series) -> bool:
    """As a bond's value is to its face value."""
    usual: Any = (these / those).drop_nans().median()
    return usual is not None and bool(0.5 < usual < 2)


def _sides(draft: Draft) -> dict[str, dict[str, Field]]:
    """For a list of deals, the source's columns of each leg."""
    sides: dict[str, dict[str, Field]] = {}
    for side, starts in words.section("sides").items():
        sides[side] = {}
        for name, ends in words.section("legs").items():
            pairs = [(start, end) for start in words.known(starts) for end in words.known(ends)]
            called = {each for start, end in pairs for each in (start + end, end + start)}
            if field := only(f for f in draft.survey.fields if folded(without_unit(f.heading)) in called):
                sides[side][name] = field
    return sides if all("notional" in fields for fields in sides.values()) else {}


def _leg(deal: Draft, spec: TableSpec, side: str, fields: dict[str, Field]) -> list[Data]:
    leg = Draft(deal.survey, spec, {"asset": deal.columns["id"], "side": {"constant": side}}, doubts=deal.doubts)
    shared = {name: deal.found[name] for name in ("maturity_date", "coupon_frequency") if name in deal.found}
    for name, field in (shared | fields).items():
        leg.fill(name, field)
    if _foreign(leg).any() and not fields["notional"].in_baht:
        del leg.columns["notional"]
        deal.doubts.append(_CURRENCY.format(heading=fields["notional"].heading))
    deal.codes.pop("coupon_frequency", None)
    deal.amounts += leg.amounts
    deal.evidence += len(fields)
    return leg.tables
