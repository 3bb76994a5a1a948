import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calc.layouts import Layout
from submissions.models import Computation, Version
from submissions.pages.layouts.drafts import control_name
from submissions.storage.layouts import current
from submissions.storage.opening import sheets
from submissions.storage.opening.sheets_work import CELLS_AT_HAND
from submissions.workflow import layouts
from submissions.workflow.uploads import upload_files
from tests.submissions import custody
from tests.submissions.tab import MINE, THEIRS, Tab
from tests.submissions.world import fresh

pytestmark = pytest.mark.slow

SOURCE = "custody_2026-06-30.csv"
CODES = ("tables", 0, "codes", 0, "map")


def sent(world, report=custody.REPORT, **more):
    files = {file.name: file for file in custody.files()}
    texts = {SOURCE: report} | {f"{name}.csv": text for name, text in more.items()}
    files |= {name: SimpleUploadedFile(name, text.encode()) for name, text in texts.items()}
    return fresh(upload_files(actor=world.preparer, files=list(files.values())))


def mapping(code, category):
    return {control_name("choose", (*CODES, code, "category")): f"constant={category}"}


def ratio_after(tab):
    version = Version.unscoped.latest("uploaded_at")
    assert tab.response.url == version.get_absolute_url()
    return version.run.headline["ratio_pct"]


def test_a_proposal_is_marked_and_saved_only_once_it_is_confirmed_and_the_files_are_then_read_again(world, browse):
    report = "Security code,Asset type,Market value (THB)\nS1,Zebra,1500000000\nS2,Zebra,500000000\n"
    version, client = sent(world, report), browse(world.preparer)
    assert "Nothing reads it yet" in client.get(reverse("layout_new", args=[version.pk])).text
    tab = Tab(client, reverse("layout_new", args=[version.pk], query={"source": SOURCE}))
    assert "Proposed" in tab.text
    assert "Still to map in Asset type: 1" in tab.text
    assert "Zebra: Category" in tab.text

    tab = tab.press(save="", **mapping("Zebra", "equity.set"))
    assert "tick the box to confirm it" in tab.text
    assert "No error was found" in tab.text
    assert current(world.company) == []
    assert "tick the box" in tab.press(save="", confirmed="of other proposals").text
    assert ratio_after(tab.tick("confirmed").press(save="")) == 200


def test_a_new_code_is_mapped_where_it_turns_up_and_the_rest_of_the_layout_is_kept(world, browse):
    first = custody.saved(world)
    version = sent(world, custody.REPORT.replace("Unit", "Zebra"))
    tab = Tab(browse(world.preparer), reverse("layout_codes", args=[version.pk]))
    tab.url += "?layout=custody"
    assert "Zebra: Category" in tab.text
    assert "หุ้น: Category" not in tab.text
    assert tab.press(save="").response.url == reverse("layout_new", args=[version.pk])  # nothing was mapped

    # By hand: as cash the units are not charged, and 1,000 / (25% of 1,500) is 266.67%.
    assert ratio_after(tab.press(save="", **mapping("Zebra", "cash"))) == pytest.approx(266.6667)
    (second,) = current(world.company)
    first.data["tables"][0]["codes"][0]["map"]["Zebra"] = {"category": "cash"}
    assert (second.number, second.data) == (2, first.data)


def test_a_new_account_joins_a_total_and_a_covering_note_is_passed_over(world, browse):
    custody.saved(world)
    total = {"prefixes": ["11"], "table": "assets", "column": "value", "with": {"id": "bank", "category": "cash"}}
    accounts = {"column": "Account", "balance": "Balance", "totals": [total]}
    ledger = Layout.from_data({"name": "ledger", "unit": "million", "accounts": accounts})
    layouts.save(actor=world.preparer, company=world.company, layout=ledger, base=None)
    version = sent(world, tb="Account,Name,Balance\n110,Bank,1\n150,Petty cash,2\n", note="Dear,Sir\nall,is well\n")
    client, files = browse(world.preparer), reverse("layout_new", args=[version.pk])

    tab = Tab(client, reverse("layout_codes", args=[version.pk], query={"layout": "ledger"}))
    assert "Petty cash" in tab.text
    assert tab.press(save="", **{control_name("assign", ("accounts", "totals")): "0:150"}).response.url == files
    assert current(world.company)[1].data["accounts"]["totals"] == [total | {"prefixes": ["11", "150"]}]

    tab = Tab(client, f"{files}?source=note.csv&pass_over").press(save="")
    assert "Why it is not read: This must be given." in tab.text
    assert ratio_after(tab.fill(control_name("set", ("pass_over",)), "A letter").press(save="")) == 200


