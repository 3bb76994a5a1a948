from django.template.loader import render_to_string

from calc.tables.parsing.faults import UNKNOWN_TABLE
from submissions.storage.findings import by_code


def test_a_page_lists_two_hundred_of_a_kind_and_counts_the_rest():
    """Release 1.0.0 stored a finding for each unknown file."""
    (group,) = by_code(UNKNOWN_TABLE.saying(nearest="assets").at(sheet=f"x{number}.csv") for number in range(9990))
    page = render_to_string("parts/findings.html", {"group": group})
    assert page.count(".csv") == 200
    assert "9790 more" in page.replace(",", "")
