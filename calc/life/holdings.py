"""What the insurer holds, directly and through its funds, and what is set aside from the risk charges."""

from functools import cache

import polars as pl

from calc.charging.lines import VALUE
from calc.charging.reuse import AMOUNTS
from calc.rulebooks.book import Rules
from calc.tables.data import Return

BAHT = "THB"
HOLDING_TABLES = ("assets", "fund_holdings")

DIRECT = pl.col("fund").is_null()
IN_BAHT = pl.col("currency") == BAHT
BOND = pl.col("category") == "bond"
DEPOSIT = pl.col("category") == "deposit"
NOT_BROKEN_DOWN = pl.col("issuer_type").is_null()


@cache
def family(*names: str) -> pl.Expr:
    """Whether a row's category is one of `names`, or lies under one as `equity.set` does under `equity`."""
    return pl.any_horizontal(pl.col("category").str.starts_with(name) for name in names)


def name_key(name: pl.Expr) -> pl.Expr:
    """Names that group rows match ignoring case and repeated or outer spaces."""
    irregular_space = r"\s{2,}|[^\S ]"  # rewriting every plain space too would copy nearly every name
    return name.str.to_lowercase().str.replace_all(irregular_space, " ").str.strip_chars()


def settled(ratio: pl.Expr) -> pl.Expr:
    """A column of ratios as they are compared with a threshold, so that floating-point noise never decides."""
    return ratio.round(10)


ISSUER = pl.coalesce("issuer", "name", "id")


def all_holdings(ret: Return, rules: Rules) -> pl.DataFrame:
    """Every row of `assets`, then what each fund holds, in the columns of `assets` and these:

    - `table`: with `row`, where the holding is in the return;
    - `fund`, `weight_pct`: null for a direct holding;
    - `stabilisation`: held through the Corporate Bond Stabilisation Fund;
    - `set_aside`: `deducted`, `unlawful` or null (reading L3). A fund's holdings follow the fund.
    """
    return pl.concat(_parts(ret, rules), how="diagonal", rechunk=True)


def all_amounts(ret: Return, rules: Rules) -> pl.DataFrame:
    """The AMOUNTS and `row` of `all_holdings`, and whether each is `charged`: for when the terms are already known."""
    needed = {*AMOUNTS, "row", "id", "fund", "category", "currency", "maturity_date", "encumbered", "unlawful"}
    tables = {name: ret[name][[each for each in ret[name].columns if each in needed]] for name in HOLDING_TABLES}
    parts = (
        pl.DataFrame([*(part[name] for name in (*AMOUNTS, "row")), part["set_aside"].is_null().alias("charged")])
        for part in _parts(ret.with_rows(**tables), rules)
    )
    return pl.concat(parts, rechunk=True)


def _parts(ret: Return, rules: Rules) -> list[pl.DataFrame]:
    deducted = pl.col("encumbered") | pl.col("category").is_in(rules["deducted_categories"].value)
    direct = ret["assets"].with_columns(
        table=pl.lit("assets"),
        stabilisation=False,
        weight_pct=pl.lit(None, pl.Float64),
        set_aside=pl.when(deducted).then(pl.lit("deducted")).when("unlawful").then(pl.lit("unlawful")),
    )
    funds = direct.filter(family("fund"))
    return [direct, _looked_through(ret["fund_holdings"], funds), _unsplit(ret["fund_holdings"], funds)]


def _looked_through(held: pl.DataFrame, funds: pl.DataFrame) -> pl.DataFrame:
    """Reading L21: each row is worth its share of the fund, and takes the fund's term and currency if it has none."""
    of_fund = funds.select(
        "set_aside",
        fund="id",
        fund_value="value",
        fund_currency="currency",
        fund_maturity="maturity_date",
        stabilisation=pl.col("category") == "fund.stabilisation",
    )
    return (
        held.join(of_fund, on="fund", maintain_order="left")
        .with_columns(
            table=pl.lit("fund_holdings"),
            value=pl.col("fund_value") * pl.col("weight_pct") / 100,
            currency=pl.coalesce("currency", "fund_currency"),
            maturity_date=pl.coalesce("maturity_date", "fund_maturity"),
            face_value=pl.lit(None, pl.Float64),
        )
        .drop("fund_value", "fund_currency", "fund_maturity")
    )


def _unsplit(held: pl.DataFrame, funds: pl.DataFrame) -> pl.DataFrame:
    """What each fund's weights leave below 100, as `other`, on the fund's own row."""
    split = held.group_by("fund").agg(split_pct=pl.col("weight_pct").sum())
    rest_pct = 100 - pl.col("split_pct").fill_null(0)
    return (
        funds.join(split, left_on="id", right_on="fund", how="left", maintain_order="left")
        .filter(settled(rest_pct) > 0)
        .with_columns(fund="id", weight_pct=rest_pct, value=VALUE * rest_pct / 100, category=pl.lit("other"))
        .drop("split_pct")
    )
