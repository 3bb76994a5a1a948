"""The companies, and who holds whom."""

from collections.abc import Iterator

import polars as pl

from calc.figures import SETTLED_PLACES
from calc.findings import Finding, error, warning
from calc.group.perimeter import full_perimeter
from calc.group.scope import one_of
from calc.group.structure import GROUP_ROLES, IS_SHARES, Structure
from calc.rulebooks.book import Rules
from calc.tables.data import Return
from calc.tables.group_codes import LEVELS
from calc.tables.links import among, dangling
from calc.tables.shares import overfull

RESERVED_ID = error(
    "reserved_id",
    (
        "solo and full name the two levels, so no company may have either ID.",
        "solo และ full เป็นชื่อระดับของกลุ่ม จึงใช้เป็นรหัสบริษัทไม่ได้",
    ),
    ("Choose another ID.", "โปรดใช้รหัสอื่น"),
)
ALIKE_IDS = error(
    "ids_differ_by_case",
    ("This ID differs from an earlier one only in capital letters.", "รหัสนี้ต่างจากรหัสก่อนหน้าเพียงตัวพิมพ์เล็กหรือใหญ่"),
    ("Keep one row for each company, with clearly different IDs.", "ใช้หนึ่งแถวต่อหนึ่งบริษัท และกำหนดรหัสให้ต่างกันชัดเจน"),
)
NO_PARENT = error(
    "no_parent",
    ("The group has no parent.", "ไม่พบบริษัทแม่ของกลุ่ม"),
    ("Give one company the role parent.", "กำหนด role ของบริษัทแม่เป็น parent"),
)
SECOND_PARENT = error(
    "second_parent",
    ("The group already has a parent.", "กลุ่มมีบริษัทแม่อยู่แล้ว"),
    ("Keep the role parent for the top company only.", "ใช้ parent กับบริษัทที่อยู่บนสุดเพียงแห่งเดียว"),
)
NO_INSTITUTION = error(
    "no_institution",
    (
        "The parent is a holding company, and the group has no institution.",
        "บริษัทแม่เป็นบริษัทโฮลดิ้ง แต่ไม่พบสถาบันการเงินของกลุ่ม",
    ),
    ("Give the group's financial institution the role institution.", "กำหนด role ของสถาบันการเงินในกลุ่มเป็น institution"),
)
SECOND_INSTITUTION = error(
    "second_institution",
    ("The group already has its institution.", "กลุ่มมีสถาบันการเงินหลักอยู่แล้ว"),
    (
        "Use the role institution once, and only under a holding company. Others are members.",
        "ใช้ institution ได้เพียงแห่งเดียวและเฉพาะเมื่อบริษัทแม่เป็นบริษัทโฮลดิ้ง บริษัทอื่นให้ใช้ member",
    ),
)
WRONG_TYPE = error(
    "group_type_differs",
    (
        "The institution's business is not the group_type, {type}.",
        "ประเภทธุรกิจของสถาบันการเงินไม่ตรงกับ group_type ซึ่งระบุเป็น {type}",
    ),
    (
        "Correct the business here, or group_type in the return table.",
        "แก้ไขประเภทธุรกิจในแถวนี้ หรือ group_type ในตาราง return",
    ),
)
NOT_FINANCIAL = error(
    "non_financial_member",
    ("A non-financial business cannot be a group company.", "ธุรกิจที่มิใช่ธุรกิจทางการเงินเป็นบริษัทในกลุ่มไม่ได้"),
    (
        "Correct the business, or make its role outside or related.",
        "แก้ไขประเภทธุรกิจ หรือกำหนด role เป็น outside หรือ related",
    ),
)
OUTSIDE_HOLDER = error(
    "outside_holder",
    ("The holder is outside the group.", "ผู้ถือเป็นบริษัทนอกกลุ่ม"),
    (
        "Remove the row: third parties' shares are worked out from the rest.",
        "ลบแถวนี้ ระบบคำนวณสัดส่วนของบุคคลภายนอกจากส่วนที่เหลือ",
    ),
)
RELATED_ISSUER = error(
    "related_issuer",
    ("The issuer is a related person.", "ผู้ออกเป็นผู้ที่เกี่ยวข้อง"),
    ("A company that is held must be in the group or outside it.", "บริษัทที่ถูกถือหุ้นต้องเป็นบริษัทในกลุ่มหรือบริษัทนอกกลุ่ม"),
)
SELF_HOLDING = error(
    "self_holding",
    ("The holder and the issuer are the same.", "ผู้ถือและผู้ออกเป็นบริษัทเดียวกัน"),
    ("Correct one of them. Treasury shares come off the company's cet1.", "แก้ไขรหัส หากเป็นหุ้นซื้อคืนให้หักจาก cet1 ของบริษัท"),
)
SHARE_MISSING = error(
    "share_missing",
    ("A holding of shares needs its percentage.", "เงินลงทุนในหุ้นต้องระบุสัดส่วนการถือหุ้น"),
    ("Enter share_pct, or correct the tier.", "กรอก share_pct หรือแก้ไข tier"),
)
SHARE_UNWANTED = error(
    "share_not_applicable",
    (
        "Only shares have a percentage; other tiers and derivatives do not.",
        "ระบุสัดส่วนได้เฉพาะหุ้น ไม่ใช้กับตราสารชั้นอื่นและอนุพันธ์",
    ),
    ("Clear share_pct, or correct the tier or purpose.", "ลบค่า share_pct หรือแก้ไข tier หรือ purpose"),
)
OVER_HELD = error(
    "shares_above_100",
    ("The shares held in {issuer} add up to {total:.12g}%.", "สัดส่วนการถือหุ้นใน {issuer} รวมกันได้ร้อยละ {total:.12g}"),
    (
        "Enter direct holdings only, each once. The largest is marked.",
        "กรอกเฉพาะการถือหุ้นโดยตรง และไม่กรอกซ้ำ เซลล์ที่ระบุนี้เป็นค่าที่สูงที่สุด",
    ),
)
INSTITUTION_OUTSIDE = error(
    "institution_not_consolidated",
    ("The institution is outside Full Consolidation. {why}", "สถาบันการเงินอยู่นอกกลุ่ม Full Consolidation {why}"),
    ("Add or correct the parent's shares in it, in holdings.", "เพิ่มหรือแก้ไขการถือหุ้นของบริษัทแม่ในตาราง holdings"),
)
NOT_HELD = warning(
    "member_not_held",
    ("Nobody holds shares in this member, so it is not consolidated.", "ไม่พบผู้ถือหุ้นของบริษัทลูกนี้ จึงไม่นำมาจัดทำงบการเงินรวม"),
    ("Add its shareholders to holdings, or correct its role.", "เพิ่มผู้ถือหุ้นในตาราง holdings หรือแก้ไข role"),
)

