"""Templates and style sheets stay readable."""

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
