"""Concentration risk (RBC 1, Attachment 4). Every group is listed, so that a changed value can cross its limit."""

from collections.abc import Mapping

import polars as pl

from calc.analysis.audit.holdings import Holding, Holdings
from calc.analysis.audit.model import CHARGE, FIGURE, GROUP, NAME, Formula, Model, Row, Sheet, settled
from calc.life.concentration import IN_TOTAL, against_limits
from calc.text import Text

_FIGURES = {
    "debt": ("financial_debt", "listed_debt", "unlisted_debt"),
    "equity": ("equity",),
    "funds": ("fund",),
    "loans": ("borrower",),
    "property": ("property",),
}
_Groups = dict[int | None, list[Holding]]


def apply_limits(model: Model, holdings: Holdings, on_shares: Mapping[Row, str], currencies: str) -> None:
    sheet, groups = _sheet(model), _groups(model, holdings)
    for name, limits in _FIGURES.items():
        key, first = f"concentration.{name}", len(sheet.rows)
        for limit in limits:
            for issuer, members in groups.get(limit, {}).items():
                row = _limit(model, sheet, key, limit, holdings.sheet.total_of("value", "[group]"))
                _gather(row, members, on_shares, named=issuer is not None)
        if name == "loans" and len(sheet.rows) > first:
            held, excess = (sheet.total_from(column, first) for column in ("held", "charge"))
            _limit(model, sheet, key, "all_borrowers", f"{held}-{excess}")
        model.formulas[key] = sheet.total_from("charge", first)
    key = "concentration.currency"
    model.formulas[key] = _limit(model, sheet, key, "currency", currencies)["charge"]


def _groups(model: Model, holdings: Holdings) -> dict[str, _Groups]:
    """The holdings by limit, then by issuer, as the calculation groups them. All property is one group."""
    direct = {holding.terms["row"]: holding for holding in holdings.charged if holding.direct}
    listed = [limit for limits in _FIGURES.values() for limit in limits]
    groups: dict[str, _Groups] = {}
    for measured in against_limits(model.position):
        rows = measured.filter(pl.col("limit").is_in(listed))
        for each in rows.iter_rows(named=True):
            issuer = None if each["limit"] in IN_TOTAL else each["issuer_number"]
            groups.setdefault(each["limit"], {}).setdefault(issuer, []).append(direct[each["row"]])
    return groups


def _gather(row: Row, members: list[Holding], on_shares: Mapping[Row, str], *, named: bool) -> None:
    row.set(group=row.index + 1)
    if named:
        terms = members[0].terms
        security = terms["security"] if members[0].is_direct("fund") else None
        row.set(name=security or terms["issuer"] or terms["name"] or terms["id"])
    for member in members:
        member.row.set(group=row.index + 1)
        if member.row in on_shares:
            member.row.set(share_charge=Formula(on_shares[member.row]))
            row.set(charged=Formula(member.row.sheet.total_of("share_charge", "[group]")))


def _limit(model: Model, sheet: Sheet, key: str, limit: str, held: str) -> Row:
    assets = model.setting("total_assets")
    return sheet.add(
        label=model.figures[key].label,
        held=Formula(held),
        held_pct=Formula(f"100*[held]/{assets}"),
        limit=Formula(model.parameter("concentration_limits", limit)),
        excess=Formula(f"IF({settled('[held_pct]')}<=[limit],0,1-[limit]/[held_pct])"),
        charge=Formula("([held]-[charged])*[excess]"),
    )


def _sheet(model: Model) -> Sheet:
    return model.sheet(
        "limits",
        Text("Limits", "ขีดจำกัด"),
        Text(
            "What exceeds each limit. The row of all unsecured loans counts each borrower only up to its own limit.",
            "ส่วนที่เกินขีดจำกัดแต่ละรายการ แถวรวมของเงินให้กู้ยืมที่ไม่มีหลักประกันนับผู้กู้แต่ละรายไม่เกินขีดจำกัดต่อราย",
        ),
        label=FIGURE,
        name=NAME,
        group=GROUP,
        held=Text("Held", "มูลค่าที่ถือ"),
        held_pct=Text("Of total assets (%)", "สัดส่วนต่อสินทรัพย์รวม (%)"),
        limit=Text("Limit (%)", "ขีดจำกัด (%)"),
        excess=Text("Share above the limit", "สัดส่วนที่เกินขีดจำกัด"),
        charged=Text("Market charge on shares", "ความเสี่ยงด้านตลาดของหุ้น"),
        charge=CHARGE,
    )
