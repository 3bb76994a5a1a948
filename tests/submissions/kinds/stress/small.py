"""The small return as a stress test with an empty plan, in which only share prices matter.

By hand, with capital of 1,000 and a charge of 25% on 2,000 of shares:

    most likely, +5%    1,100 / 525 = 209.52%
    moderate, -10%        800 / 450 = 177.78%
    severe, -40%          200 / 300 =  66.67%, which needs an action
"""

from datetime import date

from submissions.kinds.stress.narratives import parts
from submissions.models import Period
from submissions.storage.results import StoredResult
from submissions.workflow import entries
from tests.submissions.world import SMALL, fresh, life_file

KEYS = "new_premium_last_year,0\nsales_growth_last_year_pct,0\nplan_inflation_pct,2\n"
# Stress to failure stops where the shortest rate is 0, so a low one keeps its search short.
CURVES = "".join(f"{name},1,0.05\n{name},30,3\n" for name in ("spot", "most_likely", "moderate", "severe"))
PLEDGE = {"text": "The parent subscribes for new shares.", "timing": "Within three months."}


def stress_file(**tables):
    own = {
        "return": SMALL["return"].format(company="Example Life", day="2025-12-31") + KEYS,
        "plan": "line,base\ndividends,0\n",
        "yield_curves": f"curve,term_years,rate_pct\n{CURVES}",
    }
    return life_file(**own | tables)


def start(world):
    Period.objects.create(kind="stress", end=date(2025, 12, 31), due=date(2026, 3, 31), opened=True)
    return world.upload(stress_file())


def result(version):
    return StoredResult.of(fresh(version))


def write(world, version, values):
    return fresh(entries.write(actor=world.preparer, version_id=version.pk, values=values))


def narrate(world, version):
    keys = [key for part in parts(result(version)) for key in part.missing(result(version))]
    return write(world, version, {key: f"Words on {key}." for key in keys})
