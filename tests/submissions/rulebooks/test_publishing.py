"""By hand: the small return has 1,000 of capital and 2,000 of SET shares. At 25% its CAR is 200%, and at 40%, 125%."""

from datetime import date

import pytest

from calc.rulebooks.editing import Amendment
from calc.rulebooks.library import shipped
from submissions.models import AuditEvent, Notice, Regulator, Role, RulebookVersion, State
from submissions.rulebooks.drafts import amend, discard, draft_of, save_draft
from submissions.rulebooks.publishing import publish
from submissions.rulebooks.trials import trial_of, try_draft
from submissions.storage import lines
from submissions.storage.in_force import rulebook_named
from submissions.storage.results import StoredResult
from submissions.support.refusal import NotPermitted, Refused
from tests.submissions.clock import at
from tests.submissions.rulebooks.drafting import drafted, published
from tests.submissions.world import fresh, life_file, person

JUNE, SEPTEMBER, DECEMBER = date(2026, 6, 30), date(2026, 9, 30), date(2026, 12, 31)
AT_40 = shipped("rbc2").on(JUNE)["equity_factors"].value | {"equity.set": 40}


def car(version):
    return fresh(version).run.headline["ratio_pct"]


def test_a_version_recalculates_open_returns_from_its_date_and_no_others(world):
    admin = world.regulator_admin
    before = world.advance(world.upload(life_file(day="2026-03-31")), State.APPROVED)
    on_the_day = world.advance(world.upload(), State.SIGNED)
    submitted = world.advance(world.upload(life_file(day="2026-09-30")), State.SUBMITTED)

    draft = drafted(admin, "rbc2", JUNE, equity_factors=AT_40)
    trial = try_draft(actor=admin, name="rbc2")
    trial.refresh_from_db()
    (effect,) = trial.effects
    assert (effect["version"], effect["before"]["ratio_pct"]) == (str(submitted.pk), pytest.approx(200))
    assert (effect["after"]["ratio_pct"], effect["after"]["status"]) == (pytest.approx(125), "watch")
    assert rulebook_named("rbc2") == shipped("rbc2")

    publish(actor=admin, name="rbc2", seen=draft.sha256)
    assert [car(each) for each in (before, on_the_day, submitted)] == pytest.approx([200, 125, 200])
    assert [fresh(each).state for each in (before, on_the_day, submitted)] == ["approved", "calculated", "submitted"]
    assert fresh(on_the_day).certification is None
    assert StoredResult.of(fresh(on_the_day)).rulebook_title.en.endswith("version 2")
    assert StoredResult.of(fresh(submitted)).rulebook_version == 1
    assert car(world.upload(life_file(day="2025-12-31"))) == pytest.approx(200)

    assert AuditEvent.objects.get(action="rulebook.published").data["sha256"] == draft.sha256
    told = set(Notice.objects.filter(subject__startswith="New rules").values_list("to", flat=True))
    assert {world.ceo.email, world.other_preparer.email, world.regulator.email} <= told
    assert world.bot_staff.email not in told


def test_a_change_that_a_return_never_read_keeps_its_approval(world):
    approved = world.advance(world.upload(), State.APPROVED)
    published(world.regulator_admin, "rbc2", JUNE, stress_action_level=150)
    published(world.regulator_admin, "rbc1", date(2019, 6, 30), currency_factor=9)
    assert (fresh(approved).state, fresh(approved).run_id) == (State.APPROVED, approved.run_id)


def test_a_run_in_flight_starts_again_with_the_new_version(world, monkeypatch):
    save = lines.save

    def publish_meanwhile(*given):
        monkeypatch.setattr(lines, "save", save)
        published(world.regulator_admin, "rbc2", JUNE, equity_factors=AT_40)
        save(*given)

    monkeypatch.setattr(lines, "save", publish_meanwhile)
    assert car(world.upload()) == pytest.approx(125)


