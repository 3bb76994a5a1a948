"""An invented life insurer's investments, in million baht.

The portfolio is a fixed number of places, shared among sleeves. A place keeps one holding for some years and then
takes another, so successive quarters show the same portfolio, revalued and re-rated, with a few trades.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

import numpy as np
import polars as pl

from calc.samples import funds
from calc.samples.markets import Dice, Floats, Integers, first_days, quarter_of, rate_pct, share_level
from calc.tables.ratings import AGENCIES

_SIZE = 100_000
_STEMS = ("Chaba", "Dok Rak", "Intanin", "Kannika", "Lamduan", "Montha", "Phikun", "Saraphi", "Tabaek", "Yitho")
_FOREIGN_STEMS = ("Alderwick", "Brightmoor", "Corvane", "Dunmarrow", "Eastmere", "Fennhollow")
_TRADES = ("Power", "Foods", "Telecom", "Cement", "Retail", "Logistics", "Hospitals", "Chemicals", "Estates")
_COMPANIES = tuple(f"{stem} {trade} PCL" for trade in _TRADES for stem in _STEMS)
_FOREIGN_COMPANIES = tuple(f"{stem} {trade} Inc." for trade in _TRADES for stem in _FOREIGN_STEMS)
_BANKS = tuple(f"{stem} Bank PCL" for stem in _STEMS)
_AUTHORITIES = tuple(f"{stem} Transit Authority" for stem in _STEMS[:4])
_GOVERNMENT = ("Ministry of Finance",)
_PORTFOLIOS, _SHAREHOLDERS = ("Savings", "Protection", "Annuities"), "Shareholders"

DOLLAR_BONDS, SWAPS, FORWARD, FEEDER = "USB", "CCS", "FWD", "FDR"
"""The codes of four sleeves. A swap's id is that of the bond that it hedges, under its own code."""
_ROWS_TO_A_SWAP = 25


@dataclass(frozen=True)
class Sleeve:
    """Holdings of one sort: `weight` is their percent of the portfolio, and `rows` their share of its rows.

    A sleeve with no `rows` is a single holding. `terms` are columns that all of its holdings have in common.
    A `name` in lower case follows the issuer's.
    """

    code: str
    category: str
    weight: float
    name: str
    describe: Callable[["Lots"], dict[str, Any]]
    issuers: Sequence[str] = ()
    rows: int = 0
    terms: Mapping[str, Any] = field(default_factory=dict)

    @property
    def lasts(self) -> bool:
        """A single holding that does not mature is never replaced."""
        return not self.rows and self.category not in ("bond", "derivative")


@dataclass(frozen=True)
class Lots:
    """A sleeve's holdings on one day. `bought` and `sold` are quarters, and `keys` last as long as the holding."""

    sleeve: Sleeve
    day: date
    dice: Dice
    keys: Integers
    bought: Integers
    sold: Integers
    issuer: Integers
    cost: Floats

    def draw(self, purpose: str, low: float, high: float) -> Floats:
        return self.dice.uniform(f"{self.sleeve.code} {purpose}", self.keys, low, high)

    def drift(self, swing: float) -> Floats:
        return 1 + swing * self.dice.wave(self.sleeve.code, self.keys, quarter_of(self.day))

    def maturity(self, spare_years: float) -> Any:
        """A day after the holding leaves the portfolio, by up to `spare_years`."""
        return first_days(self.sold) + self.draw("maturity", 10, 365 * spare_years).astype("timedelta64[D]")

    def notch(self) -> Integers:
        """Steps below AAA. It belongs to the issuer, so that all of its debt is re-rated together."""
        usual = self.dice.uniform("rating", self.issuer, 1, 8)
        return (usual + self.dice.wave("outlook", self.issuer, quarter_of(self.day))).astype(np.int64)

    def ratings(self) -> pl.Series:
        agency = "SP" if "issuer_country" in self.sleeve.terms else "TRIS"
        return pl.Series([f"{agency}:{symbol}" for symbol in AGENCIES[agency].long_term]).gather(self.notch())


