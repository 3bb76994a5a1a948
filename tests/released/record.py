"""`python -m tests.released.record` keeps what this release stores, in a new folder named after its version.

It is a demo with one submitted return of each kind. The backup is made before any signing key, so it holds no secret.
"""

import os
import tempfile
from datetime import date
from pathlib import Path

import django

from calc import ENGINE_VERSION

DAY = date(2025, 12, 31)


def record(folder):
    from django.core.management import call_command

    import rbcweb.celery  # noqa: F401  (uploads are queued through it)
    from submissions.exports.keys import public_keys
    from submissions.exports.services import package_now
    from submissions.tools.demo.people import STAFF
    from tests.released import interface

    call_command("migrate", verbosity=0)
    life = _submit_one_of_each_kind()
    call_command("backup", folder / "backup.zip")
    (folder / "package.zip").write_bytes(package_now(actor=STAFF["oic"].user, version_id=life.pk).getvalue())
    (folder / "signing-keys.pem").write_text(public_keys())
    (folder / "interface.txt").write_text("".join(f"{name}\n" for name in interface.names()))


def _submit_one_of_each_kind():
    """Returns the life return."""
    from calc.samples.life import sample_life
    from submissions.models import State
    from submissions.tools.demo import group, stress
    from submissions.tools.demo.acting import take_to, uploaded
    from submissions.tools.demo.people import FIRMS, seed_people

    seed_people(licensed_from=date(2000, 1, 1))
    life = uploaded("EXL", sample_life(FIRMS["EXL"].name.th, DAY, holdings=40, model_points=20))
    take_to(State.SUBMITTED, "SPL", stress.narrated("SPL", stress.open_exercise(), car_pct=405))
    group.file_group_return(DAY, State.ACCEPTED)
    return take_to(State.SUBMITTED, "EXL", life)


if __name__ == "__main__":
    target = Path(__file__).with_name(ENGINE_VERSION)
    target.mkdir()
    with tempfile.TemporaryDirectory() as data:
        Path(data, "secret-key").write_text("no secret: this demo is test data")
        os.environ.update(DJANGO_SETTINGS_MODULE="rbcweb.settings", RBCWEB_DEMO="1", RBCWEB_DATA_DIR=data)
        django.setup()
        record(target)
