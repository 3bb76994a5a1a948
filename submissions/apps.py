from typing import Any

from django.apps import AppConfig
from django.core import checks
from django.core.management import call_command
from django.db.models.signals import post_migrate, pre_migrate


def _make_cache_table(**_: Any) -> None:
    call_command("createcachetable", verbosity=0)


class SubmissionsConfig(AppConfig):
    name = "submissions"

    def ready(self) -> None:
        from submissions.contract import register
        from submissions.kinds.group.kind import GROUP_RETURN
        from submissions.kinds.life.kind import LIFE_RETURN
        from submissions.kinds.stress.kind import STRESS_TEST
        from submissions.people import events, idle  # noqa: F401  (they listen to signals)
        from submissions.support.audit.guard import install_guard
        from submissions.support.installation import mark_database, refuse_other_mode
        from submissions.support.notices.delivery import check_mail_server

        register(LIFE_RETURN, STRESS_TEST, GROUP_RETURN)
        checks.register(check_mail_server, "mail", deploy=True)
        pre_migrate.connect(refuse_other_mode, sender=self)
        post_migrate.connect(_make_cache_table, sender=self)
        post_migrate.connect(mark_database, sender=self)
        post_migrate.connect(install_guard, sender=self)
