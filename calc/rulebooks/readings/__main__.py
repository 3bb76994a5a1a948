"""`python -m calc.rulebooks.readings docs` brings the method pages' readings up to date."""

from argparse import ArgumentParser
from pathlib import Path

from calc.rulebooks.readings import SUBJECTS, with_readings

parser = ArgumentParser(description=__doc__)
parser.add_argument("docs", type=Path, help="the folder of the method pages")
docs = parser.parse_args().docs
for name in SUBJECTS:
    page = docs / f"method-{name}.md"
    page.write_text(with_readings(page.read_text(encoding="utf-8"), name), encoding="utf-8")
