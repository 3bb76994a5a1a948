import io
import re
from datetime import date

import pytest
from django.test import Client
from pypdf import PdfReader

from submissions.applications import services
from submissions.models import AuditEvent, Notice, Regulator, Role, Scope
from submissions.support.tokens import issue
from tests.submissions.applications.group import APPLICANT, SIMPLEST, Applicant, pdf
from tests.submissions.clock import at
from tests.submissions.tab import THEIRS, Tab
from tests.submissions.world import person, proof

READING = ["", "answers/", "pdf/", "attachments/sac_crm/"]


def seen_on(page):
    return {"seen": re.search(r'name="seen" value="(\w+)"', page.text)[1]}


def text_of(response):
    return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(response.getvalue())).pages)


def api(user, path):
    token = issue(actor=user, owner=user, name="Reading", scope=Scope.READ)
    return Client().get(f"/api/v1{path}", headers={"Authorization": f"Bearer {token}"})


def test_the_bank_sees_it_once_submitted_and_other_groups_and_the_admin_never(group, browse):
    def statuses(user):
        client = browse(user)
        return {client.get(group.url + path).status_code for path in READING} | {api(user, group.url).status_code}

    bank = person("bank", Role.REGULATOR_STAFF, regulator=Regulator.BOT)
    group.sign()
    assert statuses(bank) == {404}
    assert "APG-APPLICATION-1" not in browse(bank).get("/applications/").text
    assert api(bank, "/applications/").json()["count"] == 0
    assert "that wait for a decision" not in browse(bank).get("/register/").text
    services.submit(actor=group.ceo, application_id=group.id)
    assert statuses(bank) == {200}
    assert "that wait for a decision: 1" in browse(bank).get("/register/").text
    assert "APG-APPLICATION-1" in browse(bank).get("/applications/").text
    assert api(bank, group.url).json()["content_sha256"] == group.application.signature["content_sha256"]
    assert statuses(Applicant("OTHER").ceo) == statuses(person("admin", Role.COMPANY_ADMIN, group.company)) == {404}
    downloads = AuditEvent.objects.filter(action__startswith="download.").values_list("actor", "action")
    assert set(downloads) == {(bank.email, "download.application"), (bank.email, "download.application_file")}


def test_a_buddhist_era_year_is_refused_beside_its_field(group, browse):
    group.answer("methods", SIMPLEST | {"solo_credit": "irb"})
    page = browse(group.preparer).post(group.url + "parts/part-2/", {"irb_from": "2570-01-01"})
    assert "Christian era" in page.context["form"].errors["irb_from"][0]


def test_the_chief_executive_signs_on_the_page_and_the_pdf_is_then_no_draft(group, browse):
    group.send()
    ceo, given = browse(group.ceo), proof()
    assert "DRAFT" in text_of(ceo.get(group.url + "pdf/"))
    assert ceo.get(group.url + "receipt/").status_code == 404
    signing = seen_on(ceo.get(group.url + "sign/"))
    ceo.post(group.url + "sign/", signing | {"password": given.password, "code": given.code})
    signed = text_of(ceo.get(group.url + "pdf/"))
    assert "DRAFT" not in signed
    assert signing["seen"] in signed
    assert "Our budget." in signed
    ceo.post(group.url + "submit/")
    assert group.application.audit_sha256 in text_of(ceo.get(group.url + "receipt/"))


def test_a_refused_save_keeps_what_was_typed(group, browse):
    client, url = browse(group.preparer), group.url + "parts/applicant/"
    typed = seen_on(client.get(url)) | {"parent": "Mine"}
    too_long = client.post(url, typed | {"contact": "x" * 301})
    assert 'value="Mine"' in too_long.text
    assert 'href="#id_contact"' in too_long.text
    group.answer("applicant", APPLICANT)
    overtaken = client.post(url, typed)
    assert 'value="Mine"' in overtaken.text
    assert group.content.answers == APPLICANT
    client.post(url, typed | seen_on(overtaken))
    assert group.content.answers == {"parent": "Mine"}
    assert "must be one of" in client.post(group.url + "attachments/", {"sac_crm": pdf(content=b"MZ")}).text


def test_an_old_tab_shows_the_newer_answers_asks_before_voiding_and_outlives_the_submission(group, browse):
    client, url = browse(group.preparer), group.url + "parts/applicant/"
    before = Tab(client, url)
    assert "maxlength" not in before.text
    group.sign()
    refused = before.fill("parent", "Mine").press().press()
    assert (refused.status, refused["parent"], ": Given<br>" in refused.text) == (409, "Mine", True)
    assert refused.tick("seen", THEIRS).press().status == 302

    asked = Tab(client, url).fill("parent", "Mine").press()
    assert (asked.status, "the signature of APG-ceo" in asked.text) == (409, True)
    assert Tab(client, group.url + "attachments/").press(sac_crm=pdf("other.pdf")).status == 409
    assert (group.application.state, group.content.answers["parent"]) == ("signed", "Given")
    asked.tick("void").press()
    assert (group.application.state, group.content.answers["parent"]) == ("draft", "Mine")

    group.submit()
    late = asked.fill("parent", "Too late").press()
    assert (late.status, late["parent"]) == (409, "Too late")


