"""The holdings table. B has equity of 1,000 and loans of 10,000, so both thresholds start at 100."""

from tests.calc.group.groups import calculated, company, expect, holds, items, loan, places, table_lines

OTHER_BANK = company("OTHER", "bank", "outside")
RELATED = company("R", "non_financial", "related")


def test_line_2_eliminates_holdings_in_both_directions_and_on_balance_loans():
    result = calculated(
        company("L", "lending"),
        holdings=[holds("B", "L", 100, 150), holds("L", "B", 2, 20), holds("L", "B", None, 30, tier="t2")],
        capital=[*items("L", cet1=200), *items("B", t2=100)],
        exposures=[loan("B", 500, counterparty="L"), loan("B", 80, counterparty="L", off_balance="yes", ccf_pct=50)],
    )
    assert table_lines(result, "solo") == [2, 2, 2]
    expect(result, "solo", {"consolidation_difference": 50, "cet1": 1000 - 20 + 50, "t2": 70})
    expect(result, "solo", {"eliminated": 150 + 20 + 30 + 500, "rwa": 10_040, "assets": 10_000})


def test_line_4_exempts_a_dealers_trading_book_and_the_policyholders_share():
    result = calculated(
        company("SEC", "securities"),
        company("LIFE", "life_insurance", policyholder_pct=80),
        OTHER_BANK,
        holdings=[
            holds("B", "SEC", 100, 0),
            holds("B", "LIFE", 100, 0),
            holds("SEC", "OTHER", 1, 40, purpose="trading", risk_weight_pct=50),  # exempt, and weighs 20
            holds("SEC", "OTHER", 1, 7),  # not traded
            holds("B", "OTHER", 1, 11, purpose="trading"),  # not a dealer
            holds("LIFE", "OTHER", 1, 100),  # 20 is deducted, and the rest is no consolidated asset
            holds("LIFE", "B", 1, 30),  # the group's own capital is never exempt
        ],
        capital=items("SEC", cet1=0),
    )
    expect(result, "full", {"deduction.holdings.cet1": 7 + 11 + 20 + 30, "cet1": 932, "rwa": 10_020})
    expect(result, "solo", {"deduction.holdings.cet1": 68, "rwa": 10_000})
    assert places(result.warnings) == [("holding_not_deducted", "holdings", row) for row in (4, 7)]


def test_line_4_catches_a_deposit_taker_that_solo_leaves_out():
    result = calculated(
        company("F", "finance_company"), holdings=[holds("B", "F", 60, 120)], capital=items("F", cet1=200)
    )
    assert (table_lines(result, "solo"), table_lines(result, "full")) == ([4], [2])
    expect(result, "solo", {"cet1": 880, "rwa": 10_000})


def test_lines_5_and_6_for_companies_that_only_full_consolidates():
    result = calculated(
        company("SEC", "securities"),
        company("FUND", "securities"),
        holdings=[holds("B", "SEC", 100, 300, risk_weight_pct=150), holds("SEC", "FUND", 100, 90)],
        capital=[*items("SEC", cet1=300), *items("FUND", cet1=90)],
    )
    assert table_lines(result, "solo") == [6, 5]
    expect(result, "solo", {"cet1": 1000, "rwa": 10_450})


def test_solo_ignores_what_the_holding_company_holds():
    """Q&A 3: of an insurer held 80% and 20%, Solo counts 20% and Full all."""
    result = calculated(
        company("H", "holding", "parent"),
        company("INS", "non_life_insurance"),
        role="institution",
        holdings=[holds("H", "B", 100, 1000), holds("H", "INS", 80, 320), holds("B", "INS", 20, 80)],
        capital=items("H", cet1=1500),
    )
    assert table_lines(result, "solo") == [None, None, 9]
    expect(result, "solo", {"deduction.significant": 0, "rwa.significant": 200})
    expect(result, "full", {"deduction.significant": 400 - 150, "rwa.significant": 375})


def test_line_8_weighs_a_non_financial_stake_at_1250_percent_only_above_10():
    result = calculated(
        *(company(key, "non_financial", "outside") for key in ("AT", "ABOVE")),
        holdings=[holds("B", "AT", 10, 200), holds("B", "ABOVE", 10.01, 40)],
    )
    expect(result, "full", {"rwa.commercial": 500, "rwa.on_balance": 10_200, "cet1": 1000})


def test_a_related_persons_stake_is_counted_and_pooled_but_not_weighted():
    """Q&A 2: 8% and 15% are 23%. The pool of 200 is twice its threshold, so half of each row is deducted."""
    result = calculated(
        RELATED, company("X", "support", "outside"), holdings=[holds("B", "X", 8, 80), holds("R", "X", 15, 120)]
    )
    expect(result, "solo", {"deduction.significant": 100, "rwa.significant": 40 * 2.5})


def test_a_related_persons_derivative_or_bank_shares_are_dropped_with_a_warning():
    held = [holds("R", "OTHER", 20, 500), holds("R", "OTHER", None, 300, purpose="derivative"), holds("R", "B", 5, 50)]
    result = calculated(RELATED, OTHER_BANK, holdings=held)
    expect(result, "full", {"cet1": 1000, "rwa": 10_000})
    assert places(result.warnings) == [("related_holding_dropped", "holdings", row) for row in (2, 3, 4)]


def test_line_9_deducts_at1_and_t2_from_their_own_tiers():
    result = calculated(
        company("X", "other_financial", "outside"),
        holdings=[holds("B", "X", 11, 60), holds("B", "X", None, 15, tier="at1"), holds("B", "X", None, 25, tier="t2")],
        capital=items("B", at1=50, t2=70),
    )
    expect(result, "full", {"cet1": 1000, "at1": 35, "t2": 45, "deduction.holdings.total": 40, "rwa": 10_150})


def test_the_small_pool_is_cut_first_and_shortfalls_pass_up():
    """The small pool of 400 loses three quarters: 150, 60 and 90. The second threshold is a tenth of 850."""
    result = calculated(
        *(company(key, "other_financial", "outside") for key in "XY"),
        holdings=[
            holds("B", "X", 5, 200),
            holds("B", "X", None, 80, tier="at1"),
            holds("B", "X", None, 120, tier="t2"),
            holds("B", "Y", 30, 100),
        ],
        capital=items("B", at1=70, t2=50),
    )
    expect(result, "full", {"deduction.small.cet1": 150, "deduction.small.at1": 60, "deduction.small.t2": 90})
    expect(result, "full", {"threshold.significant": 85, "deduction.significant": 15, "rwa": 10_100 + 85 * 2.5})
    expect(result, "full", {"shortfall.t2": 40, "shortfall.at1": 30, "t2": 0, "at1": 0, "cet1": 1000 - 150 - 15 - 30})


def test_negative_net_cet1_leaves_no_threshold():
    result = calculated(company("X", "support", "outside"), equity=-50, holdings=[holds("B", "X", 5, 20)])
    expect(result, "full", {"threshold.small": 0, "cet1": -70, "rwa": 10_000})
    assert result.status == "breach"