def _steady(lots: Lots) -> dict[str, Any]:
    return {"value": lots.cost * lots.drift(0.04)}


def _floating(lots: Lots) -> dict[str, Any]:
    return _steady(lots) | {"reset_date": first_days(np.full_like(lots.keys, quarter_of(lots.day) + 2))}


def _shares(lots: Lots) -> dict[str, Any]:
    return {"value": lots.cost * lots.drift(0.15) * share_level(quarter_of(lots.day))}


def _bonds(lots: Lots, spare_years: float, margin_pct: float, spread_pct: Floats | float) -> dict[str, Any]:
    """Issued with a coupon `margin_pct` above the curve, and priced at `spread_pct` above today's."""
    maturity = lots.maturity(spare_years)
    years = (maturity - np.datetime64(lots.day)).astype(np.float64) / 365
    years_at_issue = (maturity - first_days(lots.bought)).astype(np.float64) / 365
    coupon = (rate_pct(lots.bought, years_at_issue) + lots.draw("coupon", 0, 0.3) + margin_pct).round(2)
    rate = (rate_pct(quarter_of(lots.day), years) + spread_pct) / 100
    discount = (1 + rate) ** -years
    return {
        "value": lots.cost * (discount + coupon / 100 * (1 - discount) / rate),
        "face_value": lots.cost,
        "coupon_pct": coupon,
        "modified_duration": ((1 - discount) / rate).round(2),
        "issue_date": first_days(lots.bought) - lots.draw("issue", 370, 700).astype("timedelta64[D]"),
        "maturity_date": maturity,
    }


def _government_bonds(lots: Lots) -> dict[str, Any]:
    return _bonds(lots, 28, 0, 0)


def _rated_bonds(lots: Lots) -> dict[str, Any]:
    return _bonds(lots, 4, 1, 0.4 + 0.15 * lots.notch()) | {"issuer_ratings": lots.ratings()}


def _with_counterparty(lots: Lots) -> dict[str, Any]:
    return _steady(lots) | {"maturity_date": lots.maturity(1), "issuer_ratings": lots.ratings()}


def _swaps(lots: Lots) -> dict[str, Any]:
    """`cost` is the notional, of which a swap is worth a little either way."""
    return {"value": lots.cost * (lots.drift(0.02) - 1), "issuer_ratings": lots.ratings()}


def _mortgages(lots: Lots) -> dict[str, Any]:
    collateral = (lots.cost / lots.draw("loan to value", 0.5, 0.88)).round(4)
    return _steady(lots) | {"maturity_date": lots.maturity(10), "collateral_value": collateral}


_STATE = {"issuer_type": "thai_government", "listed": True}
_AGENCY = {"issuer_type": "thai_state_agency", "listed": True}
_CORPORATE = {"issuer_type": "corporate", "listed": True}
_BANK = {"issuer_type": "financial"}
_AMERICAN = {"currency": "USD", "issuer_country": "US"}
_AMERICAN_CORPORATE = _AMERICAN | {"issuer_type": "corporate"}
_FUNDS = tuple(f"{stem} Balanced Fund" for stem in _STEMS)

