"""A financial group, its people, and an application taken through the real steps."""

from django.core.files.uploadedfile import SimpleUploadedFile

from submissions.applications import services
from submissions.applications.content import Content
from submissions.models import Application, Company, Regulator, Role
from tests.submissions.world import person, proof

SIMPLEST = {"credit": "sa", "solo_credit": "sa", "operational": "bia", "market": "no"}
APPLICANT = dict.fromkeys(["parent", "chief_executive", "contact", "contact_position", "contact_phone"], "Given")


def readiness(prefix):
    return {f"{prefix}_{topic}": f"Our {topic}." for topic in ("systems", "budget", "staff", "reporting")}


def pdf(name="assessment.pdf", content=b"%PDF-1.7"):
    return SimpleUploadedFile(name, content)


class Applicant:
    def __init__(self, code="APG"):
        self.company = Company.objects.create(
            code=code, name_en=f"{code} Group", name_th=f"กลุ่ม {code}", regulator=Regulator.BOT
        )
        self.preparer = person(f"{code}-preparer", Role.PREPARER, self.company)
        self.ceo = person(f"{code}-ceo", Role.CEO, self.company)
        self.id = services.start(actor=self.preparer, company=self.company).pk
        self.url = f"/applications/{self.id}/"

    @property
    def application(self):
        return Application.objects.get(pk=self.id)

    @property
    def content(self):
        return Content(self.application)

    def answer(self, slug, typed):
        services.answer(actor=self.preparer, application_id=self.id, slug=slug, typed=typed)

    def attach(self, **files):
        services.attach(actor=self.preparer, application_id=self.id, files=files)

    def send(self):
        self.answer("methods", SIMPLEST)
        self.answer("applicant", APPLICANT)
        self.answer("part-1", readiness("sa"))
        self.attach(sac_crm=pdf())
        services.send(actor=self.preparer, application_id=self.id)

    def sign(self):
        self.send()
        services.sign(actor=self.ceo, application_id=self.id, seen=self.content.sha256, proof=proof())

    def submit(self):
        self.sign()
        return services.submit(actor=self.ceo, application_id=self.id)
