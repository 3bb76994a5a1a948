"""Sheets whose rows are not ours: curves and cash flows across the top, model points, and a trial balance."""

from collections import Counter

import polars as pl

from calc.layouts.proposing import times, words
from calc.layouts.proposing.codes import propose_codes
from calc.layouts.proposing.draft import Draft
from calc.layouts.proposing.survey import Data, Field
from calc.tables.parsing.words import folded
from calc.tables.schema import Type
from calc.text import Text

_CREDIT_ITEMS = ("ordinary_shares", "share_premium", "retained_earnings")
_ENDED = "Term ended / ครบกำหนดสัญญาแล้ว"

_ZERO_CURVE = Text(
    "Check that these are zero-coupon yields of Thai government bonds.",
    "โปรดตรวจสอบว่าเป็นอัตราผลตอบแทนพันธบัตรรัฐบาลไทยแบบไม่จ่ายดอกเบี้ย",
)
_YEARS_OR_MONTHS = Text(
    "It is not clear whether {first} to {last} count years or months.", "ไม่ชัดเจนว่า {first} ถึง {last} นับเป็นปีหรือเดือน"
)
_YEAR_END = Text("Each year's flows are put on 31 December.", "กระแสเงินสดของแต่ละปีถือว่าเกิดในวันที่ 31 ธันวาคม")
_SIGN = Text("It is not clear whether outgo is positive or negative.", "ไม่ชัดเจนว่าเงินจ่ายเป็นค่าบวกหรือค่าลบ")
_NET = Text(
    "Check that the flows taken as net are after reinsurance.",
    "โปรดตรวจสอบว่ากระแสเงินสดที่ถือเป็นยอดสุทธิเป็นยอดหลังการประกันภัยต่อ",
)


def yield_curves(draft: Draft) -> None:
    wide, fields = _across(draft)
    if wide and wide.data == {"headings": "terms"}:
        draft.evidence += len(fields)
        draft.top["across"] = wide.data
        draft.columns["term_years"] = {"across": "years"}
        cells, numbers = pl.concat([each.cells for each in fields]), pl.concat([each.numbers for each in fields])
        if (scale := draft.scale("rate_pct", f"{fields[0].heading}–{fields[-1].heading}", cells, numbers)) is not None:
            draft.columns["rate_pct"] = {"across": "cell"} | scale
    else:
        draft.fill_by_headings()
    if "curve" not in draft.found and (day := draft.survey.clue("curve_date", Type.DATE)):
        history = len(day.distinct) > 1
        draft.top["dated"] = {"in": "column", "column": day.heading} | ({"take": "quarters"} if history else {})
        draft.columns["curve"] = {"source": "curve"} if history else {"constant": "spot"}
    draft.doubts.append(_ZERO_CURVE)


def liability_cash_flows(draft: Draft) -> None:
    wide, fields = _across(draft)
    draft.fill_by_headings()
    if wide is None:
        return
    draft.evidence += len(fields)
    draft.found["year"] = fields[0]
    if wide.data is None:
        draft.doubts.append(_YEARS_OR_MONTHS.format(first=fields[0].heading, last=fields[-1].heading))
        draft.top["across"] = {"prefix": fields[0].heading.rstrip("0123456789 ")}  # the person says what they count
        draft.columns["year"] = {"across": "years"}
        draft.doubts.append(_SIGN)
        return
    draft.top["across"] = wide.data
    draft.columns["year"] = {"across": "years"}
    draft.doubts += [_YEAR_END] if wide.data["headings"] == "calendar_years" else []
    if (sign := _sign_of_outgo(fields)) is None:
        draft.doubts.append(_SIGN)
    elif basis := draft.survey.clue("basis"):
        draft.codes["net_75"] = {"column": basis.heading, "map": _bases(basis, {"across": "cell"} | sign)}
        draft.total_by = ["product", "year"] if "product" in draft.columns else []
        draft.doubts.append(_NET)


