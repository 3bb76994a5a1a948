"""The guard that watches every test, in tests/transactions.py."""

from datetime import date

import pytest
from django.core import mail
from django.core.files.storage import default_storage
from django.db import transaction

from calc import kinds
from calc.progress import unreported
from submissions.support.jobs import broker
from submissions.support.typesetting import can_draw


def calculate():
    kind = kinds.KINDS["bank_group"]
    ret = kind.example(date(2026, 6, 30))
    kind.calculate(ret, kind.rulebook(ret, None), unreported)


OFFENCES = {
    "storage": lambda: default_storage.exists("uploads/any"),
    "the broker": broker.backlog,
    "mail": lambda: mail.send_mail("Subject", "Body", None, ["someone@example.com"]),
    "a calculation": calculate,
    "typesetting": lambda: can_draw(b"no image"),
}


@pytest.mark.parametrize("what", OFFENCES)
def test_the_guard_fires_inside_the_products_transaction_and_not_inside_a_tests(db, transaction_guard, request, what):
    assert "_nothing_slow_inside_a_transaction" in request.fixturenames
    with transaction.atomic():
        OFFENCES[what]()
        transaction_guard.judge()
        transaction.atomic(OFFENCES[what])()  # as a service is decorated
    with pytest.raises(pytest.fail.Exception, match=f"Inside a transaction: {what}"):
        transaction_guard.judge()
