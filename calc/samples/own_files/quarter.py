"""One quarter's files together."""

from pathlib import Path

from calc.layouts import Layout, read_layouts
from calc.samples.own_files import investments, ledger, valuation
from calc.tables.data import Return
from calc.tables.workbook import filled_workbook

_SYSTEMS = (
    investments.custody_report,
    investments.deal_list,
    investments.fund_files,
    valuation.cash_flows,
    valuation.curve_history,
    ledger.trial_balance,
)


def own_files(ret: Return) -> dict[str, bytes]:
    """By name. Read with `own_layouts`, they give the figures of `ret`, which `sample_life` made."""
    exported = {name: content for system in _SYSTEMS for name, content in system(ret).items()}
    return {"return.xlsx": filled_workbook(_left_to_the_preparer(ret)), **exported}


def own_layouts() -> tuple[Layout, ...]:
    return read_layouts(Path(__file__).parent / "layouts")


def _left_to_the_preparer(ret: Return) -> Return:
    """What no system exports stays in our workbook."""
    whole = ("fund_holdings", "legs", "liability_cash_flows", "yield_curves")
    return ret.with_settings(**dict.fromkeys(ledger.BOOKED_KEYS)).with_rows(
        **{name: ret[name].clear() for name in whole},
        assets=ret["assets"].remove(investments.IN_CUSTODY | investments.DEALT | ledger.BOOKED_ASSETS),
        capital=ret["capital"].remove(ledger.BOOKED_CAPITAL),
        liabilities=ret["liabilities"].remove(valuation.projected(ret)),
    )
