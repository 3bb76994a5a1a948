from django.apps import AppConfig
from django.db.models.signals import post_migrate


class SubmissionsConfig(AppConfig):
    name = "submissions"

    def ready(self) -> None:
        from submissions.audit.guard import install_guard
        from submissions.installation import mark_database

        post_migrate.connect(mark_database, sender=self)
        post_migrate.connect(install_guard, sender=self)
