import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0007_void_board"),
    ]

    operations = [
        migrations.CreateModel(
            name="Send",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("form", models.CharField(max_length=64)),
                ("content", models.CharField(max_length=64)),
                ("began_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ("outcome", models.BinaryField(null=True)),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("form", "content"), name="one_send_of_a_form")],
            },
        ),
    ]
