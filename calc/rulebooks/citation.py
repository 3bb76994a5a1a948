"""Clauses are written once, in English, from a small vocabulary. This gives their Thai."""

import re

from calc.text import Text

GLOSSARY = {
    "No clause, a rule of this software": "ไม่มีข้ออ้างอิง เป็นข้อกำหนดของระบบนี้เอง",
    "Stress test manual": "คู่มือการทดสอบภาวะวิกฤต",
    "SorNorSor": "สนส.",
    "covering letter": "หนังสือนำส่ง",
    "footnote": "เชิงอรรถ",
    "Q&A": "คำถาม-คำตอบข้อ",
    "Amendment": "ประกาศฉบับที่",
    "Attachment": "เอกสารแนบ",
    "section": "หัวข้อ",
    "clauses": "ข้อ",
    "clause": "ข้อ",
    "tables": "ตาราง",
    "table": "ตาราง",
    "and": "และ",
}

_PHRASE = re.compile(r"\b(?:{})\b".format("|".join(map(re.escape, sorted(GLOSSARY, key=len, reverse=True)))))


def cite(clause: str) -> Text:
    """`clause` in both languages. Thai separates its parts with spaces, not commas."""
    return Text(clause, _PHRASE.sub(lambda phrase: GLOSSARY[phrase[0]], clause).replace(", ", " "))
