"""Returns that layouts read: a small one, and the two quarters in tests/own-files."""

from pathlib import Path
from zipfile import ZipFile

from django.core.files.uploadedfile import SimpleUploadedFile

from calc.layouts import Layout, read_layouts
from submissions.workflow import layouts
from submissions.workflow.uploads import upload_files
from tests.submissions.world import fresh, life_file

OWN_FILES = Path(__file__).parents[1] / "own-files"

# The small return's three assets, in thousands. S1 is 1,400,000 + 100,000, and a closed line is left out.
BOOK = """Holdings in thousands
Code,Security,Type,Price,Accrued,Status
S1,Siam Widgets,Share,1400000,100000,open
X9,Sold,Share,7000,0,closed
S2,หุ้นไทย,Share,500000,0,open
C1,Cash,Cash,38000000,0,open
Total,,,39907000,,
"""
CUSTODIAN = """
name: custodian
unit: thousand
control: Price
total_rows: [{column: Code, is: [Total]}]
leave_out: [{when: [{column: Status, is: [closed]}], because: sold in the quarter}]
tables:
  - table: assets
    columns: {id: Code, name: Security, value: {sum: [Price, Accrued]}}
    codes: [{column: Type, map: {Share: {category: equity.set}, Cash: {category: cash}}}]
"""


def loose(*without, **terms):
    """The small return's tables, as files of their own."""
    return unzipped(life_file(**terms), *without)


def unzipped(file, *without):
    with ZipFile(file) as archive:
        return [SimpleUploadedFile(name, archive.read(name)) for name in archive.namelist() if name not in without]


def with_book(book=BOOK, **terms):
    return [*loose("assets.csv", **terms), SimpleUploadedFile("book.csv", book.encode())]


def quarter(name):
    return [SimpleUploadedFile(path.name, path.read_bytes()) for path in paths_of(name)]


def paths_of(name):
    return sorted(path for path in (OWN_FILES / name).iterdir() if path.suffix != ".json")


def keep(world, text=CUSTODIAN, base=None):
    return layouts.save(actor=world.preparer, company=world.company, layout=Layout.from_yaml(text), base=base)


def keep_all(world):
    for layout in read_layouts(OWN_FILES / "layouts"):
        layouts.save(actor=world.preparer, company=world.company, layout=layout, base=None)


def sent(world, files):
    return fresh(upload_files(actor=world.preparer, files=files))