_SLEEVES = (
    Sleeve("GOV", "bond", 51, "Government bond", _government_bonds, _GOVERNMENT, 26, _STATE),
    Sleeve("COR", "bond", 11, "debenture", _rated_bonds, _COMPANIES, 28, _CORPORATE),
    Sleeve("SET", "equity.set", 5, "shares", _shares, _COMPANIES, 16),
    Sleeve("FND", "fund", 2, "units", _shares, _FUNDS, 2),
    Sleeve(DOLLAR_BONDS, "bond", 4, "note", _rated_bonds, _FOREIGN_COMPANIES, 7, _AMERICAN_CORPORATE),
    Sleeve("DEP", "deposit", 2, "fixed deposit", _with_counterparty, _BANKS, 3, _BANK),
    Sleeve("POL", "loan.policy", 3, "Policy loans", _steady),
    Sleeve("HQ", "property.own_use", 1.2, "Head office", _steady),
    # One large unlisted bond, so that the example shows a concentration charge.
    Sleeve(
        "PP", "bond", 5.6, "private placement", _rated_bonds, ("Bunnak Tollway PCL",), 0, {"issuer_type": "corporate"}
    ),
    Sleeve("SOE", "bond", 6, "bond", _rated_bonds, _AUTHORITIES, 6, _AGENCY),
    Sleeve("BNK", "bond", 4, "senior bond", _rated_bonds, _BANKS, 5, _BANK | {"listed": True}),
    Sleeve("USE", "equity.foreign", 0.8, "shares", _shares, _FOREIGN_COMPANIES, 3, _AMERICAN | {"index": "S&P 500"}),
    Sleeve("REI", "equity.thai_reit", 1, "units", _shares, tuple(f"{stem} Office REIT" for stem in _STEMS), 2),
    Sleeve("MTG", "mortgage.residential", 0.5, "Housing loans", _mortgages, (), 2),
    Sleeve(FORWARD, "derivative", 0.05, "currency forward", _with_counterparty, _BANKS, 0, _BANK),
    Sleeve(FEEDER, "fund", 0.5, "units", _shares, ("Kannika US Equity Feeder Fund",)),
    Sleeve("GLD", "commodity", 0.1, "Gold", _shares),
    Sleeve("STF", "loan.staff", 0.1, "Loans to staff and agents", _floating),
    Sleeve("INV", "property.other", 0.6, "Office building, let", _steady),
    Sleeve("FCL", "property.other", 0.02, "Foreclosed land, held too long", _steady, terms={"unlawful": True}),
    Sleeve("SUB", "equity.subsidiary", 0.2, "shares", _steady, ("Example Brokerage Co., Ltd.",)),
    Sleeve("CSH", "cash", 0.6, "Cash", _steady),
    Sleeve("ACC", "other.accrued_income", 0.4, "Accrued interest", _steady),
    Sleeve("OTH", "other", 0.7, "Prepayments and other assets", _steady),
)
_SWAPS = Sleeve(SWAPS, "derivative", 0, "cross-currency swap", _swaps, _BANKS, 1, _BANK)


