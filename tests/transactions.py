"""Nothing that waits or calculates may run inside a transaction, whose locks keep everyone else waiting too.

An offence is noted and not raised, since the product rightly survives any error of storage, broker or mail.
"""

import functools
import sys
import traceback
from pathlib import Path
from pkgutil import resolve_name

import pytest
from django.db import connection
from django.db.transaction import Atomic

ROOT = Path(__file__).parents[1]

WATCHED = {
    "storage": [
        *(
            f"django.core.files.storage.FileSystemStorage.{method}"
            for method in ("_open", "_save", "delete", "exists", "listdir", "size")
        ),
        "submissions.storage.lines.save",  # it writes from other threads, which know of no transaction
    ],
    "the broker": ["kombu.Connection.__init__"],
    "mail": ["django.core.mail.EmailMessage.send", "smtplib.SMTP.connect"],
    "a calculation": ["calc.figures.Figure.__init__"],
    "typesetting": ["typst.compile"],
}

NOT_THE_SITES = (
    f"{ROOT}/tests/",
    "/django/test/",
    "/management/commands/seed_demo.py",  # all or nothing, before the demo serves anyone
)
"""The files whose `with atomic()` does not count. The product's transactions within theirs still do."""


class Guard:
    def __init__(self, patch):
        self._offences = []
        patch.setattr(Atomic, "__enter__", _noting_its_owner(Atomic.__enter__))
        for what, names in WATCHED.items():
            for name in names:
                patch.setattr(name, self._watching(what, resolve_name(name)))

    def _watching(self, what, function):
        @functools.wraps(function)
        def watched(*args, **kwargs):
            if any(getattr(block, "is_the_sites", False) for block in connection.atomic_blocks):
                self._offences.append(f"Inside a transaction: {what}, by way of\n{_our_frames()}")
            return function(*args, **kwargs)

        return watched

    def judge(self):
        """Fails for the offences since it was last asked."""
        offences, self._offences = self._offences, []
        if offences:
            pytest.fail("\n".join(list(dict.fromkeys(offences))[:3]), pytrace=False)


def _noting_its_owner(enter):
    def entered(block):
        opened_in = sys._getframe(1).f_code.co_filename
        block.is_the_sites = not any(place in opened_in for place in NOT_THE_SITES)
        return enter(block)

    return entered


def _our_frames():
    places = ((frame.f_code, line) for frame, line in traceback.walk_stack(None))
    return "".join(
        f"  {code.co_filename}:{line} in {code.co_name}\n"
        for code, line in places
        if code.co_filename.startswith(f"{ROOT}/submissions/")
    )