def policies(draft: Draft) -> None:
    draft.fill_by_headings()
    months, years = (draft.survey.clue(name, Type.INTEGER) for name in ("months_in_force", "years_in_force"))
    in_force = {"whole_years": months.heading} if months else years and years.value
    if not in_force:
        return
    derived = {"policy_year": [{"constant": "1"}, in_force]}
    if entry_age := draft.survey.clue("entry_age", Type.INTEGER):
        derived["age"] = [entry_age.value, in_force]
    if term := draft.survey.clue("policy_term", Type.INTEGER):
        derived["term_years"] = [term.value, in_force | {"times": -1}]
        if "term_years" not in draft.columns:
            ended = {"column": term.heading, "plus": [in_force | {"times": -1}], "below": 1}
            draft.top["leave_out"] = [{"when": [ended], "because": _ENDED}]
    draft.columns = {name: {"sum": parts} for name, parts in derived.items()} | draft.columns
    draft.evidence += len(derived)


def capital(draft: Draft) -> None:
    """A trial balance, if it is one. A chart of accounts is the company's own, so few accounts can be proposed."""
    survey = draft.survey
    account, name = survey.clue("account"), survey.clue("account_name")
    debit, credit, balance = (survey.clue(each, Type.NUMBER) for each in ("debit", "credit", "balance"))
    if account and balance:  # beside a balance, debits and credits are the period's movements
        draft.amounts, value, balances = [balance], balance.value, balance.numbers
    elif account and debit and credit:
        value = {"sum": [debit.value | {"if_blank": "0"}, credit.value | {"times": -1, "if_blank": "0"}]}
        draft.amounts, balances = [debit, credit], debit.numbers.fill_null(0) - credit.numbers.fill_null(0)
    else:
        draft.fill_by_headings()
        return
    accounts: Data = {"column": account.heading, "balance": value}
    if totals := name and _equity(draft, account, name, balances):
        accounts["totals"] = totals
    draft.top["accounts"] = accounts | ({"balanced": True} if abs(float(balances.sum())) < 1 else {})
    draft.found = {"item": account, "amount": draft.amounts[0]}
    draft.evidence += len(survey.fields)


def _equity(draft: Draft, account: Field, name: Field, balances: pl.Series) -> list[Data]:
    """Only where the share capital shows that credits are negative."""
    items = {code: filled["item"] for code, filled in propose_codes(name.distinct, draft.spec, "item").items()}
    item_of = name.cells.replace_strict(items, default=None, return_dtype=pl.String)
    if balances.filter(item_of == "ordinary_shares").sum() >= 0:
        return []
    numbers = {
        item: account.cells.filter(item_of == item).drop_nulls().unique().sort().to_list() for item in _CREDIT_ITEMS
    }
    return [
        {"prefixes": prefixes, "table": draft.spec.name, "column": "amount", "with": {"item": item}, "times": -1}
        for item, prefixes in numbers.items()
        if prefixes
    ]


def _across(draft: Draft) -> tuple[times.Times | None, list[Field]]:
    wide = times.across([each.heading for each in draft.survey.fields])
    return wide, [each for each in draft.survey.fields if wide and each.heading in wide.headings]


def _sign_of_outgo(fields: list[Field]) -> Data | None:
    """Life business ends by paying out, so the last flow of each row has the sign of outgo."""
    flows = pl.DataFrame([each.numbers.replace(0, None).alias(each.heading) for each in reversed(fields)])
    last = flows.select(pl.coalesce(pl.all())).to_series().drop_nulls()
    if last.is_empty():
        return None
    return {} if (last > 0).all() else {"times": -1} if (last < 0).all() else None


def _bases(basis: Field, cell: Data) -> dict[str, Data]:
    usual = {word: name for name, named in words.section("bases").items() for word in words.known(named)}
    columns = {code: usual[folded(code)] for code in basis.distinct if folded(code) in usual}
    uses = Counter(columns.values())
    return {code: {name: cell} for code, name in columns.items() if uses[name] == 1}
