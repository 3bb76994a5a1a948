import json
import re

import pytest

from calc.rulebooks.book import Rulebook, RulebookError
from calc.rulebooks.citation import cite
from calc.rulebooks.library import LIFE_RULEBOOKS, life_rulebook, shipped
from tests.builders import life_return

PARAMETERS = [value for name in LIFE_RULEBOOKS for values in shipped(name).history.values() for value in values]


@pytest.mark.parametrize(
    ("day", "in_return", "asked", "chosen"),
    [
        ("2011-09-01", None, None, "rbc1"),
        ("2019-12-30", None, None, "rbc1"),
        ("2019-12-31", None, None, "rbc2"),
        ("2012-03-31", "rbc2", None, "rbc2"),
        ("2023-06-30", "rbc2", "rbc1", "rbc1"),
    ],
)
def test_the_rulebook_is_the_one_asked_for_or_else_the_one_in_force(day, in_return, asked, chosen):
    assert life_rulebook(life_return(day, rules=in_return), asked).name == chosen


@pytest.mark.parametrize("name", ["rbc3", "../rbc1"])
def test_an_unknown_rulebook_is_refused(name):
    with pytest.raises(RulebookError):
        shipped(name)
    with pytest.raises(RulebookError):
        life_rulebook(life_return(), name)


@pytest.mark.parametrize("name", LIFE_RULEBOOKS)
def test_a_rulebook_survives_being_stored_as_json(name):
    assert Rulebook.from_data(json.loads(json.dumps(shipped(name).to_data()))) == shipped(name)


def test_what_is_not_published_says_why():
    assert [value.name for value in PARAMETERS if value.standing != "published" and not value.note] == []


def test_rbc2_never_calls_a_rule_of_rbc1_published():
    published = [
        value for values in shipped("rbc2").history.values() for value in values if value.standing == "published"
    ]
    assert {value.clause.split(",")[0] for value in published} == {"RBC 2"}


def test_every_clause_has_its_thai():
    assert cite("RBC 2, Attachment 2, table 2.6.1 (Amendment 4)").th == "RBC 2 เอกสารแนบ 2 ตาราง 2.6.1 (ประกาศฉบับที่ 4)"
    assert [value.clause for value in PARAMETERS if re.search("[a-z]", cite(value.clause).th)] == []