def test_only_the_draft_that_was_seen_and_tried_is_published_and_only_once(world):
    this = {"actor": world.regulator_admin, "name": "rbc2"}
    seen = drafted(world.regulator_admin, "rbc2", JUNE, currency_factor=9).sha256
    try_draft(**this)
    latest = drafted(world.regulator_admin, "rbc2", JUNE, currency_factor=10).sha256
    with pytest.raises(Refused, match="has changed since"):
        publish(seen=seen, **this)
    with pytest.raises(Refused, match="effect on the submitted"):
        publish(seen=latest, **this)
    try_draft(**this)
    publish(seen=latest, **this)
    with pytest.raises(Refused, match="no draft"):
        publish(seen=latest, **this)
    with pytest.raises(Refused, match="no draft"):
        amend(parameter="currency_factor", amendment=None, **this)
    with pytest.raises(Refused, match="no draft"):
        discard(**this)

    published(world.regulator_admin, "rbc2", JUNE, currency_factor=11)
    assert [rulebook_named("rbc2", each).on(JUNE)["currency_factor"].value for each in (1, 2, 3)] == [8, 10, 11]


def test_a_minimum_above_the_supervisory_level_is_not_published(world):
    with pytest.raises(Refused, match="below the legal minimum"):
        published(world.regulator_admin, "rbc2", JUNE, minimum_ratio=141)


def test_each_regulator_amends_only_its_own_rulebook(world):
    bot_admin = person("bot-admin", Role.REGULATOR_ADMIN, regulator=Regulator.BOT)
    for actor, name in ((bot_admin, "rbc2"), (world.regulator_admin, "bank_group"), (world.regulator, "rbc2")):
        with pytest.raises(NotPermitted):
            drafted(actor, name, JUNE)
    assert published(bot_admin, "bank_group", JUNE, bank_conservation=3).number == 2


@pytest.mark.slow
def test_the_effect_is_against_the_values_that_the_draft_replaces(world):
    """1,000 against 45% of 2,000 is 111.11%; against 35%, 142.86%; against June's 25%, 200%."""
    this = {"actor": world.regulator_admin, "name": "rbc2"}
    world.advance(world.upload(), State.SUBMITTED)
    published(world.regulator_admin, "rbc2", SEPTEMBER, equity_factors=AT_40 | {"equity.set": 45})

    def effect():
        try_draft(**this)
        (tried,) = trial_of(draft_of("rbc2")).effects
        return [tried[side]["ratio_pct"] for side in ("before", "after")]

    drafted(world.regulator_admin, "rbc2", DECEMBER, equity_factors=AT_40 | {"equity.set": 35})
    assert effect() == pytest.approx([1000 / 9, 1000 / 7])
    assert trial_of(save_draft(start=JUNE, reason="Sooner", **this)) is None
    assert effect() == pytest.approx([200, 1000 / 7])


def test_a_draft_that_moves_keeps_only_what_was_typed(world):
    this = {"actor": world.regulator_admin, "name": "rbc2"}
    in_june = shipped("rbc2").on(JUNE)["equity_factors"]
    published(world.regulator_admin, "rbc2", SEPTEMBER, equity_factors=AT_40, currency_factor=9)
    save_draft(start=JUNE, reason="Other shares", **this)
    typed = Amendment(in_june.value | {"equity.other": 60}, in_june.clause, in_june.standing, in_june.note)
    amend(parameter="equity_factors", amendment=typed, **this)
    amend(parameter="currency_factor", amendment=Amendment(9, "Amendment 9, clause 3", "published"), **this)

    later = Amendment(AT_40 | {"equity.other": 60}, "Amendment 9, clause 3", "published")
    assert save_draft(start=DECEMBER, reason="Later", **this).amendments == {"equity_factors": later}
    assert save_draft(start=JUNE, reason="Sooner", **this).amendments == {"equity_factors": typed}


def test_a_version_starts_on_a_date_that_its_rulebook_governs(world):
    admin = world.regulator_admin
    with at("2026-10-01"):
        for name, last_good, first_bad, reason in (
            ("rbc1", "2019-12-30", "2019-12-31", "no valuation date after 30 Dec 2019"),
            ("rbc2", "2019-12-31", "2019-12-30", "no valuation date before 31 Dec 2019"),
            ("rbc2", "2036-12-31", "2037-01-01", "Check the year"),
        ):
            drafted(admin, name, date.fromisoformat(last_good), currency_factor=9)
            with pytest.raises(Refused, match=reason):
                drafted(admin, name, date.fromisoformat(first_bad))

    RulebookVersion.objects.filter(name="rbc1").update(start=JUNE)  # as an earlier release allowed
    try_draft(actor=admin, name="rbc1")
    with pytest.raises(Refused, match="no valuation date after"):
        publish(actor=admin, name="rbc1", seen=draft_of("rbc1").sha256)
    assert not Notice.objects.exists()
