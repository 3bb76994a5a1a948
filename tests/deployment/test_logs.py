import json
import logging
import uuid

import pytest

from rbcweb.logs import JsonLines

FIGURE, KEY = 987654.32, "an-invitations-key"


@pytest.fixture
def lines(caplog):
    caplog.set_level(logging.INFO)
    caplog.handler.setFormatter(JsonLines())
    return lambda: [json.loads(line) for line in caplog.text.splitlines()]


def crash(*_, **__):
    try:
        float(f"{FIGURE} baht")
    except ValueError as problem:
        raise RuntimeError(f"Capital is {FIGURE}") from problem


def test_a_crash_is_logged_by_route_types_and_frames(db, client, lines, monkeypatch):
    monkeypatch.setattr("django.contrib.auth.middleware.LoginRequiredMiddleware.process_view", crash)
    client.raise_request_exception = False
    assert client.get(f"/invitations/{KEY}/?capital={FIGURE}").status_code == 500
    crashed, answered = lines()
    assert [each["type"] for each in crashed["exceptions"]] == ["RuntimeError", "ValueError"]
    assert crashed["exceptions"][0]["frames"][-1].endswith(" crash")
    assert (crashed["level"], crashed["route"]) == ("ERROR", "invitation")
    assert (answered["method"], answered["route"], answered["status_code"]) == ("GET", "invitation", 500)
    assert str(FIGURE) not in str(lines())
    assert KEY not in str(lines())


def test_refused_requests_leave_no_path_host_or_method_of_the_visitors(db, client, lines):
    client.get(f"/invitations/{KEY}/mistyped/")
    client.get("/", headers={"Host": KEY})
    client.generic(KEY, "/accounts/login/")
    assert [line["status_code"] for line in lines() if line["logger"] == "rbcweb.logs"] == [404, 400, 405]
    assert KEY not in str(lines()).lower()


def test_a_message_keeps_its_wording_ids_and_our_counts_and_nothing_else(lines):
    ours, theirs, job = logging.getLogger("submissions.support.jobs"), logging.getLogger("library"), uuid.uuid4()
    ours.warning("Attempt %d at %s: %.2f %s %r", 2, job, FIGURE, KEY, ValueError(FIGURE))
    theirs.warning("Row %(id)s holds %(cell)d, 100%%", {"id": str(job), "cell": 987654})
    theirs.warning(f"Capital is {FIGURE}")
    logging.getLogger("py.warnings").warning(f"/lib/cells.py:7: UserWarning: {FIGURE}")
    assert [line["message"] for line in lines()] == [
        f"Attempt 2 at {job}: ? ? ValueError",
        f"Row {job} holds ?, 100%",
        "?",
        "/lib/cells.py:7: UserWarning",
    ]
