"""What the insurer holds, directly and through its funds, and what is set aside from the risk charges."""

from functools import cache

import polars as pl

from calc.charging.lines import VALUE
from calc.charging.reuse import AMOUNTS
from calc.figures import SETTLED_PLACES
from calc.rulebooks.book import Rules
from calc.tables.data import Return
from calc.tables.owners import ancestors, parents

BAHT = "THB"
HOLDING_TABLES = ("assets", "fund_holdings")

DIRECT = pl.col("fund").is_null()
IN_BAHT = pl.col("currency") == BAHT
BOND = pl.col("category") == "bond"
DEPOSIT = pl.col("category") == "deposit"
NOT_BROKEN_DOWN = pl.col("issuer_type").is_null()

_PASSED_DOWN = ("currency", "maturity_date")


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
    return ratio.round(SETTLED_PLACES)


ISSUER = pl.coalesce("issuer", "name", "id")


def all_holdings(ret: Return, rules: Rules) -> pl.DataFrame:
    """Every row of `assets`, then what each fund holds, in the columns of `assets` and these:

    - `table`: with `row`, where the holding is in the return;
    - `fund`, `weight_pct`: the fund in `assets` that holds it, at whatever depth, and its share of that fund. Both are
      null for a direct holding;
    - `unsplit`: what a fund's weights leave below 100, on that fund's own row;
    - `stabilisation`: held through the Corporate Bond Stabilisation Fund;
    - `set_aside`: `deducted`, `unlawful` or null (reading L3). A fund's holdings follow the fund.
    """
    return pl.concat(pl.collect_all(_parts(ret, rules)), how="diagonal", rechunk=True)


def all_amounts(ret: Return, rules: Rules) -> pl.DataFrame:
    """The AMOUNTS of `all_holdings`, and all else that they decide: for when the terms are already known."""
    decided = "table", "row", "set_aside", pl.col("set_aside").is_null().alias("charged")
    return pl.concat([part.select(*AMOUNTS, *decided) for part in _parts(ret, rules)]).collect().rechunk()


def _parts(ret: Return, rules: Rules) -> list[pl.LazyFrame]:
    direct = (
        ret["assets"]
        .lazy()
        .with_columns(
            table=pl.lit("assets"),
            stabilisation=False,
            unsplit=False,
            weight_pct=pl.lit(None, pl.Float64),
            set_aside=_set_aside(ret["assets"], rules),
        )
    )
    funds, held = direct.filter(family("fund")), ret["fund_holdings"]
    whole = funds.with_columns(fund="id", weight_pct=100.0)
    if not (inner := parents(ret, "fund_holdings")).count():
        return [direct, _looked_through(held.lazy(), funds), _unsplit(held, whole)]
    rules.rely_on("nested_funds")
    has_rows = pl.int_range(pl.len(), dtype=pl.UInt32).is_in(inner.drop_nulls().implode())
    flat = flattened(ret).lazy()
    inner_funds, others = (_looked_through(flat.filter(each), funds) for each in (has_rows, ~has_rows))
    return [direct, others, _unsplit(held, whole), _unsplit(held, inner_funds)]


def _set_aside(assets: pl.DataFrame, rules: Rules) -> pl.Expr:
    """An encumbered derivative that is worth nothing has nothing to deduct, so its risks stay (reading L28)."""
    pledged = pl.col("encumbered")
    worthless = pledged & (VALUE <= 0) & family("derivative")
    if assets["encumbered"].any() and assets.select(worthless.any()).item() and rules.rely_on("derivative_legs"):
        pledged &= ~worthless
    deducted = pledged | pl.col("category").is_in(rules["deducted_categories"].value)
    return pl.when(deducted).then(pl.lit("deducted")).when("unlawful").then(pl.lit("unlawful"))


def flattened(ret: Return) -> pl.DataFrame:
    """Reading L29: `fund_holdings` as if the outermost fund held each row itself."""
    flat = held = ret["fund_holdings"]
    for level in ancestors(ret, "fund_holdings"):
        flat = flat.with_columns(
            fund=held["fund"].gather(level).fill_null(flat["fund"]),
            weight_pct=flat["weight_pct"] * (held["weight_pct"].gather(level) / 100).fill_null(1.0),
            **{term: flat[term].fill_null(held[term].gather(level)) for term in _PASSED_DOWN},
        )
    return flat


def _looked_through(held: pl.LazyFrame, funds: pl.LazyFrame) -> pl.LazyFrame:
    """Reading L21: each row is worth its share of the fund, and takes the fund's term and currency if it has none."""
    of_fund = funds.select(
        "set_aside",
        pl.col("value", *_PASSED_DOWN).name.prefix("fund_"),
        fund="id",
        stabilisation=pl.col("category") == "fund.stabilisation",
    )
    return (
        held.join(of_fund, on="fund", maintain_order="left")
        .with_columns(
            *(pl.coalesce(term, f"fund_{term}") for term in _PASSED_DOWN),
            table=pl.lit("fund_holdings"),
            value=pl.col("fund_value") * pl.col("weight_pct") / 100,
            face_value=pl.lit(None, pl.Float64),
            unsplit=False,
        )
        .drop(f"fund_{name}" for name in ("value", *_PASSED_DOWN))
    )


def _unsplit(held: pl.DataFrame, funds: pl.LazyFrame) -> pl.LazyFrame:
    """What each fund's weights leave below 100, as `other`, on the fund's own row."""
    split = held.lazy().group_by(id="fund").agg(split_pct=pl.col("weight_pct").sum())
    rest_pct = 100 - pl.col("split_pct").fill_null(0)
    return (
        funds.join(split, on="id", how="left", maintain_order="left")
        .filter(settled(rest_pct) > 0)
        .with_columns(pl.col("value", "weight_pct") * rest_pct / 100, category=pl.lit("other"), unsplit=True)
        .drop("split_pct")
    )
