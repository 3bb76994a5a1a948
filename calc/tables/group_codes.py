"""The codes of the group return, with their labels."""

from calc.tables.common import labelled

LEVELS = labelled(
    {"solo": ("Solo Consolidation", "กลุ่ม Solo Consolidation"), "full": ("Full Consolidation", "กลุ่ม Full Consolidation")}
)
GROUP_TYPES = labelled(
    {
        "bank": ("Commercial bank", "ธนาคารพาณิชย์"),
        "finance_company": ("Finance company", "บริษัทเงินทุน"),
        "credit_foncier": ("Credit foncier company", "บริษัทเครดิตฟองซิเอร์"),
    }
)
BUSINESSES = GROUP_TYPES | labelled(
    {
        "holding": ("Holding company of a financial group", "บริษัทโฮลดิ้งของกลุ่มธุรกิจทางการเงิน"),
        "lending": ("Lending, leasing or similar", "ธุรกิจให้สินเชื่อหรือธุรกรรมที่มีลักษณะคล้ายการให้สินเชื่อ"),
        "securities": ("Securities or fund management", "ธุรกิจหลักทรัพย์หรือจัดการกองทุน"),
        "life_insurance": ("Life insurance", "ธุรกิจประกันชีวิต"),
        "non_life_insurance": ("Non-life insurance", "ธุรกิจประกันวินาศภัย"),
        "other_financial": ("Other financial business", "ธุรกิจทางการเงินอื่น"),
        "support": ("Supporting business", "ธุรกิจสนับสนุน"),
        "non_financial": ("Non-financial business or individual", "ธุรกิจที่มิใช่ธุรกิจทางการเงินหรือบุคคลธรรมดา"),
    }
)
ROLES = labelled(
    {
        "parent": ("Parent", "บริษัทแม่"),
        "institution": ("Institution under a holding company", "สถาบันการเงินภายใต้บริษัทโฮลดิ้ง"),
        "member": ("Group member", "บริษัทลูก"),
        "related": ("Related person", "ผู้ที่เกี่ยวข้อง"),
        "outside": ("Outside the group", "บริษัทนอกกลุ่ม"),
    }
)
TIERS = labelled(
    {
        "cet1": ("Common Equity Tier 1", "เงินกองทุนชั้นที่ 1 ที่เป็นส่วนของผู้ถือหุ้น"),
        "at1": ("Additional Tier 1", "เงินกองทุนชั้นที่ 1 ที่เป็นตราสารทางการเงิน"),
        "t2": ("Tier 2", "เงินกองทุนชั้นที่ 2"),
    }
)
MEASURES = {"cet1": TIERS["cet1"]} | labelled(
    {"tier1": ("Tier 1", "เงินกองทุนชั้นที่ 1"), "total": ("Total capital", "เงินกองทุนทั้งสิ้น")}
)
PURPOSES = labelled(
    {
        "investment": ("Investment", "เงินลงทุน"),
        "trading": ("Trading or hedging", "เพื่อค้าหรือป้องกันความเสี่ยง"),
        "derivative": ("Derivative on capital", "อนุพันธ์ที่อ้างอิงตราสารเงินกองทุน"),
        "waived": ("Deduction waived", "ได้รับผ่อนผันการหักเงินกองทุน"),
    }
)
ITEMS = TIERS | labelled(
    {
        "deferred_tax": ("Deferred tax assets", "สินทรัพย์ภาษีเงินได้รอการตัดบัญชี"),
        "intangibles": ("Goodwill and intangible assets", "ค่าความนิยมและสินทรัพย์ไม่มีตัวตน"),
        "other_deduction": ("Other deductions", "รายการหักอื่น"),
        "general_provision": ("General provision", "เงินสำรองทั่วไป"),
        "tfrs9_impact": ("First-adoption charge of TFRS 9", "ผลกระทบจากการใช้ TFRS 9 ครั้งแรก"),
        "irb_provision": ("Provisions for IRB exposures", "เงินสำรองของสินทรัพย์ตามวิธี IRB"),
        "irb_expected_loss": ("Expected loss on IRB exposures", "ค่าความเสียหายที่คาดว่าจะเกิดขึ้นตามวิธี IRB"),
    }
)
CLASSES = labelled(
    {
        "other": ("Other", "อื่น ๆ"),
        "equity": ("Equity exposure", "ฐานะที่เกี่ยวข้องกับตราสารทุน"),
        "margin_retail": ("Retail margin loan", "เงินให้กู้ยืมเพื่อซื้อหลักทรัพย์แก่ลูกหนี้รายย่อย"),
        "cash_purchase": ("Cash purchase of securities, not yet due", "ลูกหนี้ซื้อหลักทรัพย์ด้วยเงินสดที่ยังไม่ครบกำหนดชำระ"),
    }
)
MARKET_RISKS = labelled(
    {
        "interest_rate": ("Interest rate risk", "ความเสี่ยงด้านอัตราดอกเบี้ย"),
        "equity": ("Equity price risk", "ความเสี่ยงด้านราคาตราสารทุน"),
        "fx": ("Foreign exchange risk", "ความเสี่ยงด้านอัตราแลกเปลี่ยน"),
        "commodity": ("Commodity price risk", "ความเสี่ยงด้านราคาสินค้าโภคภัณฑ์"),
    }
)
OP_METHODS = labelled(
    {
        "bia": ("Basic Indicator Approach", "วิธี Basic Indicator Approach"),
        "sa_or": ("Standardised Approach", "วิธี Standardised Approach"),
        "asa": ("Alternative Standardised Approach", "วิธี Alternative Standardised Approach"),
    }
)
BUSINESS_LINES = labelled(
    {
        "corporate_finance": ("Corporate finance", "วาณิชธนกิจ"),
        "trading_sales": ("Trading and sales", "การค้าและการขาย"),
        "retail_banking": ("Retail banking", "การธนาคารเพื่อลูกค้ารายย่อย"),
        "commercial_banking": ("Commercial banking", "การธนาคารพาณิชย์"),
        "payment_settlement": ("Payment and settlement", "การชำระเงินและการชำระราคา"),
        "agency_services": ("Agency services", "บริการตัวแทน"),
        "asset_management": ("Asset management", "การจัดการสินทรัพย์"),
        "retail_brokerage": ("Retail brokerage", "นายหน้าซื้อขายหลักทรัพย์รายย่อย"),
    }
)
YEARS = labelled(
    {"1": ("Latest year", "ปีล่าสุด"), "2": ("One year earlier", "ย้อนหลัง 1 ปี"), "3": ("Two years earlier", "ย้อนหลัง 2 ปี")}
)
