"""A return with one product, `plan`, valued from its policies."""

from tests.builders import curve, life_return, product

NO_MARGINS = {"pad75_mortality_pct": 0, "pad75_lapse_pct": 0, "pad75_expense_pct": 0}
MARGINS = {"pad75_mortality_pct": 12, "pad75_lapse_pct": 17, "pad75_expense_pct": 5}


def table(rates):
    return [{"table": "T", "age": age, "male": rate, "female": rate / 2} for age, rate in rates.items()]


def policy(**columns):
    return {"id": "P1", "product": "plan", "sex": "M", "age": 40, "term_years": 2, "sum_assured": 1000, **columns}


def rates(policy_year, **columns):
    return {"product": "plan", "policy_year": policy_year, **columns}


def book(*policies, assumed=(), given=(), **tables):
    """`assumed` changes the product's assumptions, and `given` its row of liabilities."""
    usual = {
        "liabilities": [
            product("individual", id="plan") | dict(given),
            product("short_term", reserve_75=0, reserve_95=100),
        ],
        "products": [{"id": "plan", "mortality_table": "T", **MARGINS, **dict(assumed)}],
        "mortality": table({40: 0.02, 41: 0.04, 42: 0.06}),
        "yield_curves": curve(5),
    }
    return life_return(policies=list(policies), **usual | tables)
