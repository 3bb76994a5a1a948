"""Market risk (Attachment 2 of either notification)."""

from calc.figures import Figure
from calc.life.diversification import relief
from calc.life.market.currency import currency_risk
from calc.life.market.interest import general_interest_risk
from calc.life.market.prices import commodity_risk, equity_risk, fund_risk, property_risk
from calc.life.market.specific import specific_interest_risk
from calc.life.position import Position
from calc.text import Text

_RISKS = (
    equity_risk,
    commodity_risk,
    property_risk,
    currency_risk,
    fund_risk,
    general_interest_risk,
    specific_interest_risk,
)


def market_risk(position: Position) -> Figure:
    """A group that the correlation matrix leaves out is added undiversified (reading L11)."""
    groups, correlations = position.rules["market_risks"], position.rules["market_correlations"]
    parts = {figure.key: figure for figure in (risk(position) for risk in _RISKS)}
    members = {group: [parts[f"market.{risk}"] for risk in risks] for group, risks in groups.value.items()}
    labels = {
        group: Text(" + ".join(f.label.en for f in figures), " + ".join(f.label.th for f in figures))
        for group, figures in members.items()
    }
    diversified = relief(
        "market.diversification",
        Text("Diversification within market risk", "ผลของการกระจายความเสี่ยงภายในความเสี่ยงด้านตลาด"),
        Text(
            "The sum of the correlated risks, less the square root of the sum of each pair's product times its correlation.",
            "ผลรวมของความเสี่ยงที่มีค่าสหสัมพันธ์ หักด้วยรากที่สองของผลรวมของผลคูณความเสี่ยงแต่ละคู่กับค่าสหสัมพันธ์",
        ),
        correlations,
        members,
        labels,
    )
    return Figure.from_parts(
        "tcr.market",
        Text("Market risk", "ความเสี่ยงด้านตลาด"),
        *parts.values(),
        diversified,
        clause=groups.clause,
        method=Text(
            "The sum of the market risks, less the diversification between them.",
            "ผลรวมของความเสี่ยงด้านตลาดแต่ละประเภท หักด้วยผลของการกระจายความเสี่ยง",
        ),
    )
