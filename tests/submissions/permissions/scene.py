"""One insurer with a return in every state, and everyone who might ask about them."""

from datetime import date, timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from calc.analysis.whatif import Scenario
from calc.canonical import fingerprint
from rbcweb.celery import app
from submissions.exports.services import package_now, request_derived, request_export, request_period_export
from submissions.kinds.life.analysis.allocation import allocation_question
from submissions.kinds.life.analysis.movement import movement_between
from submissions.models import Appointment, Comment, Entry, Export, Period, Regulator, Role, Scope, State
from submissions.people import invitations
from submissions.people.places import Place
from submissions.people.roles import Grant, terms_hash
from submissions.rulebooks.publishing import publish
from submissions.rulebooks.trials import try_draft
from submissions.storage.periods import quarter_end
from submissions.storage.results import StoredResult
from submissions.support.tokens import issue
from submissions.tasks import WORKS
from submissions.workflow import entries, review, signing
from submissions.workflow.attachments import attached
from submissions.workflow.bases import base_of
from submissions.workflow.calculating import RUNS
from submissions.workflow.content import board_content, content_hash
from submissions.workflow.voiding import at_stake
from tests.submissions.applications.group import Applicant
from tests.submissions.custody import saved
from tests.submissions.permissions.rows import FILED, OPEN, SIGNED_IN, WITH_RESULT
from tests.submissions.rulebooks.drafting import drafted
from tests.submissions.world import POLICIES, World, fresh, life_file, person, proof

PRIVATE = "Between ourselves"
"""Every comment, and every reason for returning, says this."""


def code():
    return proof().code


def minutes():
    return SimpleUploadedFile("minutes.pdf", b"%PDF-1.7")


def _work(job):
    """Nothing commits in the scene, so no job is sent."""
    next(work for work in WORKS if work.model is type(job)).attempt(job.pk)
    return job


