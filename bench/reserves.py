"""Reserves from model points, beside lifelib's BasicTerm_M. docs/benchmark.md defines a policy-step."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
import polars as pl

from bench import inputs, peers
from bench.commands import rbcweb
from bench.costs import Cost, apart, best, timed
from bench.results import Line
from calc import kinds
from calc.reserves import with_projected_flows
from calc.rulebooks.library import life_rulebook
from calc.samples.build import build_table
from calc.samples.life import sample_life
from calc.samples.policies import with_policies
from calc.tables.csv_archive import csv_archive
from calc.tables.data import Return
from calc.tables.schema import ROW

TARGET_RATIO, TARGET_MB = 20, 1500
BASES = 9
VARIANTS = 10
"""Each sample product is copied this many times, as an insurer reprices one over the years."""


def reserves(model_points: int) -> Iterator[Line]:
    file = inputs.cached(f"policies-{model_points}.zip", lambda: csv_archive(portfolio(model_points)))
    (ours, steps), (theirs, their_steps) = apart(_ours, file), _lifelib_once()
    ratio = (steps / ours.seconds) / (their_steps / theirs.seconds)
    yield Line(
        f"reserves from {model_points:,} model points: {steps:,} policy-steps",
        ours,
        f"BasicTerm_M, {their_steps:,} policy-steps: {theirs}",
        f"{ratio:.1f} × its rate; {ratio / BASES:.1f} × if our {BASES} bases count as one",
        f"at least {TARGET_RATIO} ×",
        ratio >= TARGET_RATIO,
    )
    whole, _ = rbcweb("calc", file)
    yield Line(
        f"`rbcweb calc`, {model_points:,} model points in a zip",
        whole,
        target=f"{TARGET_MB:,} MB",
        met=whole.peak_mb <= TARGET_MB,
    )


def portfolio(model_points: int) -> Return:
    """30 products, issued at ages 0 to 60 for 5 to 40 years, and at any point of their terms."""
    ret = with_policies(sample_life(inputs.COMPANY, inputs.DAY), model_points=model_points)
    dice = np.random.default_rng(0)
    at_issue = dice.integers(5, 41, model_points)
    elapsed = dice.integers(0, at_issue)
    policies = ret["policies"].with_columns(
        product=pl.format("{} {}", "product", pl.lit(pl.Series(dice.integers(0, VARIANTS, model_points)))),
        age=dice.integers(0, 61, model_points) + elapsed,
        term_years=at_issue - elapsed,
        premium_years=(dice.integers(1, at_issue + 1) - elapsed).clip(0),
        policy_year=elapsed + 1,
    )
    sampled = pl.col("id").is_in(ret["products"]["id"].implode())
    tables = {
        "liabilities": pl.concat(
            [ret["liabilities"].filter(~sampled), _varied(ret["liabilities"].filter(sampled), "id")]
        ),
        "products": _varied(ret["products"], "id"),
        "product_rates": _varied(ret["product_rates"], "product"),
    }
    numbered = {name: build_table(ret.tables[name].spec, rows.drop(ROW)).rows for name, rows in tables.items()}
    return ret.with_rows(policies=policies, **numbered)


def _varied(rows: pl.DataFrame, column: str) -> pl.DataFrame:
    return pl.concat(rows.with_columns(pl.col(column) + f" {variant}") for variant in range(VARIANTS))


def _ours(file: Path) -> tuple[Cost, int]:
    ret = kinds.read(file)
    cost, _ = best(lambda: timed(lambda: with_projected_flows(ret, life_rulebook(ret))))
    return cost, BASES * int(ret["policies"]["term_years"].sum())


@cache
def _lifelib_once() -> tuple[Cost, int]:
    return apart(peers.basic_term)
