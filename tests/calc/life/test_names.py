import pytest

from calc.life.checks import names
from tests.builders import asset, bond, calculated, in_fund, life_return, reinsurer, warned


def found(**tables):
    return [(each.table, each.column, each.value) for each in names.check(life_return(**tables))]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("PTT", "PTT PCL"),
        ("C.P. All", "CP ALL Public Co., Ltd."),
        ("บมจ. ปตท.", "บริษัท ปตท จำกัด (มหาชน)"),
        ("Swiss Re", "Swiss Re AG"),
    ],
)
def test_a_second_spelling_is_warned_of_once(first, second):
    spellings = [first, second, second, second.upper()]
    assert found(assets=[bond(issuer=each) for each in spellings]) == [("assets", "issuer", second)]
    assert found(reinsurance=[reinsurer(each) for each in spellings]) == [("reinsurance", "reinsurer", second)]


@pytest.mark.parametrize(
    ("first", "second"), [("PTT", " ptt"), ("PTT", "PTTEP"), ("ปูน", "ปั้น"), ("SE Life", "Life"), ("Co.", "Ltd.")]
)
def test_one_name_or_two_companies_draw_no_warning(first, second):
    assert found(assets=[bond(issuer=first), bond(issuer=second)]) == []


def test_a_name_stands_in_for_the_issuer_and_funds_are_looked_through():
    held = [in_fund("F", "equity.set", 100, name="PTT Plc")]
    assert found(assets=[bond(issuer="PTT"), asset("fund", id="F")], fund_holdings=held) == [
        ("fund_holdings", "name", "PTT Plc")
    ]


def test_the_result_carries_the_warning():
    assert "similar_names" in warned(calculated(assets=[bond(issuer="PTT"), bond(issuer="PTT PCL")]))