def test_sound_attachments_are_kept_beside_a_bad_one_and_an_old_tab_replaces_none(group, browse):
    group.answer("methods", SIMPLEST | {"credit": "irb", "operational": "asa"})
    bad, *good = (slot.name for slot in group.content.slots)
    tab = Tab(browse(group.preparer), group.url + "attachments/")
    refused = tab.press(**{slot: pdf(f"{slot}.pdf") for slot in good}, **{bad: pdf(content=b"MZ")})
    assert (list(group.content.files), len(good)) == (good, 3)
    assert "must be one of" in refused.text
    assert f"Attached: {good[0]}.pdf" in refused.text

    refused = tab.press(**{bad: pdf(), good[0]: pdf("mine.pdf")})
    assert "choose yours again" in refused.text
    assert [group.content.files[slot].name for slot in (bad, good[0])] == ["assessment.pdf", f"{good[0]}.pdf"]
    assert refused.press(**{good[0]: pdf("mine.pdf")}).status == 302
    assert group.content.files[good[0]].name == "mine.pdf"


@pytest.mark.parametrize("chosen", [{"solo_credit": "irb", "operational": "asa"}, {"credit": "irb"}])
def test_every_part_can_be_opened_and_printed_in_thai(group, browse, chosen):
    group.answer("methods", SIMPLEST | chosen)
    client = browse(group.preparer, "th")
    for part in group.content.parts:
        assert part.title.th in client.get(f"{group.url}parts/{part.slug}/").text
    assert "APG-APPLICATION-1" in text_of(client.get(group.url + "pdf/"))


def test_home_lists_an_application_for_the_person_whose_turn_it_is(group, browse):
    person("bank", Role.REGULATOR_STAFF, regulator=Regulator.BOT)
    preparer, ceo = browse(group.preparer), browse(group.ceo)

    def listed():
        return [group.url in client.get("/").text for client in (preparer, ceo)]

    assert listed() == [True, False]
    group.send()
    assert listed() == [False, True]
    services.sign(actor=group.ceo, application_id=group.id, seen=group.content.sha256, proof=proof())
    assert listed() == [False, True]
    services.submit(actor=group.ceo, application_id=group.id)
    assert listed() == [False, False]


def test_a_removed_signers_application_says_so_and_is_signed_again_before_it_is_submitted(group, browse):
    group.sign()
    group.ceo.appointments.all().delete()
    successor = person("successor", Role.CEO, group.company)
    client, gone = browse(successor), "APG-ceo signed this, but is no longer a signer."
    page = client.get(group.url).text
    assert (gone in page, group.url + "recall/" in page, group.url + "submit/" in page) == (True, True, False)
    assert gone in client.post(group.url + "submit/", follow=True).text
    assert group.application.state == "signed"
    client.post(group.url + "recall/")
    services.sign(actor=successor, application_id=group.id, seen=group.content.sha256, proof=proof())
    client.post(group.url + "submit/")
    assert (group.application.state, group.application.signature["name"]) == ("submitted", "successor")


@pytest.mark.parametrize(("granted", "decision"), [(False, "Permission refused"), (True, "Permission granted")])
def test_the_pdf_gives_the_decision_and_its_reasons(group, browse, granted, decision):
    group.submit()
    client, officer = browse(group.ceo), person("officer", Role.REGULATOR_STAFF, regulator=Regulator.BOT)
    assert "Decided by" not in text_of(client.get(f"{group.url}pdf/"))
    services.decide(actor=officer, application_id=group.id, granted=granted, reasons="Two years of data are few.")
    text = text_of(client.get(f"{group.url}pdf/"))
    assert [each for each in (decision, "Decided by officer", "Two years of data are few.") if each not in text] == []


def test_a_group_alone_closes_its_application_and_the_banks_90_days_run_from_the_recorded_delivery(group, browse):
    with at("2025-12-30"):
        group.sign()
    client = browse(group.ceo)
    assert ["Submit to the" in client.get(url).text for url in ("/", group.url)] == [False, False]
    client.post(group.url + "submit/")
    mail = Notice.objects.filter(to=group.ceo.email).last().body
    for said in (client.get(group.url).text, text_of(client.get(group.url + "receipt/")), mail):
        assert "sent nothing to the regulator" in said
        assert [claim for claim in ("Submitted", "submitted", "Received", "Decision due") if claim in said] == []
    assert "Deliver it to the regulator" in client.get("/").text

    client.post(group.url + "deliver/", {"day": "2026-01-01", "how": "By hand."})
    read = api(group.ceo, group.url).json()
    assert (read["application"]["company_delivers"], read["delivery"]["how"]) == (True, "By hand.")
    assert group.application.decision_due == date(2026, 4, 1)  # 30 + 28 + 31 + 1 days
    assert group.url not in client.get("/").text
    assert "Overdue" not in client.get("/applications/").text

    client.post(group.url + "deliver/", {"retract": "yes", "replaces": read["delivery"]["id"]})
    assert (group.application.awaits_delivery, group.application.decision_due) == (True, None)
    bank = person("bank", Role.REGULATOR_STAFF, regulator=Regulator.BOT)
    assert not services.decide(actor=bank, application_id=group.id, granted=True, reasons="Ready.").awaits_delivery
