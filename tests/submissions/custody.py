"""The small return, with its shares in a custodian's file that a layout reads."""

from django.core.files.uploadedfile import SimpleUploadedFile

from calc.layouts import Layout
from submissions.workflow import layouts
from submissions.workflow.uploads import upload_files
from tests.submissions.world import SMALL, fresh

LAYOUT = """
name: {name}
unit: thousand
dated: {{in: file_name}}
total_rows: [{{column: Code, starts_with: [Total]}}]
leave_out: [{{when: [{{column: Type, is: [Sold]}}], because: not yet settled}}]
tables:
  - table: assets
    columns: {{id: Code, value: Price}}
    codes:
      - {{column: Type, map: {{หุ้น: {{category: equity.set}}, Unit: {{category: {units}}}}}}}
"""

REPORT = "Code,Type,Price\nS1,หุ้น,1500000\nS2,Unit,500000\nS3,Sold,70000\nTotal,,2070000\n"


def yaml(name="custody", units="equity.set"):
    """By hand: as SET shares the units give 1,000 / (25% of 2,000) = 200%, and as cash 1,000 / (25% of 1,500)."""
    return LAYOUT.format(name=name, units=units)


def saved(world, base=None, **words):
    layout = Layout.from_yaml(yaml(**words))
    return layouts.save(actor=world.preparer, company=world.company, layout=layout, base=base)


def files(day="2026-06-30"):
    tables = {name: text.format(company="Example Life", day=day, capital=1000) for name, text in SMALL.items()}
    tables |= {"assets": "id,name,category,value\nC1,Cash,cash,38000\n", f"custody_{day}": REPORT}
    return [SimpleUploadedFile(f"{name}.csv", text.encode()) for name, text in tables.items()]


def uploaded(world, day="2026-06-30"):
    return fresh(upload_files(actor=world.preparer, files=files(day)))


def layout_file(name="custody", units="cash"):
    return SimpleUploadedFile(f"{name}.yaml", yaml(name, units).encode())