class Scene(World):
    """`facts` fill a route's arguments and a form's fields. `facts_in` has more of them for each state."""

    def __init__(self):
        super().__init__()
        app.loader.import_default_modules()
        self._add_people()
        self.versions = self._one_in_each_state()
        self.facts = self._facts()
        self.facts_in = {state: self.facts | self._facts_of(version) for state, version in self.versions.items()}
        self.client = Client()

    def _add_people(self):
        self.other_chief = person("other-chief", Role.CEO, self.other_company)
        for role in (Role.COMPLIANCE, Role.COMPANY_ADMIN):
            Appointment.objects.create(user=self.other_chief, role=role, company=self.other_company)
        self.bot_admin = self.bot_staff
        Appointment.objects.create(user=self.bot_admin, role=Role.REGULATOR_ADMIN, regulator=Regulator.BOT)
        self.new_signer = person("new-signer", Role.CEO, self.company)
        self.new_signer.appointments.update(confirmed_at=None)
        self.sessions, self.tokens = {}, {}
        for name in SIGNED_IN:
            user, client = getattr(self, name), Client()
            client.force_login(user)
            self.sessions[name] = client.session.session_key
            self.tokens[name] = {scope: issue(actor=user, owner=user, name=name, scope=scope) for scope in Scope}

    def _one_in_each_state(self):
        versions, day = {}, date(2026, 6, 30)
        for state in ("submitted", *sorted((OPEN | FILED) - {"submitted"}), "withdrawn"):
            if state == "calculated":
                versions["superseded"] = self._calculated(day)
            versions[state] = self._taken_to(state, self._calculated(day))
            if state == "in_review":
                versions["held"] = self._calculated(day, may_void=False)
            day = quarter_end(day - timedelta(days=100))
        unreadable = {"yield_curves": "term_years,rate_pct\n1,lots\n"}
        versions |= {state: self.upload(life_file(**unreadable)) for state in ("calculating", "invalid", "failed")}
        _work(versions["invalid"].run)
        RUNS.on_failure(versions["failed"].run)
        return {state: fresh(version) for state, version in versions.items()}

    def _calculated(self, day, **terms):
        file = life_file(day=day, notes="a,b\n1,2\n", **POLICIES)  # the unknown table earns a warning
        version = self.upload(file, **terms)
        _work(version.run)
        Period.objects.filter(end=day).update(board_due=day + timedelta(days=90))
        Comment.objects.create(version=version, by=self.compliance, figure="market.equity", text=PRIVATE)
        Entry.objects.create(version=version, by=self.preparer, key="note", value="Of no declared name.")
        self.warning = fresh(version).run.findings[0]["code"]
        return fresh(version)

    def _taken_to(self, state, version):
        this = {"version_id": version.pk}
        if state == "withdrawn":
            return review.withdraw(actor=self.preparer, **this)
        if state == "calculated":
            answers = {finding["code"]: "As intended." for finding in version.run.findings}
            return entries.answer(actor=self.preparer, answers=answers, **this)
        self.advance(version, State.IN_REVIEW)
        review.send_back(actor=self.compliance, reasons=PRIVATE, **this)
        if state == "resubmission_requested":
            seen = fingerprint(board_content(self.advance(version, State.SUBMITTED)))
            meeting = signing.BoardMeeting("1", date(2026, 7, 20), "2", "Capital", minutes())
            signing.acknowledge(actor=self.ceo, seen=seen, proof=proof(), meeting=meeting, **this)
        return self.advance(version, state)

    def _facts(self):
        period = self.versions["submitted"].filing.period
        offer, link = invitations.issue(None, Place(self.company), "invited@example.com", Grant([Role.COMPANY_ADMIN]))
        whole_period = _work(request_period_export(actor=self.regulator, period=period))
        # Its stamp then fits another language than the one asked in, so that asking again has something to write.
        Export.unscoped.filter(pk=whole_period.pk).update(language="th")
        return {
            "key": "market.equity",
            "table": "assets",
            "row": 2,
            "warning": self.warning,
            "kind": "life",
            "end": period.end,
            "period_id": period.pk,
            "empty_period_id": Period.objects.create(kind="life", end=date(2012, 3, 31), due=date(2012, 5, 15)).pk,
            "period_export_id": whole_period.pk,
            "appendix": "a",
            "wording": "{company} {report} {period} {name} {position} {date}",
            "company_id": self.company.pk,
            "person_id": self.ceo.pk,
            "new_signer_id": self.new_signer.pk,
            "terms": terms_hash(self.new_signer.appointments.get()),
            "invitation_id": offer.pk,
            "token": link.strip("/").rpartition("/")[2],
            "token_id": self.preparer.tokens.first().pk,
            "application_id": Applicant().submit().pk,
            "slot": "sac_crm",
            "layout_id": saved(self).pk,
            "draft_seen": self._rulebook_draft().sha256,
            "uidb36": "0",
        }

    def _rulebook_draft(self):
        """Version 2 of RBC 1 is published, and version 3 is ready to be."""
        this = {"actor": self.regulator_admin, "name": "rbc1"}

        def tried(factor):
            draft = drafted(self.regulator_admin, "rbc1", date(2015, 1, 1), currency_factor=factor)
            _work(try_draft(**this))
            return draft

        publish(seen=tried(10).sha256, **this)
        return tried(12)

    def _facts_of(self, version):
        with attached(version, self.ceo, minutes()) as unsigned:
            facts = {"id": version.pk, "version_id": version.pk, "unsigned_minutes": unsigned.pk}
        if version.state not in WITH_RESULT:
            return facts | {"seen": "0" * 64, "board_seen": "0" * 64, "stake": "", "answer_base": ""}
        if version.acknowledgement:
            facts["signed_minutes"] = version.acknowledgement.content["minutes"]["id"]
        asker = {"actor": self.preparer, "version_id": version.pk}
        if version.certification:
            package_now(**asker).file_to_stream.close()  # once here, and not again for each person who asks
        if version.state == State.CALCULATED:
            _work(request_derived(what=Export.What.WHAT_IF, asked=Scenario().to_data(), **asker))
        movement_between(version, version)  # likewise, as no request here could wait for a worker
        return facts | {
            "job_id": _work(allocation_question(StoredResult.of(version)).ask()).pk,
            "seen": content_hash(version),
            "answer_base": base_of(StoredResult.of(version).entries.get(entries.ANSWER + self.warning)),
            "stake": stake.token if (stake := at_stake(version.filing.current or version)) else "",
            "board_seen": fingerprint(board_content(version)),
            "export_id": _work(request_export(what="workbook", language="en", **asker)).pk,
        }
