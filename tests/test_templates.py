"""Templates and style sheets stay readable."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
LONGEST_LINE = 160


def test_no_line_of_a_template_or_style_sheet_is_too_long():
    files = [path for path in (*ROOT.glob("templates/**/*"), *ROOT.glob("static/css/*")) if path.is_file()]
    too_long = [
        f"{path.relative_to(ROOT)}:{number}"
        for path in files
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if len(line) > LONGEST_LINE
    ]
    assert files
    assert too_long == []


def test_enter_never_presses_a_button_that_destroys_something_or_only_adds_rows():
    """It presses the first button of its form."""
    firsts = [
        (path.name, button[0])
        for path in ROOT.glob("templates/**/*.html")
        for form in re.findall(r"<form.*?</form>", path.read_text(encoding="utf-8"), re.DOTALL)
        if form.count("<button") > 1
        and re.search(r"{{ form|parts/grid", form)
        and (button := re.search("<button.*?>", form))
    ]
    assert len(firsts) > 5
    assert [each for each in firsts if re.search(r'danger|formnovalidate|name="(more|remove)"', each[1])] == []