_ROLE, _BUSINESS, _SHARE = pl.col("role"), pl.col("business"), pl.col("share_pct")


def check(ret: Return) -> Iterator[Finding]:
    found = [*_ids(ret), *_roles(ret), *_parties(ret), *_shares(ret)]
    yield from found or _unheld(ret)  # a fault above may be all that leaves a member unheld


def _ids(ret: Return) -> Iterator[Finding]:
    entities, written = ret.tables["entities"], pl.col("id")
    folded = written.str.to_lowercase()
    yield from entities.where(folded.is_in(list(LEVELS)), "id", RESERVED_ID)
    yield from entities.where(written.is_first_distinct() & ~folded.is_first_distinct(), "id", ALIKE_IDS)


def _roles(ret: Return) -> Iterator[Finding]:
    entities, rows = ret.tables["entities"], ret["entities"]
    yield from entities.where(one_of("role", GROUP_ROLES) & _BUSINESS.eq("non_financial"), "business", NOT_FINANCIAL)
    yield from entities.at_rows(rows.filter(role="parent").slice(1), "role", SECOND_PARENT)
    parents, named = rows.filter(role="parent"), rows.filter(role="institution")
    if parents.is_empty() and not rows["role"].has_nulls():
        yield entities.at(None, "role", NO_PARENT)
    if parents.height != 1 or parents["business"].has_nulls():
        return
    institutions = pl.concat([parents.filter(_BUSINESS != "holding"), named])
    yield from entities.at_rows(institutions.slice(1), "role", SECOND_INSTITUTION)
    if institutions.is_empty() and not rows["role"].has_nulls():
        yield from entities.at_rows(parents, "business", NO_INSTITUTION)
    if group_type := ret.settings["group_type"]:
        differing = institutions.head(1).filter(_BUSINESS.ne(group_type))
        yield from entities.at_rows(differing, "business", WRONG_TYPE.saying(type=group_type))


def _parties(ret: Return) -> Iterator[Finding]:
    holdings, entities = ret.tables["holdings"], ret["entities"]
    yield from dangling(ret, "holdings", "holder", "entities")
    yield from dangling(ret, "holdings", "issuer", "entities")
    yield from holdings.where(among("holder", entities.filter(role="outside")["id"]), "holder", OUTSIDE_HOLDER)
    yield from holdings.where(among("issuer", entities.filter(role="related")["id"]), "issuer", RELATED_ISSUER)
    yield from holdings.where(pl.col("holder") == pl.col("issuer"), "issuer", SELF_HOLDING)


def _shares(ret: Return) -> Iterator[Finding]:
    holdings = ret.tables["holdings"]
    yield from holdings.where(IS_SHARES & _SHARE.is_null(), "share_pct", SHARE_MISSING)
    yield from holdings.where(~IS_SHARES & _SHARE.is_not_null(), "share_pct", SHARE_UNWANTED)
    shares = holdings.with_rows(holdings.rows.filter(IS_SHARES))
    yield from overfull(shares, "issuer", "share_pct", lambda share: share.round(SETTLED_PLACES) > 100, OVER_HELD)


def _unheld(ret: Return) -> Iterator[Finding]:
    holdings = ret["holdings"]
    if not any(column.has_nulls() for column in holdings.select("issuer", "tier", "purpose")):
        unheld = _ROLE.eq("member") & ~one_of("id", holdings.filter(IS_SHARES)["issuer"])
        yield from ret.tables["entities"].where(unheld, "id", NOT_HELD)


def check_perimeter(ret: Return, rules: Rules) -> Iterator[Finding]:
    structure = Structure.of(ret)
    full, institution = full_perimeter(structure, rules), structure.institution
    if institution not in full.consolidated:
        fault = INSTITUTION_OUTSIDE.saying(why=full.reasons[institution])
        yield ret.tables["entities"].at(structure.entities[institution].row, "id", fault, institution)
