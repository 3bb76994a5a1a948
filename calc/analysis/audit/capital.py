"""The sheet of capital items, with a column for each figure that has a line for any of them (RBC 1, clauses 6 to 9)."""

from calc.analysis.audit.charges import lines_of
from calc.analysis.audit.holdings import Holdings
from calc.analysis.audit.model import FIGURE, Formula, Given, Model, Row, Sheet, figure
from calc.life.restatement import RESERVES_IN_CAPITAL
from calc.tables.life_codes import CAPITAL_ITEMS
from calc.text import Text

_DEDUCTIONS = "tca.deductions"


def count_capital(model: Model, holdings: Holdings) -> None:
    counted = _counted(model)
    columns = {key: figure(key) for key in counted}
    sheet = model.sheet(
        "capital",
        Text("Capital", "เงินกองทุน"),
        Text(
            "Deducted assets are on the sheet of holdings. No item here follows a holding's value.",
            "สินทรัพย์ที่ต้องหักแสดงในแผ่นงานสินทรัพย์ รายการในแผ่นงานนี้ไม่เปลี่ยนตามมูลค่าสินทรัพย์",
        ),
        label=FIGURE,
        amount=Text("Amount", "จำนวนเงิน"),
        **{column: model.figures[key].label for key, column in columns.items()},
    )
    for item, row in _items(model, sheet).items():
        row.set(**{column: _part(model, key, item) for key, column in columns.items() if item in counted[key]})
    model.formulas |= {key: sheet.total(column) for key, column in columns.items()}
    model.formulas[_DEDUCTIONS] += f"+{holdings.sheet.total('deducted')}"


def _counted(model: Model) -> dict[str, set[str]]:
    """The items among the lines of each total, by its key. The risk charges have none, so theirs are not read."""
    risks = {each.key for each in model.figures["tcr"].walk()}
    counted = {
        key: {
            line["id"]
            for line in lines_of(model, key)
            if line["table"] == "capital" or line["id"] == RESERVES_IN_CAPITAL
        }
        for key in model.totals_of_lines()
        if key not in risks
    }
    return {key: items for key, items in counted.items() if items or key == _DEDUCTIONS}


def _items(model: Model, sheet: Sheet) -> dict[str, Row]:
    given = model.ret["capital"].select("item", "amount").iter_rows()
    rows = {item: sheet.add(label=CAPITAL_ITEMS[item], amount=Given(amount)) for item, amount in given}
    if model.position.restatement is not None:
        rows[RESERVES_IN_CAPITAL] = sheet.add(
            label=Text(
                "Retained earnings restated to the calculated reserves", "ปรับปรุงกำไรสะสมตามสำรองประกันภัยที่คำนวณได้"
            ),
            amount=Formula(f"{model.setting(RESERVES_IN_CAPITAL)}-{figure('balance.reserves')}"),
        )
    return rows


def _part(model: Model, key: str, item: str) -> Formula:
    """A deducted item is entered as a positive amount, so it lowers any other total that counts it."""
    if key == _DEDUCTIONS:
        return Formula("MAX([amount],0)")
    return Formula("-[amount]" if item in model.rules["deducted_items"].value else "[amount]")
