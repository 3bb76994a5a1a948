from bench.costs import Cost
from bench.results import END, PAGE, START, Line, at_most, merged

ORDER = ["calc", "upload"]


def test_writing_a_row_replaces_its_own_lines_and_keeps_the_rest():
    page = merged(f"Before\n{START}{END}After\n", "upload", [Line("sent", "1 s", met=True)], "Monday", ORDER)
    page = merged(page, "calc", [Line("old", "9 s"), Line("older", "9 s")], "Monday", ORDER)
    page = merged(page, "calc", [Line("new", "2 s", met=False)], "Tuesday", ORDER)
    assert [line for line in page.splitlines() if line.startswith("| `")] == [
        "| `calc` | new | 2 s |  |  |  | **missed** | Tuesday |",
        "| `upload` | sent | 1 s |  |  |  | met | Monday |",
    ]
    assert page.startswith(f"Before\n{START}")
    assert page.endswith(f"{END}After\n")


def test_the_manual_has_a_place_for_the_results():
    assert "| `calc` | new |" in merged(PAGE.read_text(encoding="utf-8"), "calc", [Line("new", "")], "", ORDER)


def test_a_target_is_judged_by_wall_time():
    peer = Cost(2, 2, 0)
    assert at_most(2.5, "", Cost(5, 9, 0), "", peer).met
    assert not at_most(2.5, "", Cost(5.1, 1, 0), "", peer).met
