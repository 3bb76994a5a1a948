"""An invented bank's financial group, in million baht, with a company on each side of both perimeters."""

from datetime import date
from typing import Any

import numpy as np
import polars as pl

from calc.samples.build import build_return
from calc.tables.data import Return
from calc.tables.group import GROUP

_ENTITIES = (
    ("BANK", "ธนาคารตัวอย่าง จำกัด (มหาชน)", "parent", "bank"),
    ("LEASE", "บริษัท ตัวอย่างลีสซิ่ง จำกัด", "member", "lending"),
    ("CARD", "บริษัท บัตรเครดิตตัวอย่าง จำกัด", "member", "lending"),
    ("AMC", "บริษัท บริหารสินทรัพย์ตัวอย่าง จำกัด", "member", "lending"),
    ("SEC", "บริษัทหลักทรัพย์ ตัวอย่าง จำกัด (มหาชน)", "member", "securities"),
    ("FUND", "บริษัทหลักทรัพย์จัดการกองทุน ตัวอย่าง จำกัด", "member", "securities"),
    ("INSURE", "บริษัท ตัวอย่างประกันภัย จำกัด (มหาชน)", "member", "non_life_insurance"),
    ("PAY", "บริษัท สมมติเพย์เมนต์ จำกัด", "outside", "other_financial"),
    ("ESTATE", "บริษัท จำลองพัฒนาที่ดิน จำกัด", "outside", "non_financial"),
)

_SHARES = (
    ("BANK", "LEASE", 100, 6000),
    ("BANK", "CARD", 80, 4000),
    ("BANK", "AMC", 60, 1200),
    ("BANK", "SEC", 90, 2700),
    ("SEC", "FUND", 70, 560),
    ("LEASE", "FUND", 15, 120),
    ("BANK", "INSURE", 65, 5200),
    ("BANK", "PAY", 6, 450),
    ("BANK", "ESTATE", 15, 180),
)
"""Holder, issuer, percent held and carrying value."""

_CAPITAL = {
    "BANK": {
        "cet1": 52000,
        "at1": 4000,
        "t2": 9000,
        "deferred_tax": 900,
        "intangibles": 1600,
        "general_provision": 3100,
    },
    "LEASE": {"cet1": 6000, "general_provision": 350},
    "CARD": {"cet1": 5000, "t2": 1000, "intangibles": 150},
    "AMC": {"cet1": 2000},
    "SEC": {"cet1": 3000},
    "FUND": {"cet1": 800},
}

_BOOKS = (
    ("BANK", "Corporate loans", 150_000, 100, None),
    ("BANK", "Housing loans", 120_000, 35, None),
    ("BANK", "Retail loans", 60_000, 75, None),
    ("BANK", "Government bonds", 90_000, 0, None),
    ("BANK", "Deposits with banks", 40_000, 20, None),
    ("BANK", "Undrawn commitments", 36_000, 100, 50),
    ("LEASE", "Hire purchase", 42_000, 75, None),
    ("CARD", "Card receivables", 28_000, 75, None),
    ("AMC", "Purchased loans", 7_000, 100, None),
    ("SEC", "Securities receivables", 9_000, 100, None),
    ("FUND", "Fees receivable", 900, 100, None),
)
"""Entity, description, size, risk weight, and the conversion factor of what is off the balance sheet."""

_INCOME = {"BANK": 19000, "LEASE": 2100, "CARD": 3400, "AMC": 600, "SEC": 1300, "FUND": 450}
_YEARLY_GROWTH = 1.04


def sample_group(company: str, valuation_date: date, *, exposures: int = 60, seed: int = 0) -> Return:
    """More `exposures` split the same books more finely. Another `seed` moves each book, and the bank's equity."""
    settings = {
        "company": company,
        "valuation_date": valuation_date,
        "unit": "million",
        "group_type": "bank",
        "trading_book_significant": True,
    }
    market = (("solo", "interest_rate", 520), ("solo", "fx", 140), ("full", "interest_rate", 610), ("full", "fx", 150))
    capital = [(entity, item, amount) for entity, items in _CAPITAL.items() for item, amount in items.items()]
    capital[0] = (*capital[0][:2], capital[0][2] + seed)
    income = [
        (entity, year, round(latest / _YEARLY_GROWTH ** (year - 1)))
        for entity, latest in _INCOME.items()
        for year in (1, 2, 3)
    ]
    return build_return(
        GROUP,
        settings,
        entities=pl.DataFrame(_ENTITIES, ["id", "name", "role", "business"], orient="row"),
        holdings=_numbered("H", _SHARES, "holder", "issuer", "share_pct", "amount"),
        capital=_numbered("C", capital, "entity", "item", "amount"),
        exposures=_exposures(exposures, np.random.default_rng(seed)),
        market=_numbered("M", market, "scope", "risk", "capital"),
        income=_numbered("I", income, "entity", "year", "gross_income"),
    )


def _numbered(prefix: str, rows: Any, *columns: str) -> pl.DataFrame:
    return pl.DataFrame(rows, columns, orient="row").with_columns(_ids(prefix))


def _ids(prefix: str) -> pl.Expr:
    return pl.format(prefix + "{}", pl.int_range(1, pl.len() + 1)).alias("id")


def _exposures(count: int, random: np.random.Generator) -> pl.DataFrame:
    """The rows are dealt to the books in turn. The last is the bank's loan to its leasing company."""
    books = pl.DataFrame(_BOOKS, ["entity", "description", "amount", "risk_weight_pct", "ccf_pct"], orient="row")
    sizes = books["amount"].to_numpy() * random.uniform(0.95, 1.05, books.height)
    book, weight = np.arange(count - 1) % books.height, random.lognormal(0, 0.6, count - 1)
    amounts = sizes[book] * weight / np.bincount(book, weight)[book]
    dealt = books[book].with_columns(amount=amounts.round(4), off_balance=pl.col("ccf_pct").is_not_null())
    loan = {"entity": "BANK", "description": "Loan to the leasing company", "amount": 15000.0, "counterparty": "LEASE"}
    inside = pl.DataFrame([loan | {"risk_weight_pct": 100}])
    return pl.concat([dealt, inside], how="diagonal_relaxed").with_columns(_ids("E"))
