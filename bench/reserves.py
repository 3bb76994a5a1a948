"""The valuation's speed and memory, beside lifelib's BasicTerm_M: python -m bench.reserves [MODEL_POINTS].

A policy-step is one model point carried through one period of its own term, on one basis. Our period is a year, and we
run nine bases: the best estimate, and four pairs of margin directions at each of two percentiles. BasicTerm_M's period
is a month, and it runs one basis. We add up the policies that share their decrements before projecting, so our rate
measures answers given, not arithmetic done. Both are timed from data in memory to results, at the best of three runs.
"""

import io
import json
import re
import resource
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from datetime import date
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import polars as pl

from calc.reserves import with_projected_flows
from calc.rulebooks.library import life_rulebook
from calc.samples.build import build_table
from calc.samples.life import sample_life
from calc.samples.policies import with_policies
from calc.tables.data import Return, shown
from calc.tables.schema import ROW

TARGET_RATIO, TARGET_MB = 20, 1500
BASES, RUNS = 9, 3
VARIANTS = 10
"""Each sample product is copied this many times, as an insurer reprices one over the years."""


def measure(model_points: int = 1_000_000) -> dict[str, Any]:
    """Each part runs in a new process, so that its peak memory is its own."""
    with TemporaryDirectory() as folder:
        upload = Path(folder) / "return.zip"
        ours, command = _apart(_ours, model_points, upload), _apart(_command, upload)
    theirs = _apart(_lifelib)
    ratio = ours["steps_a_second"] / theirs["steps_a_second"]
    return {
        "ours": ours,
        "command": command,
        "lifelib": theirs,
        "ratio": ratio,
        "ratio_counting_one_basis": ratio / BASES,
        "fast_enough": ratio >= TARGET_RATIO,
        "small_enough": command["peak_mb"] <= TARGET_MB,
    }


def portfolio(model_points: int) -> Return:
    """30 products, issued at ages 0 to 60 for 5 to 40 years, and at any point of their terms."""
    ret = with_policies(sample_life("Bench Life", date(2024, 12, 31)), model_points=model_points)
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


def _ours(model_points: int, upload: Path) -> dict[str, Any]:
    ret = portfolio(model_points)
    seconds = min(_seconds(lambda: with_projected_flows(ret, life_rulebook(ret))) for _ in range(RUNS))
    rate = _rate(model_points, BASES * int(ret["policies"]["term_years"].sum()), seconds)
    _write_zip(ret, upload)
    return {**rate, "cells": ret["policies"].n_unique(["product", "sex", "age", "term_years", "policy_year"])}


def _write_zip(ret: Return, path: Path) -> None:
    settings = pl.DataFrame({"key": list(ret.settings), "value": [shown(value) for value in ret.settings.values()]})
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("return.csv", settings.write_csv())
        for name in ret.tables:
            archive.writestr(f"{name}.csv", ret[name].drop(ROW).write_csv())


def _command(upload: Path) -> dict[str, Any]:
    """`rbcweb calc`, from the zipped CSV files to the ratio."""
    from rbcweb.cli import main

    with redirect_stdout(io.StringIO()) as printed:
        seconds = _seconds(lambda: main(["calc", str(upload), "--json"]))
    return {"seconds": seconds, "peak_mb": _peak_mb(), "car_pct": json.loads(printed.getvalue())["figures"]["car_pct"]}


def _lifelib() -> dict[str, Any]:
    """BasicTerm_M as it ships, on its own 10,000 model points."""
    import lifelib
    import modelx

    model = modelx.read_model(Path(lifelib.__file__).parent / "libraries" / "basiclife" / "BasicTerm_M")
    times = []
    for _ in range(RUNS):
        model.clear_all()
        times.append(_seconds(model.Projection.result_pv))
    months = model.Projection.proj_len()
    return _rate(len(months), int(months.sum()), min(times))


def _rate(model_points: int, steps: int, seconds: float) -> dict[str, Any]:
    return {
        "model_points": model_points,
        "steps": steps,
        "seconds": seconds,
        "steps_a_second": steps / seconds,
        "peak_mb": _peak_mb(),
    }


def _seconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return perf_counter() - start


def _peak_mb() -> float:
    if sys.platform == "linux":
        # Here getrusage would include the peak of the process that started this one.
        return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def _apart(work: Callable[..., dict[str, Any]], *arguments: object) -> dict[str, Any]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def _report(found: dict[str, Any]) -> str:
    rate = "{model_points:,} model points, {steps:,} policy-steps in {seconds:.2f} s: {steps_a_second:,.0f} a second, {peak_mb:,.0f} MB"
    return "\n".join(
        [
            f"rbcweb       {rate.format(**found['ours'])} ({found['ours']['cells']:,} distinct cells)",
            f"BasicTerm_M  {rate.format(**found['lifelib'])}",
            f"Ratio        {found['ratio']:.1f} (target {TARGET_RATIO}); {found['ratio_counting_one_basis']:.1f} if our {BASES} bases count as one",
            f"rbcweb calc  {found['command']['seconds']:.1f} s from a zip, {found['command']['peak_mb']:,.0f} MB (target {TARGET_MB:,})",
            "A policy-step is one model point, for one period of its term (our year, their month), on one basis.",
        ]
    )


if __name__ == "__main__":
    measured = measure(*map(int, sys.argv[1:]))
    print(_report(measured))
    sys.exit(not (measured["fast_enough"] and measured["small_enough"]))
