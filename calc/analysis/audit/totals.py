"""From the charges to the ratio: both steps of diversification, the capital, and the sheet of every figure."""

from collections.abc import Iterator, Mapping

from calc.analysis.audit.holdings import Holdings
from calc.analysis.audit.model import CHARGE, CLAUSE, FIGURE, Formula, Given, Model, Sheet, added, figure
from calc.figures import Figure
from calc.rulebooks.citation import cite
from calc.tables.life_codes import CAPITAL_ITEMS
from calc.text import Text


def diversify(model: Model) -> None:
    sheet = model.sheet(
        "risks",
        Text("Diversification", "การกระจายความเสี่ยง"),
        model.figures["market.diversification"].method or FIGURE,
        label=FIGURE,
        name=Text("Risk", "ความเสี่ยง"),
        charge=CHARGE,
        correlated=Text("Sum of each charge times its correlation", "ผลรวมของความเสี่ยงแต่ละด้านคูณค่าสหสัมพันธ์"),
    )
    groups = {group: [f"market.{risk}" for risk in risks] for group, risks in model.rules["market_risks"].value.items()}
    _relief(model, sheet, "market.diversification", "market_correlations", groups)
    if "diversification" in model.rules["required_risks"].value:
        groups = {"asset": ["tcr.market", "tcr.credit"], "insurance": ["tcr.insurance"]}
        _relief(model, sheet, "tcr.diversification", "risk_correlations", groups)
    else:
        model.formulas["tcr.diversification"] = "0"


def _relief(model: Model, sheet: Sheet, key: str, matrix: str, groups: Mapping[str, list[str]]) -> None:
    """A pair of risks has one cell for its correlation, so that no edit can make the matrix asymmetric."""
    rows = [
        sheet.add(
            label=model.figures[key].label,
            name=" + ".join(model.figures[member].label.in_language(model.language) for member in groups[risk]),
            charge=Formula(added(map(figure, groups[risk]))),
        )
        for risk in model.rules[matrix].value["risks"]
    ]
    for i, row in enumerate(rows):
        terms = (f"{model.parameter(matrix, 'matrix', *sorted((i, j)))}*{by['charge']}" for j, by in enumerate(rows))
        row.set(correlated=Formula(added(terms)))
    charges, correlated = (sheet.span(column, rows[0].index, rows[-1].index) for column in ("charge", "correlated"))
    model.formulas[key] = f"SUM({charges})-SQRT(SUMPRODUCT({charges},{correlated}))"


def count_capital(model: Model, holdings: Holdings) -> None:
    """RBC 1, clauses 6 to 9."""
    counted = {"tier1": "[amount]", "tier2": "[amount]", "deducted": "MAX([amount],0)"}
    sheet = model.sheet(
        "capital",
        Text("Capital", "เงินกองทุน"),
        Text(
            "Deducted assets are on the sheet of holdings. No item here follows a holding's value.",
            "สินทรัพย์ที่ต้องหักแสดงในแผ่นงานสินทรัพย์ รายการในแผ่นงานนี้ไม่เปลี่ยนตามมูลค่าสินทรัพย์",
        ),
        label=FIGURE,
        amount=Text("Amount", "จำนวนเงิน"),
        tier1=Text("Tier 1", "ชั้นที่ 1"),
        tier2=Text("Tier 2", "ชั้นที่ 2"),
        deducted=Text("Deducted", "รายการหัก"),
    )
    for item, amount in model.position.ret["capital"].select("item", "amount").iter_rows():
        parts = {part: Formula(text) for part, text in counted.items() if item in model.rules[f"{part}_items"].value}
        sheet.add(label=CAPITAL_ITEMS[item], amount=Given(amount), **parts)
    ceiling = f"MAX({figure('tca.tier1')},0)*{model.parameter('tier2_limit')}/100"
    model.formulas["tca.tier1"] = sheet.total("tier1")
    model.formulas["tca.tier2"] = f"MIN({sheet.total('tier2')},{ceiling})"
    model.formulas["tca.deductions"] = f"{sheet.total('deducted')}+{holdings.sheet.total('deducted')}"


def list_figures(model: Model) -> None:
    """Every figure of the result, by formula, beside the product's own. It becomes the first sheet."""
    model.formulas |= {
        "car_pct": f"100*{figure('tca')}/{figure('tcr')}",
        "minimum_pct": model.parameter("minimum_ratio"),
        "supervisory_level_pct": model.parameter("supervisory_level"),
        "tcr.operational": _operational(model),
    }
    sheet = model.sheet(
        "figures",
        Text("Ratio", "อัตราส่วน"),
        Text(
            "Each difference is 0 until an input is changed. If the cells are empty, enable editing so that they calculate.",
            "ผลต่างทุกรายการเป็น 0 จนกว่าจะแก้ไขข้อมูล หากเซลล์ว่าง โปรดเปิดใช้งานการแก้ไขเพื่อให้สูตรคำนวณ",
        ),
        label=FIGURE,
        live=Text("By formula", "ตามสูตร"),
        product=Text("By rbcweb", "ตาม rbcweb"),
        difference=Text("Difference", "ผลต่าง"),
        clause=CLAUSE,
        name=Text("Key", "รหัสรายการ"),
    )
    model.sheets.insert(0, model.sheets.pop())
    for depth, each in _outline(model.result.tree):
        row = sheet.add(
            label=" " * 4 * depth + each.label.in_language(model.language) + (" (%)" if each.unit == "percent" else ""),
            live=Formula(model.formulas[each.key] if each.key in model.formulas else _sum_of_parts(each)),
            product=each.value,
            difference=Formula("ROUND([live]-[product],6)"),
            clause=cite(each.clause),
            name=each.key,
        )
        model.names[figure(each.key)] = row["live"]


def _operational(model: Model) -> str:
    if "operational" not in model.rules["required_risks"].value:
        return "0"
    return model.setting("operational_risk", model.figures["tcr.operational"].label)


def _outline(figures: tuple[Figure, ...], depth: int = 0) -> Iterator[tuple[int, Figure]]:
    for each in figures:
        yield depth, each
        yield from _outline(each.parts, depth + 1)


def _sum_of_parts(total: Figure) -> str:
    terms = [f"{'+' if part.sign > 0 else '-'}{figure(part.key)}" for part in total.parts if part.sign]
    if not terms:
        raise LookupError(f"The audit workbook has no formula for {total.key}")
    return "".join(terms).removeprefix("+")
