"""An application's decisions, signatures and files join those of returns. Two models take plainer names."""

from datetime import datetime
from typing import Any

from django.db import migrations, models
from django.utils import timezone

STEPS = {f"application.{step}": step for step in ("send", "return", "sign", "void", "submit", "decide")}


def share(apps: Any, schema_editor: Any) -> None:
    for application in apps.get_model("submissions", "Application").objects.select_related("company"):
        _decisions_from_the_audit_log(apps, application)
        if application.signature:
            _signature(apps, application)
    for file in apps.get_model("submissions", "ApplicationFile").objects.values():
        apps.get_model("submissions", "Attachment").objects.create(**file)
    schema_editor.connection.check_constraints()  # PostgreSQL alters no table that has checks pending


def _decisions_from_the_audit_log(apps: Any, application: Any) -> None:
    """Schema 0001 kept only the last reasons for returning, and only until the application was sent again."""
    reference = f"{application.company.code}-APPLICATION-{application.number}".upper()
    logged = apps.get_model("submissions", "AuditEvent").objects.filter(company_id=application.company_id)
    events = [each for each in logged.filter(action__in=STEPS) if each.data.get("application") == reference]
    last = {event.action: event for event in events}
    words = {
        last.get("application.return"): application.returned_for,
        last.get("application.decide"): application.decision,
    }
    for event in events:
        if event.action == "application.void":  # the event before it is the change that did it
            words[event] = "file" if logged.get(number=event.number - 1).action == "application.attach" else "entries"
        apps.get_model("submissions", "Decision").objects.create(
            application=application,
            step=STEPS[event.action],
            by=apps.get_model("submissions", "User").objects.get(email=event.actor),
            at=event.at,
            text=words.get(event, ""),
            content_sha256=event.data["content_sha256"],
        )


def _signature(apps: Any, application: Any) -> None:
    signed = application.signature
    at = datetime.fromisoformat(signed["at"])
    application.certification = apps.get_model("submissions", "Signature").objects.create(
        application=application,
        appendix="a",
        by=apps.get_model("submissions", "User").objects.get(email=signed["email"]),
        at=at,
        content=signed["content"],
        content_sha256=signed["content_sha256"],
        fields={name: signed[name] for name in ("name", "position", "authority")}
        | {"date": str(timezone.localdate(at))},
        wording=signed["content"]["declaration"],
    )
    application.save(update_fields=["certification"])


def _of_either(model: str, of_version: str, of_application: str) -> list[migrations.operations.base.Operation]:
    either = models.Q(version__isnull=True) ^ models.Q(application__isnull=True)
    version = models.ForeignKey("submissions.version", models.PROTECT, null=True, related_name=of_version)
    application = models.ForeignKey("submissions.application", models.PROTECT, null=True, related_name=of_application)
    return [
        migrations.AlterField(model, "version", version),
        migrations.AddField(model, "application", application),
        migrations.AddConstraint(model, models.CheckConstraint(condition=either, name=f"{model}_of_one_submission")),
    ]


class Migration(migrations.Migration):
    dependencies = [("submissions", "0001_initial")]

    operations = [
        migrations.RenameModel("Position", "StoredRow"),
        migrations.RenameModel("Reading", "Visit"),
        migrations.AlterField(
            "applicationfile",
            "application",
            models.ForeignKey("submissions.application", models.PROTECT, related_name="+"),
        ),
        *_of_either("attachment", "attachments", "files"),
        *_of_either("decision", "decisions", "decisions"),
        *_of_either("signature", "signatures", "signatures"),
        migrations.AddField("attachment", "slot", models.CharField(blank=True, max_length=40)),
        migrations.AlterModelOptions("attachment", {"ordering": ["at"]}),
        migrations.AddField(
            "application",
            "certification",
            models.OneToOneField("submissions.signature", models.PROTECT, null=True, related_name="+"),
        ),
        migrations.AlterField(
            model_name="decision",
            name="step",
            field=models.CharField(
                choices=[
                    ("send", "Sent for review"),
                    ("return", "Returned"),
                    ("approve", "Approved"),
                    ("sign", "Certification signed"),
                    ("acknowledge", "Appendix ข signed"),
                    ("recall", "Signature recalled"),
                    ("void", "Changed, so review starts again"),
                    ("withdraw", "Withdrawn"),
                    ("submit", "Submitted"),
                    ("accept", "Accepted"),
                    ("request_resubmission", "Resubmission requested"),
                    ("decide", "Application decided"),
                    ("ask", "Question from the regulator"),
                    ("reply", "Reply to the regulator"),
                ],
                max_length=30,
            ),
        ),
        migrations.RunPython(share),
        migrations.RemoveField("application", "returned_for"),
        migrations.RemoveField("application", "signature"),
        migrations.DeleteModel("ApplicationFile"),
    ]
