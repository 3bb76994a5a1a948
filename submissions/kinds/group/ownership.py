"""Who holds whom, and who is inside each perimeter (clause 5.3)."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from submissions.support.reports.words import format_factor, say

Data = Mapping[str, Any]


@dataclass(frozen=True)
class Member:
    """An entity at its place in the tree, `under` its main holder. `holders` names them all, the largest first."""

    id: str
    name: str
    solo: bool
    full: bool
    why_solo: str
    why_full: str
    clause: str
    holders: str
    under: str | None
    depth: int


def members(entities: Sequence[Data], ownership: Sequence[Data]) -> list[Member]:
    """Each entity once, after its main holder, however the holdings loop."""
    by_id = {each["id"]: each for each in entities}
    holders = defaultdict(list)
    for stake in sorted(ownership, key=lambda each: -each["share_pct"]):
        name = by_id[stake["holder"]]["name"] or stake["holder"]
        holders[stake["issuer"]].append(f"{format_factor(stake['share_pct'])} {name}")
    under = _main_holders(by_id, ownership)
    return [
        Member(
            id=each["id"],
            name=each["name"] or each["id"],
            solo=each["solo"],
            full=each["full"],
            why_solo=say(each["why_solo"]),
            why_full=say(each["why_full"]),
            clause=each["clause"],
            holders=" · ".join(holders[each["id"]]),
            under=under[each["id"]],
            depth=depth,
        )
        for each, depth in _depth_first(by_id, under)
    ]


def _main_holders(entities: Mapping[str, Data], ownership: Sequence[Data]) -> dict[str, str | None]:
    """Grows a tree from the parent, always by the largest stake of a holder that is already in it.

    A consolidated holder goes before any other. Whatever the parent's tree does not reach starts a tree of its own.
    """
    stakes = defaultdict(list)
    for stake in ownership:
        holder = stake["holder"]
        stakes[holder].append((not entities[holder]["full"], -stake["share_pct"], stake["issuer"], holder))
    held = {stake["issuer"] for stake in ownership}
    under: dict[str, str | None] = {}
    for root in sorted(entities, key=lambda name: (entities[name]["role"] != "parent", name in held)):
        if root in under:
            continue
        under[root], open_stakes = None, sorted(stakes[root])
        while open_stakes:
            *_, issuer, holder = heapq.heappop(open_stakes)
            if issuer not in under:
                under[issuer] = holder
                for onward in stakes[issuer]:
                    heapq.heappush(open_stakes, onward)
    return under


def _depth_first(entities: Mapping[str, Data], under: Mapping[str, str | None]) -> Iterator[tuple[Data, int]]:
    """Among those with one holder, the parent and the innermost perimeter come first."""
    below = defaultdict(list)
    for each in sorted(entities.values(), key=lambda it: (it["role"] != "parent", not it["solo"], not it["full"])):
        below[under[each["id"]]].append(each)
    waiting = [(each, 0) for each in reversed(below[None])]
    while waiting:
        entity, depth = waiting.pop()
        yield entity, depth
        waiting += [(each, depth + 1) for each in reversed(below[entity["id"]])]
