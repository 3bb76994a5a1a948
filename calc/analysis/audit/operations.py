"""A figure's operation as a spreadsheet formula."""

from calc.analysis.audit.model import Formula, Model, added, figure
from calc.figures import Figure
from calc.operations import Factor, Greatest, Least, Number, Operation, Ratio, Ref, Root, Rows, Scaled, Sum, leaves


class Printer:
    """The other sheets must be complete, since they give the totals over rows. It fills the sheet of `diversify`."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._roots = next(sheet for sheet in model.sheets if sheet.key == "risks")

    def formula(self, of: Figure) -> str:
        assert of.operation is not None
        return self._printed(of.operation, of)

    def _printed(self, operation: Operation, of: Figure) -> str:
        match operation:
            case Ref(key):
                return figure(key)
            case Rows(_, name):
                return self._model.formulas[name or of.key]
            case Factor(name, path):
                return self._model.parameter(name, *path)
            case Number(value):
                return f"{value:.15g}"
            case Sum(operands, signs):
                terms = (
                    ("+" if sign > 0 else "-") + self._term(each, of)
                    for each, sign in zip(operands, signs, strict=True)
                )
                return "".join(terms).removeprefix("+") or "0"
            case Scaled((amount, factor_pct)):
                return f"{self._term(amount, of)}*{self._term(factor_pct, of)}/100"
            case Ratio((part, whole)):
                return f"100*{self._term(part, of)}/{self._term(whole, of)}"
            case Greatest(operands) | Least(operands):
                choice = "MAX" if isinstance(operation, Greatest) else "MIN"
                return f"{choice}({','.join(self._printed(each, of) for each in operands)})"
        assert isinstance(operation, Root)
        return self._root(operation, of)

    def _term(self, operation: Operation, of: Figure) -> str:
        text = self._printed(operation, of)
        return text if isinstance(operation, Ref | Factor | Greatest | Least | Root) else f"({text})"

    def _root(self, root: Root, of: Figure) -> str:
        """A pair of risks has one cell for its correlation, so that no edit can make the matrix asymmetric."""
        charges = [Formula(self._printed(each, of)) for each in root.operands]
        rows = [
            self._roots.add(label=of.label, name=self._named(each), charge=charge)
            for each, charge in zip(root.operands, charges, strict=True)
        ]
        for i, row in enumerate(rows):
            correlations = (
                self._model.parameter(root.correlations.name, "matrix", *sorted((i, j))) for j in range(len(rows))
            )
            row.set(
                correlated=Formula(added(f"{rho}*{by['charge']}" for rho, by in zip(correlations, rows, strict=True)))
            )
        spans = (self._roots.span(column, rows[0].index, rows[-1].index) for column in ("charge", "correlated"))
        return f"SQRT(SUMPRODUCT({','.join(spans)}))"

    def _named(self, operation: Operation) -> str:
        labels = (self._model.figures[leaf.key].label for leaf, _ in leaves(operation) if isinstance(leaf, Ref))
        return " + ".join(label.in_language(self._model.language) for label in labels)
