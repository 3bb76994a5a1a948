from django.urls import reverse

from submissions.models import State


def titles(links):
    """The open one is starred."""
    return [link.title + "*" * here for link, here in links]


def tabs(client, route, *args):
    shown = client.get(reverse(route, args=args)).context["tabs"]
    return titles(shown.top), titles(shown.pages)


def test_pages_are_grouped_under_six_tabs_and_the_regulator_gets_none_of_the_companys_own(world, browse):
    version = world.advance(world.upload(), State.SUBMITTED).pk
    company, regulator = browse(world.ceo), browse(world.regulator)
    assert tabs(company, "filing", version) == (
        ["Overview*", "Figures", "Analysis", "Review", "Downloads", "History"],
        [],
    )
    assert tabs(company, "source", version, "assets", 2)[1] == ["All figures*", "Parameters"]
    assert tabs(company, "comments", version)[1] == ["The whole return", "Warnings", "Comments*"]
    assert tabs(company, "receipt", version)[1] == ["Downloads", "Receipt*"]
    assert "What if" in tabs(company, "headroom", version)[1]

    assert tabs(regulator, "warnings", version) == (
        ["Overview", "Figures", "Analysis", "Warnings*", "Downloads", "History"],
        [],
    )
    assert "What if" not in tabs(regulator, "headroom", version)[1]
