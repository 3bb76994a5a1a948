import json
from datetime import date

import pytest

from calc import kinds
from calc.progress import unreported
from calc.samples import examples
from calc.samples.own_files.quarter import own_files, own_layouts
from rbcweb.cli import main


def calculated(ret):
    kind = kinds.kind_of(ret)
    return kind.calculate(ret, kind.rulebook(ret, None), unreported)


@pytest.mark.slow
@pytest.mark.parametrize("day", ["2026-12-31", "2027-03-31", "2028-09-30", "2029-06-30"])
def test_own_files_give_every_figure_of_the_return_that_they_were_written_from(tmp_path, day):
    """The last two dates fall on a weekend."""
    example = examples.life(date.fromisoformat(day))
    for name, content in own_files(example).items():
        (tmp_path / name).write_bytes(content)
    read = kinds.read(tmp_path, layouts=own_layouts())
    result = calculated(read)
    assert result.figures == pytest.approx(calculated(example).figures, rel=1e-9, abs=1e-9)
    assert not result.warnings
    assert {each.name for each in read.layouts} == {each.name for each in own_layouts()}


@pytest.mark.slow
def test_the_readmes_commands_give_the_examples_ratio(tmp_path, capsys):
    def printed(*arguments):
        capsys.readouterr()
        assert main(list(map(str, arguments))) == 0
        return capsys.readouterr().out

    own, workbook = tmp_path / "own", tmp_path / "quarter.xlsx"
    printed("template", "life", workbook, "--example")
    printed("template", "life", own, "--own-files")
    ours = json.loads(printed("calc", workbook, "--json"))
    theirs = json.loads(printed("calc", own / "files", "--layouts", own / "layouts", "--json"))
    assert (theirs["figures"]["car_pct"], theirs["warnings"]) == (pytest.approx(ours["figures"]["car_pct"]), [])


def test_own_files_go_only_into_an_empty_folder_and_only_for_life(tmp_path, capsys):
    (tmp_path / "mine.csv").write_text("a")
    for kind, folder, said in [
        ("life", tmp_path, "is not empty"),
        ("life", tmp_path / "mine.csv", "Cannot write"),
        ("stress", tmp_path / "new", "Only life"),
    ]:
        assert main(["template", kind, str(folder), "--own-files"]) == 1
        assert said in capsys.readouterr().err
    assert [each.name for each in tmp_path.iterdir()] == ["mine.csv"]
