"""Small life returns, each with only what its test is about."""

from calc import life
from calc.rulebooks.library import life_rulebook
from calc.samples.build import build_return
from calc.tables.life import LIFE

_TABLES = {table.name for table in LIFE.tables}
_NUMBERED = ("assets", "fund_holdings", "currency_positions", "reinsurance", "liabilities")
_NO_EQUITY = ("goodwill", "intangibles", "deferred_tax", "additional_tier1_bonds", "tier2_bonds")
_EQUITY = {"treasury_shares": -1, **dict.fromkeys(_NO_EQUITY, 0)}


def life_return(valuation_date="2023-06-30", **given):
    """`given` holds settings and tables, whose rows are numbered where they have no id.

    Left alone, the insurer has capital of 1,000, total assets of 10,000, a flat curve at 2%, and one short-term
    product with a risk charge of 100, so that it always has a ratio. Its other liabilities are whatever balances
    the reserves that are given, if anything can.
    """
    settings = {"company": "Example Life", "valuation_date": valuation_date, "total_assets": 10_000}
    tables = {
        "capital": capital(ordinary_shares=1000),
        "liabilities": [product("short_term", reserve_75=0, reserve_95=100)],
        "yield_curves": curve(2),
    }
    for name, value in given.items():
        (tables if name in _TABLES else settings)[name] = value
    for name in _NUMBERED:
        tables[name] = [{"id": f"{name}-{n}", **row} for n, row in enumerate(tables.get(name, ()), start=1)]
    settings.setdefault("other_liabilities", balancing_liabilities(settings["total_assets"], tables))
    return build_return(LIFE, settings, **tables)


def balancing_liabilities(total_assets, tables):
    def total(table, column):
        return sum(row.get(column) or 0 for row in tables.get(table, ()))

    equity = sum(_EQUITY.get(row["item"], 1) * (row["amount"] or 0) for row in tables["capital"])
    return max(
        (total_assets or 0) - total("liabilities", "reserve_75") - total("reinsurance", "recoverables") - equity, 0
    )


def calculated(valuation_date="2023-06-30", **given):
    """The result of `life_return`, under the rulebook that governs it."""
    return result_of(life_return(valuation_date, **given))


def result_of(ret):
    return life.calculate(ret, life_rulebook(ret))


def capital(**items):
    return [{"item": item, "amount": amount} for item, amount in items.items()]


def curve(rate_pct, name="spot"):
    return [{"curve": name, "term_years": 1, "rate_pct": rate_pct}]


def asset(category, value=100, **columns):
    return {"category": category, "value": value, **columns}


def bond(value=100, **columns):
    return asset("bond", value, **{"issuer_type": "corporate", "maturity_date": "2040-01-15", **columns})


def in_fund(fund, category, weight_pct, **columns):
    return {"fund": fund, "category": category, "weight_pct": weight_pct, **columns}


def product(kind, **columns):
    return {"class": kind, **columns}


def flow(product, year, net_75, **bases):
    return {"product": product, "year": year, "net_75": net_75, **bases}


def reinsurer(name, **columns):
    return {"reinsurer": name, **columns}


def factors(result, key):
    """The factor on each line of a figure, by the line's id."""
    return dict(result.figure(key).lines.select("id", "factor_pct").collect().rows())


def warned(result):
    return {warning.code for warning in result.warnings}
