"""A trial names the date whose rules it used. An earlier one has none, so its effect is calculated again."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("submissions", "0005_delivery_and_names")]

    operations = [migrations.AddField(model_name="trial", name="start", field=models.DateField(null=True))]
