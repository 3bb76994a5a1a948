"""The sheet of derivatives' legs, which their cash flows and currency positions follow (reading L28)."""

from calc.analysis.audit.model import ID, NAME, SOURCE, Formula, Given, Model, Row, given
from calc.tables.life_legs import SIDES
from calc.text import Text


def list_legs(model: Model) -> dict[int, Row]:
    """Each leg of the position, by its row in the return."""
    if model.position.legs.is_empty():
        return {}
    sheet = model.sheet(
        "legs",
        Text("Derivative legs", "ขาของสัญญาอนุพันธ์"),
        Text(
            "A leg's flows follow its notional. Its currency position is its market value or, if that is blank, its notional.",
            "กระแสเงินสดของแต่ละขาเปลี่ยนตามจำนวนเงินตามสัญญา ฐานะเงินตราต่างประเทศใช้มูลค่าตลาด หากเว้นว่างจะใช้จำนวนเงินตามสัญญา",
        ),
        id=ID,
        name=NAME,
        side=Text("Side", "ฝั่ง"),
        currency=Text("Currency", "สกุลเงิน"),
        notional=Text("Notional", "จำนวนเงินตามสัญญา"),
        market=Text("Market value", "มูลค่าตลาด"),
        value=Text("Value, negative if paid", "มูลค่า (ติดลบหากเป็นผู้จ่าย)"),
        source=SOURCE,
    )
    return {
        leg["row"]: sheet.add(
            id=leg["id"],
            name=leg["name"],
            side=SIDES[leg["side"]],
            currency=leg["currency"],
            notional=Given(leg["notional"]),
            market=given(leg["value"]),
            value=Formula(f"{'-' if leg['sign'] < 0 else ''}IF(ISNUMBER([market]),[market],[notional])"),
            source=model.source(leg["table"], leg["row"]),
        )
        for leg in model.position.legs.iter_rows(named=True)
    }
