"""Clauses 5.4.1.1, 5.4.2.1 and 5.4.3.1: the ratios, and what is required of them."""

from collections.abc import Iterator
from dataclasses import replace

from calc.charging.lines import Rate, entry
from calc.charging.words import say
from calc.figures import Figure, settled
from calc.group.scope import Scope
from calc.rulebooks.book import Parameter
from calc.tables.group_codes import MEASURES
from calc.text import Text

_CAPITAL_KEYS = {"cet1": "cet1", "tier1": "tier1", "total": "total_capital"}

_RATIO = Text("{measure} ratio", "อัตราส่วน{measure}")
_DIVIDED = Text("{measure} divided by risk-weighted assets.", "{measure} หารด้วยสินทรัพย์เสี่ยงทั้งสิ้น")
_MINIMUM = Text("Minimum: {measure}", "อัตราส่วนขั้นต่ำ: {measure}")
_REQUIRED = Text("Required with buffers: {measure}", "อัตราส่วนที่ต้องดำรงรวมส่วนเพิ่ม: {measure}")
_BY_LAW = Text("Below this ratio the group is in breach.", "หากอัตราส่วนต่ำกว่านี้ ถือว่าดำรงเงินกองทุนไม่ครบตามเกณฑ์")
_WITH_BUFFERS = Text(
    "The minimum plus the conservation and countercyclical buffers.",
    "อัตราส่วนขั้นต่ำ บวกเงินกองทุนส่วนเพิ่มเพื่อรองรับผลขาดทุนในภาวะวิกฤตและในช่วงเศรษฐกิจขาลง",
)
_WITH_SYSTEMIC = Text(
    "The minimum plus the conservation, countercyclical and systemic buffers.",
    "อัตราส่วนขั้นต่ำ บวกเงินกองทุนส่วนเพิ่มเพื่อรองรับผลขาดทุนในภาวะวิกฤต ในช่วงเศรษฐกิจขาลง และสำหรับสถาบันการเงินที่มีความสำคัญต่อระบบ",
)
_MEETS_MINIMUM = (
    Text("Meets the minimum", "ดำรงเงินกองทุนขั้นต่ำครบถ้วน"),
    Text("Every ratio is at or above its minimum.", "ทุกอัตราส่วนไม่ต่ำกว่าอัตราส่วนขั้นต่ำ"),
)
_MEETS_BUFFER = (
    Text("Meets the buffers", "ดำรงเงินกองทุนส่วนเพิ่มครบถ้วน"),
    Text(
        "Every ratio is strictly above its required ratio. Otherwise the distribution of profit is restricted.",
        "ทุกอัตราส่วนมากกว่าอัตราส่วนที่ต้องดำรงรวมส่วนเพิ่ม มิฉะนั้นจะถูกจำกัดการจัดสรรกำไรสุทธิ",
    ),
)


def ratios(scope: Scope, capital: Figure, rwa: Figure) -> Iterator[Figure]:
    """Each ratio that applies, the total first and holding both trees; then the two tests."""
    minimum, conservation = _rule(scope, "minimum"), _rule(scope, "conservation")
    amounts = {figure.key: figure.value for figure in capital.walk()}
    measures = [measure for measure in reversed(list(MEASURES)) if measure in minimum.value]
    actual = {each: 100 * amounts[_CAPITAL_KEYS[each]] / rwa.value for each in measures}
    least = {
        each: _percent(f"minimum.{each}_pct", each, _MINIMUM, minimum.value[each], _BY_LAW, minimum)
        for each in measures
    }
    required = {each: _required(scope, each) for each in measures}

    for each in measures:
        ratio = _percent(f"{each}_ratio_pct", each, _RATIO, actual[each], _DIVIDED, minimum)
        yield replace(ratio, parts=(capital.as_working(), rwa.as_working())) if each == "total" else ratio
    met = all(settled(actual[each]) >= least[each].value for each in measures)
    yield _test("meets_minimum", *_MEETS_MINIMUM, met, minimum, *least.values())
    met = all(settled(actual[each]) > settled(required[each].value) for each in measures)
    yield _test("meets_buffer", *_MEETS_BUFFER, met, conservation, *required.values())


def _rule(scope: Scope, name: str) -> Parameter:
    return scope.rules[f"{scope.ret.settings['group_type']}_{name}"]


def _required(scope: Scope, measure: str) -> Figure:
    minimum, conservation = _rule(scope, "minimum"), _rule(scope, "conservation")
    cyclical = Rate(
        100, _rule(scope, "countercyclical"), say("Countercyclical buffer", "เงินกองทุนส่วนเพิ่มในช่วงเศรษฐกิจขาลง")
    )
    lines = (
        entry(minimum.value[measure], Rate(100, minimum, say("Minimum", "อัตราส่วนขั้นต่ำ")))
        + entry(conservation.value, _in_full(conservation))
        + entry(scope.ret.settings["countercyclical_pct"], cyclical, "countercyclical_pct")
    )
    if systemic_pct := scope.ret.settings["systemic_buffer_pct"]:
        lines += entry(systemic_pct, _in_full(scope.rules["systemic_buffer"]), "systemic_buffer_pct")
    label, method = _REQUIRED.format(measure=MEASURES[measure]), _WITH_SYSTEMIC if systemic_pct else _WITH_BUFFERS
    return replace(lines.figure(f"required.{measure}_pct", label, method, conservation), unit="percent")


def _in_full(buffer: Parameter) -> Rate:
    return Rate(100, buffer, say("{label}", "{label}", label=buffer.label))


def _percent(key: str, measure: str, label: Text, value: float, method: Text, source: Parameter) -> Figure:
    label, method = (words.format(measure=MEASURES[measure]) for words in (label, method))
    return Figure(key, label, float(value), source.clause, method, "percent")


def _test(key: str, label: Text, method: Text, met: bool, source: Parameter, *levels: Figure) -> Figure:
    return Figure(
        key, label, int(met), source.clause, method, "flag", parts=tuple(each.as_working() for each in levels)
    )
