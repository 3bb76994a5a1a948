"""Companies, people and files for the tests of the Django side."""

import base64
import io
import zipfile
from pathlib import Path

from allauth.mfa.totp.internal.auth import TOTP, format_hotp_value, hotp_value, yield_hotp_counters_from_time
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from submissions.models import Appointment, Company, Regulator, Role, State, User, Version
from submissions.storage.findings import grouped
from submissions.support.proof import Proof
from submissions.workflow import entries, review, signing, supervision
from submissions.workflow.content import content_hash
from submissions.workflow.uploads import upload

CASES = Path(__file__).parents[1] / "cases"
PASSWORD = "a long enough password"
TOTP_SECRET = base64.b32encode(b"for tests only......").decode()

# By hand: capital of 1,000 against 25% of 2,000 in SET shares, and no other risk. CAR = 1,000 / 500 = 200%.
SMALL = {
    "return": "key,value\nkind,life\ncompany,{company}\nvaluation_date,{day}\nunit,million\ntotal_assets,40000\noperational_risk,0\n"
    "other_liabilities,38900\n",
    "capital": "item,amount\nordinary_shares,{capital}\n",
    "assets": "id,name,category,value\nS1,Siam Widgets,equity.set,1500\nS2,หุ้นไทย,equity.set,500\nC1,Cash,cash,38000\n",
    "liabilities": "id,class,reserve_75,reserve_95\nP1,short_term,100,100\n",
    "yield_curves": "term_years,rate_pct\n1,2\n30,3\n",
}

# Its products, with a column that draws a warning.
SCRIBBLED = {"liabilities": "id,class,reserve_75,reserve_95,scribbles\nP1,short_term,100,100,look again\n"}

# Tables that add a two-year term assurance to SMALL, on a flat curve of 2%.
POLICIES = {
    "liabilities": SMALL["liabilities"] + "term,individual,,\n",
    "policies": "id,product,sex,age,term_years,sum_assured,annual_premium\nT1,term,M,40,2,100,1\n",
    "products": "id,mortality_table,pad75_mortality_pct,pad75_lapse_pct,pad75_expense_pct\nterm,own,10,20,5\n",
    "product_rates": "product,policy_year,lapse_pct\nterm,1,10\n",
    "mortality": "table,age,male,female\nown,40,0.01,0.005\nown,41,0.02,0.01\n",
    "yield_curves": "term_years,rate_pct\n1,2\n30,2\n",
}


def zipped(tables, name="return.zip"):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for table, text in tables.items():
            archive.writestr(f"{table}.csv", text)
    return SimpleUploadedFile(name, data.getvalue())


def life_file(*, company="Example Life", day="2026-06-30", capital=1000, name="return.zip", **tables):
    """The small return, with any table's CSV text replaced. Its other liabilities follow `capital`, so that it balances."""
    filled = {table: text.format(company=company, day=day, capital=capital) for table, text in SMALL.items()}
    if not isinstance(capital, str):
        filled["return"] = filled["return"].replace("38900", f"{39_900 - capital:.12g}")
    return zipped(filled | tables, name)


def case_file(case):
    return zipped({file.stem: file.read_text(encoding="utf-8") for file in (CASES / case).glob("*.csv")})


def person(name, role, company=None, regulator=Regulator.OIC):
    user = User.objects.create_user(f"{name}@example.com", PASSWORD, name=name, language="en")
    signer = {"position": "Chief Executive Officer", "confirmed_at": timezone.now()} if role == Role.CEO else {}
    Appointment.objects.create(user=user, role=role, company=company, regulator="" if company else regulator, **signer)
    if role == Role.CEO:
        TOTP.activate(user, TOTP_SECRET)
    return user


def proof():
    """A signer's password, and a code that has not been used."""
    cache.clear()
    return Proof(PASSWORD, format_hotp_value(hotp_value(TOTP_SECRET, max(yield_hotp_counters_from_time()))))


def fresh(version):
    return Version.unscoped.get(pk=version.pk)


class World:
    """Two insurers, their people, and the staff of both regulators."""

    def __init__(self):
        self.company = Company.objects.create(
            code="EXL", name_en="Example Life", name_th="บริษัท ตัวอย่างประกันชีวิต จำกัด (มหาชน)"
        )
        self.other_company = Company.objects.create(code="OTH", name_en="Other Life", name_th="อื่นประกันชีวิต")
        self.preparer = person("preparer", Role.PREPARER, self.company)
        self.compliance = person("compliance", Role.COMPLIANCE, self.company)
        self.ceo = person("ceo", Role.CEO, self.company)
        self.company_admin = person("company-admin", Role.COMPANY_ADMIN, self.company)
        self.other_preparer = person("other-preparer", Role.PREPARER, self.other_company)
        self.regulator = person("regulator", Role.REGULATOR_STAFF)
        self.regulator_admin = person("regulator-admin", Role.REGULATOR_ADMIN)
        self.bot_staff = person("bot-staff", Role.REGULATOR_STAFF, regulator=Regulator.BOT)

    def upload(self, file=None, actor=None, **terms):
        """The version as the worker leaves it."""
        return fresh(upload(actor=actor or self.preparer, file=file or life_file(), **terms))

    def advance(self, version, state):
        """Take a version through the real steps as far as `state`."""
        while (version := fresh(version)).state != state:
            self._step(version, state)
        return version

    def _step(self, version, goal):
        this = {"version_id": version.pk}
        match version.state:
            case State.CALCULATED | State.RETURNED:
                answers = {group.code: "As intended." for group in grouped(version.run, "warning")}
                entries.answer(actor=self.preparer, answers=answers, **this)
                review.send_for_review(actor=self.preparer, **this)
            case State.IN_REVIEW if goal == State.RETURNED:
                review.send_back(actor=self.compliance, reasons="Check the share prices.", **this)
            case State.IN_REVIEW:
                review.approve(actor=self.compliance, seen=content_hash(version), **this)
            case State.APPROVED:
                signing.sign(actor=self.ceo, seen=content_hash(version), proof=proof(), **this)
            case State.SIGNED:
                supervision.submit(actor=self.ceo, **this)
            case State.SUBMITTED if goal == State.ACCEPTED:
                supervision.accept(actor=self.regulator, **this)
            case State.SUBMITTED if goal == State.RESUBMISSION_REQUESTED:
                supervision.request_resubmission(actor=self.regulator, reasons="Revalue the property.", **this)
            case _:
                raise AssertionError(f"No way from {version.state} to {goal}: {version.run.findings}")