@pytest.mark.parametrize(("choice", "category", "number"), [(MINE, "gold", 3), (THEIRS, "cash", 2)])
def test_a_stale_tab_is_refused_with_its_work_kept(world, browse, choice, category, number):
    tab = Tab(browse(world.preparer), reverse("layout_edit", args=[custody.saved(world).pk]))
    custody.saved(world, base=1, units="cash")
    tab = tab.press(save="", **mapping("Unit", "gold"))
    assert tab.status == 409
    assert "Unit › category: cash" in tab.text
    assert tab.press(save="").status == 409
    assert tab.tick("was.layout", choice).press(save="").status == 302
    (kept,) = current(world.company)
    assert (kept.number, kept.data["tables"][0]["codes"][0]["map"]["Unit"]) == (number, {"category": category})


def test_a_large_sheet_is_opened_once_and_tried_whole_by_the_worker(world, browse, broker, monkeypatch):
    rows = CELLS_AT_HAND // 3
    custody.saved(world)
    version = sent(world, "Code,Type,Price\n" + "".join(f"S{n},Unit,1\n" for n in range(rows)) + "Z,Zebra,1\n")
    tab = Tab(browse(world.preparer), reverse("layout_codes", args=[version.pk], query={"layout": "custody"}))
    assert "Zebra: Category" in tab.text

    monkeypatch.setattr(sheets, "local_copy", None)
    broker.hold = True
    tab = tab.press(**mapping("Zebra", "cash"))
    assert "in the background" in tab.text
    assert "in the background" in tab.press().text
    assert len(broker.held) == 1
    broker.deliver()
    assert f"Rows: {rows + 1}" in tab.press().text
    assert not Computation.unscoped.filter(stage="failed").exists()


def test_a_ready_made_layout_is_offered_for_its_file_and_adopted_once(world, browse):
    version, client = sent(world, zero_history="Date,3M,1Y,10Y\n2026-06-30,1.5,1.6,2.5\n"), browse(world.preparer)
    overview = reverse("layout_new", args=[version.pk])
    assert "A ready-made layout" not in client.get(overview, {"source": SOURCE}).text
    url = f"{overview}?source=zero_history.csv"
    assert "A ready-made layout" in client.get(url).text
    assert current(world.company) == []
    for tab in ("first", "second"):
        assert client.post(url, {"adopt": tab}).url == overview
        assert [(each.name, each.number) for each in current(world.company)] == [("zero-curve", 1)]


def test_only_the_companys_preparer_works_on_its_files_and_a_broken_form_is_refused(world, browse):
    kept, version = custody.saved(world), sent(world, custody.REPORT.replace("Unit", "Zebra"))
    urls = [
        reverse("layout_new", args=[version.pk], query={"source": SOURCE}),
        reverse("layout_codes", args=[version.pk], query={"layout": "custody"}),
        reverse("layout_edit", args=[kept.pk], query={"files": version.pk}),
    ]
    for person, status in ((world.compliance, 403), (world.other_preparer, 404), (world.regulator, 404)):
        client = browse(person)
        assert {send(url).status_code for url in urls for send in (client.get, client.post)} == {status}
    client = browse(world.preparer)
    for broken in (
        {},
        {"draft": "[1]"},
        {"draft": "{}", 'set:["tables", 5, "table"]': "x"},
        {"draft": "{}", "set:": ""},
    ):
        assert client.post(urls[2], broken).status_code == 400
    assert client.get(reverse("layout_edit", args=[kept.pk], query={"files": "none"})).status_code == 404
