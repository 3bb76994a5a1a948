from datetime import date, timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from calc.canonical import fingerprint
from submissions import tasks
from submissions.models import AuditEvent, Company, Notice, Period, State
from submissions.regulator import schedule
from submissions.storage.periods import quarter
from submissions.workflow.content import board_content
from submissions.workflow.signing import BoardMeeting, acknowledge
from tests.submissions.clock import at
from tests.submissions.world import proof

Q2 = date(2026, 6, 30)  # due on 14 August


def reminded(moment, to="ceo"):
    """What two runs at that moment say."""
    before = list(Notice.objects.values_list("pk", flat=True))
    with at(moment):
        tasks.remind()
        tasks.remind()
    new = Notice.objects.exclude(pk__in=before).filter(to=f"{to}@example.com")
    return [notice.subject.partition(" · ")[0] for notice in new]


def test_a_week_before_a_day_before_and_once_missed_by_bangkoks_clock(world):
    assert reminded("2026-08-06 23:59") == []
    assert list(Period.objects.values_list("kind", "end", "opened")) == [("life", Q2, True)]
    assert reminded("2026-08-07 00:00") == ["Your return is due on 14 Aug 2026"]
    assert reminded("2026-08-12 23:59") == []
    assert reminded("2026-08-13 00:00") == ["Your return is due on 14 Aug 2026"]
    assert reminded("2026-08-14 23:59") == []
    assert reminded("2026-08-15 00:00") == ["Your return was due on 14 Aug 2026"]
    assert reminded("2026-08-16") == []
    assert AuditEvent.objects.filter(action="period.opened").count() == 1


def test_an_old_deadline_is_left_alone_unless_it_is_extended(world):
    old = quarter("life", date(2025, 12, 31))
    assert reminded("2026-08-29") == []
    assert reminded("2026-08-28") == ["Your return was due on 14 Aug 2026"]
    extension = {"actor": world.regulator_admin, "period_id": old.pk, "reason": "Floods."}
    schedule.extend(company=world.company, due=date(2026, 9, 20), **extension)
    assert reminded("2026-09-19") == ["Your return is due on 20 Sep 2026"]
    assert reminded("2026-09-21", "other-preparer") == []


def test_no_one_is_reminded_outside_the_licence(world):
    other = Company.objects.filter(pk=world.other_company.pk)
    other.update(licensed_from=Q2 + timedelta(days=1))
    assert reminded("2026-08-14", "other-preparer") == []
    other.update(licensed_from=Q2, licensed_until=date(2026, 8, 13))
    assert reminded("2026-08-13", "other-preparer") == []
    other.update(licensed_until=date(2026, 8, 14))
    assert reminded("2026-08-15", "other-preparer") == []
    assert reminded("2026-08-14", "other-preparer") == ["Your return is due on 14 Aug 2026"]


def test_a_submitted_return_is_reminded_only_of_appendix_b_until_that_is_signed(world, browse):
    version = world.advance(world.upload(), State.SUBMITTED)
    Period.objects.update(board_due=date(2026, 8, 20))
    assert reminded("2026-08-15") == ["Appendix ข is due on 20 Aug 2026"]
    version.filing.period.refresh_from_db()
    client = browse(world.regulator)
    with at("2026-08-23"):
        assert "3 days overdue" in client.get("/register/").text
    meeting = BoardMeeting("1/2026", Q2, "4", "Capital", SimpleUploadedFile("minutes.pdf", b"%PDF-1.7\n%%EOF"))
    seen = fingerprint(board_content(version))
    acknowledge(actor=world.ceo, version_id=version.pk, seen=seen, proof=proof(), meeting=meeting)
    assert reminded("2026-08-21") == []
    assert Notice.objects.filter(to="other-preparer@example.com", subject__startswith="Appendix ข was due").count() == 1
