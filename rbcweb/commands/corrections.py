"""What today's corrections make of a result under an older rulebook, as text for a terminal."""

from collections.abc import Iterator

from calc.corrections import Move, Today
from calc.package.words import located
from calc.text import Text
from calc.thresholds import ratio_digits, thresholds_of

MOST_LISTED = 12

_MOVED = Text(
    "Corrections made since this rulebook would change the result:",
    "การแก้ไขที่เกิดขึ้นหลังหลักเกณฑ์ฉบับนี้จะทำให้ผลการคำนวณเปลี่ยนไป:",
)
_REFUSED = Text("Today's rules would refuse this file:", "หลักเกณฑ์ปัจจุบันจะไม่รับไฟล์นี้:")
_CORRECTION = Text("Correction in {release}: {label}.", "การแก้ไขในรุ่น {release}: {label}")
_MOVE = Text("{what}: {filed} by its own rulebook, {today} today", "{what}: ตามหลักเกณฑ์เดิม {filed} ปัจจุบัน {today}")
_MISREAD = Text("{what}: {filed} as filed, {today} today", "{what}: ตามที่นำส่ง {filed} ปัจจุบัน {today}")
_MORE = Text("And {count:,} more figures, which --json lists.", "และอีก {count:,} รายการ ดูได้ด้วย --json")
_ROW = Text("row {row}", "แถว {row}")
_STATUS = Text("Status", "สถานะ")
_STATUSES = {
    "adequate": Text("adequate", "เงินกองทุนเพียงพอ"),
    "watch": Text("watch", "เฝ้าระวัง"),
    "breach": Text("breach", "ต่ำกว่าเกณฑ์ขั้นต่ำ"),
}
_NONE = Text("none", "ไม่มีค่า")


def today_lines(today: Today, language: str) -> Iterator[str]:
    yield (_REFUSED if today.errors else _MOVED).in_language(language)
    for each in today.corrections:
        yield "  " + _CORRECTION.format(release=each.since, label=each.label).in_language(language)
        if each.note:
            yield "    " + each.note.in_language(language)
    yield from ("  " + located(each).in_language(language) for each in today.causes[:MOST_LISTED])
    for error in today.errors[:MOST_LISTED]:
        place = error.sheet or error.table, error.row and _ROW.format(row=error.row).in_language(language), error.column
        yield "  " + " · ".join(each for each in (*place, error.message.in_language(language)) if each)
    yield from ("  " + line.in_language(language) for line in _changes(today))


def _changes(today: Today) -> Iterator[Text]:
    both = _MISREAD if today.causes else _MOVE
    if today.status:
        yield both.format(what=_STATUS, filed=_STATUSES[today.filed_status], today=_STATUSES[today.status])
    for move in today.moves[:MOST_LISTED]:
        what = Text("{label} ({key})", "{label} ({key})").format(label=move.label, key=move.key)
        yield both.format(what=what, filed=_shown(today, move, move.filed), today=_shown(today, move, move.today))
    if unlisted := today.moves[MOST_LISTED:]:
        yield _MORE.format(count=len(unlisted))


def _shown(today: Today, move: Move, value: float | None) -> Text | str:
    if value is None:
        return _NONE
    return (
        f"{ratio_digits(value, *thresholds_of(move.key, today.figures))}%"
        if move.unit == "percent"
        else f"{value:z,.2f}"
    )
