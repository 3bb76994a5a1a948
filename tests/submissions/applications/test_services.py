from datetime import UTC, date, datetime

import pytest

from submissions import clock
from submissions.applications import services
from submissions.models import Appointment, AuditEvent, Company, Notice, Regulator, Role
from submissions.support.audit.chain import check_chain
from submissions.support.audit.visibility import events_visible_to
from submissions.support.proof import NotProven, Proof
from submissions.support.refusal import NotPermitted, Refused
from tests.submissions.applications.group import APPLICANT, SIMPLEST, pdf, readiness
from tests.submissions.world import person, proof


def sign(group, **changed):
    usual = {"actor": group.ceo, "application_id": group.id, "seen": group.content.sha256, "proof": proof()}
    services.sign(**usual | changed)


def told(news):
    return set(Notice.objects.filter(subject__startswith=news).values_list("to", flat=True))


def test_people_are_told_in_turn_and_the_bank_has_90_days_from_the_day_in_bangkok(group):
    bank = person("bank", Role.REGULATOR_STAFF, regulator=Regulator.BOT)
    person("oic", Role.REGULATOR_STAFF)
    with clock.set_back_to(datetime(2025, 12, 31, 18, tzinfo=UTC)):
        application = group.submit()
    assert application.decision_due == date(2026, 4, 1)  # 1 January, and 30 + 28 + 31 + 1 days
    services.decide(actor=bank, application_id=group.id, granted=False, reasons="Too early.")
    assert told("Waiting for signature") == {group.ceo.email}
    assert told("Submitted") == {group.ceo.email, group.preparer.email, bank.email}
    assert told("Permission refused") == {group.ceo.email, group.preparer.email}
    assert [event.action for event in events_visible_to(bank)] == ["application.decide", "application.submit"]
    assert check_chain().broken_at is None
    with pytest.raises(Refused, match="Permission refused"):
        services.decide(actor=bank, application_id=group.id, granted=True, reasons="On reflection.")


def test_only_a_group_applies_and_it_writes_one_at_a_time(group):
    insurer = Company.objects.create(code="INS", name_en="Insurer", name_th="ประกัน")
    with pytest.raises(NotPermitted):
        services.start(actor=person("insurer", Role.PREPARER, insurer), company=insurer)
    assert services.start(actor=group.preparer, company=group.company).pk == group.id
    person("bank", Role.REGULATOR_STAFF, regulator=Regulator.BOT)
    group.submit()
    with pytest.raises(Refused, match="Submitted"):
        group.answer("applicant", {})
    assert services.start(actor=group.preparer, company=group.company).reference == "APG-APPLICATION-2"


@pytest.mark.parametrize("missing", ["part-1", "file"])
def test_an_unfinished_application_cannot_be_sent(group, missing):
    group.answer("methods", SIMPLEST)
    group.answer("applicant", APPLICANT)
    group.attach(sac_crm=pdf()) if missing == "part-1" else group.answer("part-1", readiness("sa"))
    with pytest.raises(Refused, match="Finish every part"):
        services.send(actor=group.preparer, application_id=group.id)


def test_files_are_known_by_their_bytes_and_kept_all_or_none(group):
    group.answer("methods", SIMPLEST | {"market": "yes"})
    with pytest.raises(Refused, match="must be one of"):
        group.attach(sac_crm=pdf(), market=pdf(content=b"<html>"))
    with pytest.raises(Refused, match="larger than 20 MB"):
        group.attach(market=pdf(content=b"%PDF-".ljust(20 * 2**20 + 1)))
    assert group.content.files == {}


@pytest.mark.parametrize(
    "change",
    [
        lambda group: group.answer("applicant", APPLICANT | {"contact": "Another"}),
        lambda group: group.attach(sac_crm=pdf(content=b"%PDF-2.0")),
    ],
)
def test_a_change_voids_the_signature_and_a_stale_page_cannot_sign(group, change):
    group.sign()
    seen = group.content.sha256
    group.answer("applicant", APPLICANT)
    assert group.application.state == "signed"
    change(group)
    assert (group.application.state, group.application.signature) == ("draft", None)
    assert AuditEvent.objects.get(action="application.void").data["content_sha256"] == seen
    assert told("Changed") == {group.ceo.email}
    with pytest.raises(Refused, match="Draft"):
        services.submit(actor=group.ceo, application_id=group.id)
    services.send(actor=group.preparer, application_id=group.id)
    with pytest.raises(Refused, match="has changed"):
        sign(group, seen=seen)


def test_the_signer_is_proven_confirmed_and_did_not_write(group):
    group.send()
    with pytest.raises(NotProven):
        sign(group, proof=Proof("wrong", proof().code))
    with pytest.raises(NotPermitted, match="Your role"):
        sign(group, actor=group.preparer)
    Appointment.objects.create(user=group.preparer, role=Role.CEO, company=group.company)
    with pytest.raises(NotPermitted, match="helped to write"):
        sign(group, actor=group.preparer)
    person("bank-admin", Role.REGULATOR_ADMIN, regulator=Regulator.BOT)
    group.ceo.appointments.update(confirmed_at=None)
    with pytest.raises(NotPermitted, match="not yet confirmed"):
        sign(group)
    assert group.application.signature is None


def test_returning_it_voids_the_signature(group):
    group.sign()
    services.send_back(actor=group.ceo, application_id=group.id, reasons="The budget is old.")
    assert (group.application.state, group.application.signature) == ("draft", None)
    assert told("Returned") == {group.preparer.email}


def test_the_reasons_and_the_signature_outlive_returning_and_sending_again(group, client):
    bank = person("bank", Role.REGULATOR_STAFF, regulator=Regulator.BOT)
    admin = person("admin", Role.COMPANY_ADMIN, group.company)
    group.sign()
    services.send_back(actor=group.ceo, application_id=group.id, reasons="The budget is old.")
    assert group.application.returned_for == "The budget is old."
    group.submit()
    assert group.application.returned_for == ""
    assert [each.content for each in group.application.signatures.all()] == [group.content.to_data()] * 2
    assert AuditEvent.objects.get(action="application.return").data["text"] == "The budget is old."

    def reads_the_reasons(user, url):
        client.force_login(user)
        return "The budget is old." in client.get(url).text

    assert [reads_the_reasons(user, group.url) for user in (group.preparer, bank)] == [True, False]
    assert [reads_the_reasons(user, "/audit/") for user in (group.preparer, bank, admin)] == [True, False, False]
