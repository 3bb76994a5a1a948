"""Why a notice was not sent, what an invitation's link is made from, and a person's earlier names."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("submissions", "0004_lapsed_access")]

    operations = [
        migrations.AddField("notice", "failure", models.CharField(blank=True, max_length=20)),
        migrations.AddField("invitation", "seed", models.CharField(blank=True, max_length=64)),
        migrations.AddField("user", "former_names", models.JSONField(default=list)),
    ]
