"""One registration gives a new kind of return the whole site."""

import shutil
from contextlib import ExitStack
from datetime import date
from importlib import import_module, reload
from importlib.resources import files
from unittest.mock import patch

import pytest
from django.urls import clear_url_caches, reverse

from calc import kinds
from calc.rulebooks import library
from submissions import contract
from submissions.models import State, Version
from submissions.storage import in_force, periods
from submissions.storage.opening import uploaded
from tests.submissions.kinds import toy
from tests.submissions.world import zipped

# By hand: funds of 150 against 10% of loans of 1,200 are 125%.
FILE = {
    "return": "key,value\nkind,pawn\ncompany,EXL\nvaluation_date,2026-06-30\nfunds,150\n",
    "loans": "id,amount\nL1,700\nL2,500\n",
}


def load_routes():
    for module in ("submissions.pages.urls", "rbcweb.urls"):
        reload(import_module(module))
    clear_url_caches()


@pytest.fixture
def shipped_rulebook(tmp_path, monkeypatch):
    shutil.copytree(files("calc.rulebooks"), tmp_path / "rulebooks")
    (tmp_path / "rulebooks" / "pawn.yaml").write_text(toy.RULEBOOK)
    monkeypatch.setattr(library, "files", lambda package: tmp_path / "rulebooks")


@pytest.fixture(autouse=True)
def registered(shipped_rulebook):
    """As if the site had started with the toy among its kinds."""
    load_routes()  # or the API's modules, first imported below, would keep the toy among their choices
    with ExitStack() as restored:
        restored.callback(load_routes)
        for registry in (contract._registered, in_force.REGULATOR_OF, periods._days_by_kind):
            restored.enter_context(patch.dict(registry))
        restored.enter_context(patch.dict(kinds.KINDS, pawn=toy.CALCULATION))
        # The process that reads files has no toy.
        restored.enter_context(patch.object(uploaded, "under_cap", lambda work, *given: work(*given)))
        contract.register(toy.PAWN_RETURN)
        load_routes()
        yield


def test_it_goes_from_upload_to_its_report_and_the_register(world, browse):
    preparer = browse(world.preparer)
    assert "Pawnshop return" in preparer.get(reverse("upload")).text
    overview = preparer.post(reverse("upload"), {"file": zipped(FILE)}, follow=True)
    version = Version.unscoped.get()
    assert (version.run.findings, version.state) == ([], State.CALCULATED)
    assert "Pawnshop return" in overview.text
    assert "It must hold 120 baht." in preparer.get(reverse("section", args=[version.pk, "loans"])).text

    own_page = f"{version.get_absolute_url()}pledges/"
    assert own_page in overview.text
    assert preparer.get(own_page).text == "The pledges"
    assert version.filing.due == date(2026, 7, 30)

    world.advance(version, State.SUBMITTED)
    register = browse(world.regulator).get(reverse("register"), {"kind": "pawn"}).text
    assert version.get_absolute_url() in register
    assert "125.00%" in register


def test_its_own_regulator_alone_amends_its_rulebook(world, browse):
    draft = reverse("rulebook_draft", args=["pawn"])
    rules = browse(world.regulator_admin).get(reverse("rules")).text
    assert "Pawnshop rules" in rules
    assert draft in rules
    assert browse(world.regulator_admin).get(draft).status_code == 200
    assert browse(world.bot_staff).get(draft).status_code in (403, 404)
