from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calc.layouts import Layout
from submissions.pages.layouts import library
from submissions.storage.layouts import current, history
from tests.submissions import custody
from tests.submissions.custody import layout_file
from tests.submissions.tab import MINE, Tab


def test_layouts_are_imported_all_or_none_and_exported_as_they_came(world, browse):
    client, url = browse(world.preparer), reverse("layouts")
    bad = SimpleUploadedFile("bad.yaml", b"name: bad\nunit: satang\n")
    assert "bad.yaml: unit: This must be one of" in client.post(url, {"layouts": [layout_file(), bad]}).text
    assert "already exists" in client.post(url, {"layouts": [layout_file(), layout_file(units="gold")]}).text
    assert current(world.company) == []
    client.post(url, {"layouts": [layout_file("a"), layout_file("ข")]})
    exported = b"".join(client.get(reverse("layout_export", args=[current(world.company)[1].pk])))
    assert Layout.from_yaml(exported.decode()) == Layout.from_yaml(custody.yaml("ข", "cash"))


def test_a_shipped_layout_is_used_only_once_it_is_adopted(world, browse, monkeypatch):
    monkeypatch.setattr(library, "shipped", lambda: (Layout.from_yaml(custody.yaml("common")),))
    client, url = browse(world.preparer), reverse("layouts")
    assert 'name="adopt" value="common"' in client.get(url).text
    assert current(world.company) == []
    client.post(url, {"adopt": "common"})
    assert [each.name for each in current(world.company)] == ["common"]
    assert 'name="adopt"' not in client.get(url).text


def test_a_layout_shows_what_changed_and_is_retired_and_brought_back(world, browse):
    client, first = browse(world.preparer), custody.saved(world)
    tab = Tab(client, reverse("layout", args=[first.pk]))
    second = custody.saved(world, base=1, units="cash")
    assert client.post(reverse("layout_retire", args=[first.pk])).status_code == 409
    assert "Send one file" in tab.press(layouts=layout_file("another")).text
    tab = tab.press(layouts=layout_file(units="gold"))
    assert tab.status == 409
    assert "Unit › category" in tab.text
    assert "This is an earlier version" in tab.text

    client.post(reverse("layout_retire", args=[second.pk]))
    assert current(world.company) == []
    assert tab.tick("was.layout", MINE).press(layouts=layout_file(units="gold")).status == 409
    assert client.post(reverse("layout_restore", args=[first.pk]), {"base": 2}).status_code == 409
    client.post(reverse("layout_restore", args=[first.pk]), {"base": 3})
    assert [(each.number, each.sha256) for each in current(world.company)] == [(4, first.sha256)]
    assert len(history(world.company, "custody")) == 4
