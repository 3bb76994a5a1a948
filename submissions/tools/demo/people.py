"""The demo's companies, and the people whom a visitor can become. None of them has a password."""

from dataclasses import dataclass
from datetime import date

from calc.text import Text
from submissions import clock
from submissions.models import Appointment, Company, Regulator, Role, User


@dataclass(frozen=True)
class Firm:
    """`prefix` begins its people's e-mail addresses."""

    name: Text
    prefix: str
    regulator: Regulator = Regulator.OIC


FIRMS = {
    "EXL": Firm(Text("Example Life", "บริษัท ตัวอย่างประกันชีวิต จำกัด (มหาชน)"), ""),
    "SML": Firm(Text("Sample Life", "บริษัท สมมติประกันชีวิต จำกัด (มหาชน)"), "other-"),
    "MDL": Firm(Text("Model Life", "บริษัท จำลองประกันชีวิต จำกัด (มหาชน)"), "model-"),
    "SPL": Firm(Text("Specimen Life", "บริษัท ต้นแบบประกันชีวิต จำกัด (มหาชน)"), "specimen-"),
    "TRL": Firm(Text("Trial Life", "บริษัท ทดลองประกันชีวิต จำกัด (มหาชน)"), "trial-"),
    "EXG": Firm(Text("Example Bank Group", "กลุ่มธุรกิจทางการเงินธนาคารตัวอย่าง"), "group-", Regulator.BOT),
}


@dataclass(frozen=True)
class Person:
    """Works at a company of FIRMS, or else at a regulator."""

    handle: str
    role: Role
    at: str

    @property
    def email(self) -> str:
        return f"{self.handle}@example.com"

    @property
    def place(self) -> Text:
        return FIRMS[self.at].name if self.at in FIRMS else Text.same(str(Regulator(self.at).label))

    @property
    def user(self) -> User:
        return User.objects.get(email=self.email)


def officer(code: str, role: Role) -> Person:
    return Person(FIRMS[code].prefix + role, role, code)


STAFF: dict[str, Person] = {
    Regulator.OIC: Person("regulator", Role.REGULATOR_STAFF, Regulator.OIC),
    Regulator.BOT: Person("bot-regulator", Role.REGULATOR_STAFF, Regulator.BOT),
}
_OFFICERS = (Role.PREPARER, Role.COMPLIANCE, Role.CEO)

PEOPLE = (
    *(officer("EXL", role) for role in _OFFICERS),
    STAFF[Regulator.OIC],
    Person("admin", Role.COMPANY_ADMIN, "EXL"),
    Person("regulator-admin", Role.REGULATOR_ADMIN, Regulator.OIC),
    officer("SML", Role.PREPARER),
    *(officer("EXG", role) for role in _OFFICERS),
    STAFF[Regulator.BOT],
    Person("bot-admin", Role.REGULATOR_ADMIN, Regulator.BOT),
)
"""Those on the sign-in page. The other companies' officers only give the register something to show."""


def seed_people(licensed_from: date) -> None:
    """The two Examples have always been licensed, so that a return of any date uploads as one that they owe."""
    companies = {
        code: Company.objects.create(
            code=code,
            name_en=firm.name.en,
            name_th=firm.name.th,
            regulator=firm.regulator,
            licensed_from=None if code in ("EXL", "EXG") else licensed_from,
        )
        for code, firm in FIRMS.items()
    }
    for person in dict.fromkeys([*PEOPLE, *(officer(code, role) for code in FIRMS for role in _OFFICERS)]):
        user = User.objects.create_user(person.email, name=f"Demo {person.handle.replace('ceo', 'CEO')}")
        where = {"company": companies[person.at]} if person.at in FIRMS else {"regulator": person.at}
        signer = {"position": "CEO", "confirmed_at": clock.now()} if person.role == Role.CEO else {}
        Appointment.objects.create(user=user, role=person.role, **where, **signer)
