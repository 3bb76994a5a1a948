from datetime import UTC, date, datetime

import pytest
from django.utils import translation

from submissions.support.reports.words import format_day, format_moment, format_ratio


@pytest.mark.parametrize(
    ("ratio", "shown"),
    [
        (139.996, "139.996%"),
        (139.99996, "139.99996%"),
        (140, "140.00%"),
        (140 - 1e-13, "140.00%"),
        (251.236, "251.24%"),
    ],
)
def test_rounding_never_lifts_a_ratio_onto_a_threshold(ratio, shown):
    assert format_ratio(ratio, 100, 140) == shown


@pytest.mark.parametrize(("language", "shown"), [("en", "29 Feb 2024"), ("th", "29 ก.พ. 2567")])
def test_thai_dates_are_in_the_buddhist_era(language, shown):
    with translation.override(language):
        assert format_day(date(2024, 2, 29)) == shown


def test_time_is_bangkoks():
    with translation.override("en"):
        assert format_moment(datetime(2025, 12, 31, 17, 30, tzinfo=UTC)) == "1 Jan 2026 00:30"
