"""The demo's companies, and the people whom a visitor can become."""

from dataclasses import dataclass

from calc.text import Text
from submissions.models import Appointment, Company, Regulator, Role, User

PASSWORD = "rbcweb-demo"

COMPANIES = {
    "EXL": Text("Example Life", "บริษัท ตัวอย่างประกันชีวิต จำกัด (มหาชน)"),
    "SML": Text("Sample Life", "บริษัท สมมติประกันชีวิต จำกัด (มหาชน)"),
}


@dataclass(frozen=True)
class Person:
    email: str
    role: Role
    company: str | None = None

    @property
    def place(self) -> Text | None:
        return COMPANIES[self.company] if self.company else None


PEOPLE = (
    Person("preparer@example.com", Role.PREPARER, "EXL"),
    Person("compliance@example.com", Role.COMPLIANCE, "EXL"),
    Person("ceo@example.com", Role.CEO, "EXL"),
    Person("regulator@example.com", Role.REGULATOR_STAFF),
    Person("other-preparer@example.com", Role.PREPARER, "SML"),
)


def seed_people() -> None:
    companies = {
        code: Company.objects.create(code=code, name_en=name.en, name_th=name.th) for code, name in COMPANIES.items()
    }
    for person in PEOPLE:
        user = User.objects.create_user(person.email, PASSWORD, name=f"Demo {person.email.partition('@')[0]}")
        where = {"company": companies[person.company]} if person.company else {"regulator": Regulator.OIC}
        Appointment.objects.create(user=user, role=person.role, **where)
