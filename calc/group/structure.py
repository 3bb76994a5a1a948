"""Who is in the group, and who holds whose shares."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from functools import cached_property
from math import fsum
from typing import Self

import polars as pl

from calc.figures import settled
from calc.tables.data import Return

GROUP_ROLES = ("parent", "institution", "member")

IS_DERIVATIVE = pl.col("purpose") == "derivative"
IS_SHARES = (pl.col("tier") == "cet1") & ~IS_DERIVATIVE


@dataclass(frozen=True)
class Entity:
    """A row of the entities table."""

    row: int
    id: str
    name: str
    role: str
    business: str
    own_rwa: float | None
    consolidated_rwa: float | None
    nci_approved: bool
    provisions_approved: bool | None
    policyholder_pct: float


@dataclass(frozen=True)
class Structure:
    """`shares` gives each issuer's holders and the percentage that each holds."""

    entities: Mapping[str, Entity]
    shares: Mapping[str, Mapping[str, float]]

    @classmethod
    def of(cls, ret: Return) -> Self:
        rows = ret["entities"].with_columns(name=pl.coalesce("name", "id")).drop("description").to_dicts()
        shares: dict[str, dict[str, float]] = defaultdict(dict)
        for holder, issuer, share in ret["holdings"].filter(IS_SHARES).select("holder", "issuer", "share_pct").rows():
            shares[issuer][holder] = settled(shares[issuer].get(holder, 0) + share)
        return cls({row["id"]: Entity(**row) for row in rows}, dict(shares))

    @property
    def parent(self) -> str:
        (parent,) = self.with_role("parent")
        return parent

    @property
    def institution(self) -> str:
        return next(iter(self.with_role("institution")), self.parent)

    @property
    def companies(self) -> frozenset[str]:
        return self.with_role(*GROUP_ROLES)

    @property
    def related(self) -> frozenset[str]:
        return self.with_role("related")

    def with_role(self, *roles: str) -> frozenset[str]:
        return frozenset(entity.id for entity in self.entities.values() if entity.role in roles)

    def in_business(self, *businesses: str) -> frozenset[str]:
        return frozenset(entity.id for entity in self.entities.values() if entity.business in businesses)

    def stake(self, issuer: str, holders: Set[str] | None = None) -> float:
        """The percentage that `holders`, or all who are listed, hold. It is added, never multiplied along a chain."""
        held = self.shares.get(issuer, {})
        return settled(fsum(share for holder, share in held.items() if holders is None or holder in holders))

    def reach(
        self, head: str, candidates: Iterable[str], enough: Callable[[float], bool], helped_by: Set[str] = frozenset()
    ) -> frozenset[str]:
        """`head`, and each candidate in which those already reached and `helped_by` together hold `enough`.

        Every round takes at least one candidate out of the waiting set, so circular holdings cannot prolong it. It looks
        only at what the last round's newcomers hold, so a long chain costs no more than its links.
        """
        reached, waiting, holders = {head}, set(candidates) - {head}, {head, *helped_by}
        in_question = set(waiting)
        while joining := {company for company in in_question if enough(self.stake(company, holders))}:
            reached |= joining
            holders |= joining
            waiting -= joining
            in_question = {issuer for holder in joining for issuer in self._issuers.get(holder, ())} & waiting
        return frozenset(reached)

    @cached_property
    def _issuers(self) -> Mapping[str, list[str]]:
        """Whose shares each holder has."""
        issuers = defaultdict(list)
        for issuer, held in self.shares.items():
            for holder in held:
                issuers[holder].append(issuer)
        return issuers
