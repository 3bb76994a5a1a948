"""A receipt keeps whether it is late, so that a query can ask for it as in 1.0.0."""

from collections import defaultdict
from datetime import date
from typing import Any

from django.db import migrations, models
from django.utils import timezone


def arrived_on(receipt: Any) -> date | None:
    version = receipt.version
    if not version.company_delivers:
        return timezone.localdate(receipt.at)
    records = version.decisions.filter(step__in=["deliver", "retract"], content_sha256=receipt.content_sha256)
    last = records.order_by("pk").last()
    return last.day if last else None


def judge_by_first_arrival(apps: Any, schema_editor: Any) -> None:
    arrivals = defaultdict(list)
    for receipt in apps.get_model("submissions", "Receipt").objects.select_related("version"):
        if day := arrived_on(receipt):
            arrivals[receipt.version.filing_id].append((day, receipt))
    for arrived in arrivals.values():
        met_on = min(day for day, _ in arrived)
        for _, receipt in arrived:
            receipt.late = met_on > receipt.due
            receipt.save(update_fields=["late"])


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0014_company_layouts"),
    ]

    operations = [
        migrations.AddField(model_name="receipt", name="late", field=models.BooleanField(null=True)),
        migrations.RunPython(judge_by_first_arrival, migrations.RunPython.noop),
    ]