def assets(day: date, holdings: int, dice: Dice) -> pl.DataFrame:
    """Exactly `holdings` rows. With fewer rows than there are sleeves, the later sleeves and the swaps are left out."""
    swaps = holdings // _ROWS_TO_A_SWAP
    sleeves = _SLEEVES[:holdings]
    shares = np.cumsum([0, *(sleeve.rows for sleeve in sleeves)])
    counts = 1 + np.diff(shares * (holdings - swaps - len(sleeves)) // shares[-1])
    size = _SIZE / sum(sleeve.weight for sleeve in sleeves)
    lots = {
        sleeve.code: _lots(sleeve, int(count), size * sleeve.weight, day, dice)
        for sleeve, count in zip(sleeves, counts, strict=True)
    }
    hedges = [_swaps_on(lots[DOLLAR_BONDS]).head(swaps)] if swaps else []
    return pl.concat([*map(_rows, lots.values()), *hedges], how="diagonal")


def fund_holdings(held: pl.DataFrame, day: date) -> pl.DataFrame:
    """What each fund among the `held` assets holds, and what the feeder's master does."""
    units = held.filter(pl.col("category") == "fund")
    balanced = _inside(units.filter(pl.col("id") != FEEDER), funds.BALANCED)
    feeder = _inside(units.filter(id=FEEDER), funds.FEEDER)
    master = _inside(feeder.filter(category="fund"), funds.MASTER)
    rows = pl.concat([balanced, feeder, master], how="diagonal")
    return rows.with_columns(maturity_date=pl.lit(day) + pl.duration(days=pl.col("years") * 365)).drop("years")


def _inside(owners: pl.DataFrame, holdings: Sequence[Mapping[str, Any]]) -> pl.DataFrame:
    lines = pl.DataFrame(holdings).with_row_index("line", offset=1)
    rows = owners.select(fund="id").join(lines, how="cross", maintain_order="left_right")
    return rows.with_columns(id=pl.format("{}/{}", "fund", "line")).drop("line")


def _swaps_on(bonds: Lots) -> pl.DataFrame:
    """One with a bank for each bond, for as long as the bond runs."""
    banks = bonds.dice.below(f"{SWAPS} issuer", bonds.keys, len(_BANKS))
    return _rows(replace(bonds, sleeve=_SWAPS, issuer=banks)).with_columns(_rows(bonds)["maturity_date"])


def _lots(sleeve: Sleeve, count: int, total: float, day: date, dice: Dice) -> Lots:
    places = np.arange(count)
    shortest = 2 if sleeve.category in ("deposit", "derivative") else 16
    tenure = shortest + dice.below(f"{sleeve.code} tenure", places, shortest)
    bought = quarter_of(day) - (quarter_of(day) + dice.below(f"{sleeve.code} start", places, 1000)) % tenure
    keys = places if sleeve.lasts else places * 10_000 + bought
    sizes = dice.uniform(f"{sleeve.code} size", places, 0.4, 1.6)
    issuer = dice.below(f"{sleeve.code} issuer", keys, max(len(sleeve.issuers), 1))
    cost = (total * sizes / sizes.sum()).round(0 if total / count > 50 else 4)
    return Lots(sleeve, day, dice, keys, bought, bought + tenure, issuer, cost)


def _rows(lots: Lots) -> pl.DataFrame:
    sleeve = lots.sleeve
    rows = pl.DataFrame(sleeve.describe(lots)).with_columns(
        pl.col("value").round(4),
        *(pl.lit(value).alias(name) for name, value in sleeve.terms.items()),
        category=pl.lit(sleeve.category),
        issuer=pl.Series(sleeve.issuers or [None], dtype=pl.String).gather(lots.issuer),
    )
    return rows.with_columns(
        id=_ids(lots), name=_names(sleeve), security=_securities(lots), portfolio=_portfolios(lots)
    )


def _ids(lots: Lots) -> pl.Expr:
    """The sleeve, then for a holding that will be replaced its quarter of purchase and place: COR-2023Q2-014."""
    code = pl.lit(lots.sleeve.code)
    if lots.sleeve.lasts:
        return code
    place = pl.int_range(1, pl.len() + 1).cast(pl.String).str.zfill(3)
    return pl.format(
        "{}-{}Q{}-{}", code, pl.lit(pl.Series(1970 + lots.bought // 4)), pl.lit(pl.Series(lots.bought % 4 + 1)), place
    )


def _names(sleeve: Sleeve) -> pl.Expr:
    name = pl.lit(sleeve.name)
    if sleeve.name[0].islower():
        name = pl.format("{} {}", "issuer", name)
    if sleeve.category == "bond":
        return pl.format("{} {}% {}", name, "coupon_pct", pl.col("maturity_date").dt.year())
    return name


def _securities(lots: Lots) -> pl.Expr:
    """An invented symbol for shares, units and bonds: the sleeve, the issuer's number and a bond's maturity."""
    sleeve = lots.sleeve
    symbol = pl.lit(sleeve.code) + pl.lit(pl.Series(lots.issuer + 1)).cast(pl.String).str.zfill(2)
    if sleeve.category == "bond":
        return symbol + pl.col("maturity_date").dt.strftime("-%y%m%d")
    return symbol if sleeve.category.startswith(("equity", "fund")) else pl.lit(None, pl.String)


def _portfolios(lots: Lots) -> pl.Expr:
    """It goes by the key alone, so a swap is in the portfolio of its bond."""
    if not lots.sleeve.rows:
        return pl.lit(_SHAREHOLDERS)
    return pl.lit(pl.Series(_PORTFOLIOS).gather(lots.dice.below("portfolio", lots.keys, len(_PORTFOLIOS))))
