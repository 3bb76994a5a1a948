from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0006_trial_start"),
    ]

    operations = [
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
                    ("accept", "Accepted"),
                    ("request_resubmission", "Resubmission requested"),
                    ("decide", "Application decided"),
                    ("ask", "Question from the regulator"),
                    ("reply", "Reply to the regulator"),
                ],
                max_length=30,
            ),
        ),
    ]
