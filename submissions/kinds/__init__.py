"""The kinds of return that can be filed."""

from collections.abc import Mapping

from submissions.kinds.base import ReturnKind
from submissions.kinds.group import GROUP_RETURN
from submissions.kinds.life import LIFE_RETURN
from submissions.kinds.stress import STRESS_TEST

KINDS: Mapping[str, ReturnKind] = {kind.name: kind for kind in (LIFE_RETURN, STRESS_TEST, GROUP_RETURN)}
