"""A company whose regulator is not on the installation records its own deliveries."""

from typing import Any

from django.db import migrations, models


def mark_what_went_nowhere(apps: Any, schema_editor: Any) -> None:
    """What was submitted to a regulator that has nobody here was sent to no one, and started no time to decide."""
    staff = apps.get_model("submissions", "Appointment").objects.filter(company=None, user__is_active=True)
    alone = apps.get_model("submissions", "Company").objects.exclude(regulator__in=staff.values("regulator"))
    unanswered = {"company__in": alone, "state": "submitted"}
    apps.get_model("submissions", "Version")._base_manager.filter(**unanswered).update(company_delivers=True)
    applications = apps.get_model("submissions", "Application").objects.filter(**unanswered)
    applications.update(company_delivers=True, decision_due=None)


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0008_sends"),
    ]

    operations = [
        migrations.RemoveField(
            model_name="receipt",
            name="late",
        ),
        migrations.AddField(
            model_name="application",
            name="company_delivers",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="decision",
            name="day",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="version",
            name="company_delivers",
            field=models.BooleanField(default=False),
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
                    ("void_board", "Appendix ข was reworded, so it must be signed again"),
                    ("withdraw", "Withdrawn"),
                    ("submit", "Submitted"),
                    ("deliver", "Delivery recorded"),
                    ("deliver_board", "Delivery of appendix ข recorded"),
                    ("retract", "Record of delivery retracted"),
                    ("accept", "Accepted"),
                    ("request_resubmission", "Resubmission requested"),
                    ("decide", "Application decided"),
                    ("ask", "Question from the regulator"),
                    ("reply", "Reply to the regulator"),
                ],
                max_length=30,
            ),
        ),
        migrations.RunPython(mark_what_went_nowhere),
    ]
