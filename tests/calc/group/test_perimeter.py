"""Who is consolidated. B has equity of 1,000 and loans of 10,000."""

import pytest

from tests.calc.group.groups import calculated, company, expect, holds, items, loan


def inside(result, level):
    return {each["id"] for each in result.details["entities"] if each[level]}


def test_solo_takes_lenders_held_directly_at_exactly_75_percent():
    result = calculated(
        *(company(key, "lending") for key in ("AT", "BELOW", "SPLIT", "INDIRECT")),
        company("BROKER", "securities"),
        company("LIFE", "life_insurance"),
        holdings=[
            holds("B", "AT", 75, 0),
            holds("B", "BELOW", 74.99, 0),
            *(holds("B", "SPLIT", share, 0) for share in (0.1, 64.1, 10.8)),  # 74.99999999999999 in binary
            holds("AT", "INDIRECT", 100, 0),
            holds("B", "BROKER", 100, 0),
            holds("B", "LIFE", 100, 0),
        ],
    )
    assert inside(result, "solo") == {"B", "AT", "SPLIT"}
    assert inside(result, "full") == {"B", "AT", "SPLIT", "BELOW", "INDIRECT", "BROKER"}


def test_full_adds_related_persons_shares_but_not_those_of_unconsolidated_companies():
    result = calculated(
        *(company(key, "support") for key in ("HELPED", "MINOR", "UNDER")),
        company("R", "non_financial", "related"),
        holdings=[
            holds("B", "HELPED", 30, 0),
            holds("R", "HELPED", 20, 0),
            holds("B", "MINOR", 45, 0),
            holds("MINOR", "UNDER", 100, 0),
        ],
    )
    assert inside(result, "full") == {"B", "HELPED"}


@pytest.mark.parametrize(("share", "expected"), [(49, {"B"}), (50, {"B", "X", "Y"})])
def test_a_circle_is_consolidated_only_if_the_parent_controls_a_way_into_it(share, expected):
    circle = [holds("B", "X", share, 0), holds("X", "Y", 60, 0), holds("Y", "X", 50, 0)]
    assert inside(calculated(company("X", "support"), company("Y", "support"), holdings=circle), "full") == expected


def test_ids_may_hold_dots():
    result = calculated(
        company("A.Co.", "lending"),
        company("A", "lending"),
        holdings=[holds("B", "A.Co.", 100, 100), holds("B", "A", 60, 30)],
        capital=[*items("A.Co.", cet1=100), *items("A", cet1=50)],
        exposures=[loan("A.Co.", 700)],
    )
    expect(result, "solo", {"consolidated.A.Co.": 1, "consolidated.A": 0, "rwa": 10_000 + 700 + 30})
