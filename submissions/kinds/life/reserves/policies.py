"""Finding one policy among a version's stored rows, and projecting it. Neither loads the other policies."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import polars as pl
from django.db.models import QuerySet

from calc.kinds import kind_of
from calc.life.supplied import CURVES
from calc.reserves import project_policy
from calc.rulebooks.book import Rulebook
from calc.tables.policies import MORTALITY, POLICIES, PRODUCT_RATES, PRODUCTS
from submissions.kinds.life.reserves.bases import BEST_ESTIMATE, MARGINS, valued_products
from submissions.models import StoredRow, Version
from submissions.storage import stored_rows
from submissions.storage.results import StoredResult

_ASSUMPTIONS = (PRODUCTS.name, PRODUCT_RATES.name, MORTALITY.name, CURVES)


@dataclass(frozen=True)
class Projection:
    """One row of `policies` on one basis, in the return's unit. `margins` are signed, as they bit for its product."""

    policy: Mapping[str, Any]
    basis: str
    margins: Mapping[str, float]
    years: pl.DataFrame

    @property
    def reserve(self) -> float:
        """The row's part of its product's projected reserve."""
        return float(self.years["present_value"].sum())

    @property
    def reserve_per_policy(self) -> float | None:
        """None for a row that stands for no policies."""
        return self.reserve / self.policy["count"] if self.policy["count"] else None


def find(version: Version, start_of_id: str) -> QuerySet[StoredRow, str]:
    """The policies whose id starts so, in the file's order and as JSON texts."""
    rows = version.positions.filter(table_name=POLICIES.name)
    if start_of_id:
        # A quotation mark inside a value is escaped, so this can match only at the id.
        opening = json.dumps(start_of_id, ensure_ascii=False).removesuffix('"')
        rows = rows.filter(data__icontains=f'"id":{opening}')
    return rows.order_by("row_number").values_list("data", flat=True)


def project(result: StoredResult, row: int, basis: str) -> Projection:
    """With the run's own rulebook, curves and margins. Raises StoredRow.DoesNotExist if the row holds no policy."""
    policy, kept = stored_rows.source_row(result.version, POLICIES.name, row), result.calculation
    if policy is None:
        raise StoredRow.DoesNotExist
    (product,) = (each for each in valued_products(result) if each["product"] == policy["product"])
    margins = dict.fromkeys(MARGINS, 0.0) if basis == BEST_ESTIMATE else product["margins"][basis]
    ret = stored_rows.load(result.version, only=_ASSUMPTIONS)
    ret = kind_of(ret).complete(ret, kept.inputs)
    years = project_policy(ret, policy, margins, rulebook=Rulebook.from_data(kept.rulebook))
    return Projection(policy, basis, margins, years)
