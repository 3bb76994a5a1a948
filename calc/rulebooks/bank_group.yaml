# The Bank of Thailand's notification on the capital of financial business groups.
# It borrows the single-institution rules without containing them: what comes from those is `assumed`.
# A parameter whose value is a phrase sets no number. It gives a step of the calculation its clause and standing.
name: bank_group
title: {en: Capital of financial business groups (SorNorSor 11/2562), th: หลักเกณฑ์การกำกับดูแลเงินกองทุนของกลุ่มธุรกิจทางการเงิน (สนส. 11/2562)}

parameters:
  in_force_from:
    label: {en: In force from, th: วันเริ่มใช้บังคับ}
    unit: date
    values:
      - {from: &start 2020-01-01, value: "2020-01-01", clause: "SorNorSor 11/2562, clause 7", standing: published}
  decision_days:
    label: {en: Days in which the Bank of Thailand decides, th: ระยะเวลาพิจารณาของธนาคารแห่งประเทศไทย}
    unit: days
    values:
      - {from: *start, value: {rwa_methods: 90, waivers: 60, group_shares: 45}, clause: "SorNorSor 11/2562, clause 5.5, Attachment 1 and Attachment 2", standing: published}

  # Perimeter
  consolidation:
    label: {en: Consolidation, th: การจัดทำงบการเงินรวม}
    unit: rule
    values:
      - {from: *start, value: line by line and in full, clause: "SorNorSor 11/2562, clause 5.3", standing: published}
  solo_perimeter:
    label: {en: Solo Consolidation, th: กลุ่ม Solo Consolidation}
    unit: percent held directly
    values:
      - {from: *start, value: {share_pct: 75, businesses: [lending, bank, finance_company, credit_foncier]}, clause: "SorNorSor 11/2562, clause 5.3.1 and Attachment 1.1", standing: published}
  full_perimeter:
    label: {en: Full Consolidation, th: กลุ่ม Full Consolidation}
    unit: percent held
    values:
      - {from: *start, value: {share_pct: 50, except_businesses: [life_insurance, non_life_insurance]}, clause: "SorNorSor 11/2562, clause 5.3.2", standing: published}

  # Requirements
  bank_minimum:
    label: {en: Minimum ratios of a bank group, th: อัตราส่วนเงินกองทุนขั้นต่ำของกลุ่มธนาคารพาณิชย์}
    unit: percent of RWA
    values:
      - {from: *start, value: {cet1: 4.5, tier1: 6, total: 8.5}, clause: "SorNorSor 11/2562, clause 5.4.1.1 (1)", standing: published}
  bank_conservation:
    label: {en: Conservation buffer, th: เงินกองทุนส่วนเพิ่มเพื่อรองรับผลขาดทุนในภาวะวิกฤต}
    unit: percent of RWA
    values:
      - {from: *start, value: 2.5, clause: "SorNorSor 11/2562, clause 5.4.1.1 (2.1)", standing: published}
  bank_countercyclical:
    label: {en: Highest countercyclical buffer, th: อัตราสูงสุดของเงินกองทุนส่วนเพิ่มในช่วงเศรษฐกิจขาลง}
    unit: percent of RWA
    values:
      - {from: *start, value: 2.5, clause: "SorNorSor 11/2562, clause 5.4.1.1 (2.2)", standing: published}
  finance_company_minimum:
    label: {en: Minimum ratios of a finance company group, th: อัตราส่วนเงินกองทุนขั้นต่ำของกลุ่มบริษัทเงินทุน}
    unit: percent of RWA
    values:
      - {from: *start, value: {cet1: 4.5, tier1: 6, total: 8.5}, clause: "SorNorSor 11/2562, clause 5.4.2.1 (1)", standing: published}
  finance_company_conservation:
    label: {en: Conservation buffer, th: เงินกองทุนส่วนเพิ่มเพื่อรองรับผลขาดทุนในภาวะวิกฤต}
    unit: percent of RWA
    values:
      - {from: 2018-01-01, value: 0.625, clause: "SorNorSor 11/2562, clause 5.4.2.1 (2.1)", standing: published}
      - {from: 2019-01-01, value: 1.25, clause: "SorNorSor 11/2562, clause 5.4.2.1 (2.1)", standing: published}
      - {from: 2020-01-01, value: 1.875, clause: "SorNorSor 11/2562, clause 5.4.2.1 (2.1)", standing: published}
      - {from: 2021-01-01, value: 2.5, clause: "SorNorSor 11/2562, clause 5.4.2.1 (2.1)", standing: published}
  finance_company_countercyclical:
    label: {en: Highest countercyclical buffer, th: อัตราสูงสุดของเงินกองทุนส่วนเพิ่มในช่วงเศรษฐกิจขาลง}
    unit: percent of RWA
    values:
      - {from: *start, value: 2.5, clause: "SorNorSor 11/2562, clause 5.4.2.1 (2.2)", standing: published}
  credit_foncier_minimum:
    label: {en: Minimum ratios of a credit foncier group, th: อัตราส่วนเงินกองทุนขั้นต่ำของกลุ่มบริษัทเครดิตฟองซิเอร์}
    unit: percent of RWA
    values:
      - {from: *start, value: {total: 8.5}, clause: "SorNorSor 11/2562, clause 5.4.3.1 (1)", standing: published}
  credit_foncier_conservation:
    label: {en: Conservation buffer, th: เงินกองทุนส่วนเพิ่มเพื่อรองรับผลขาดทุนในภาวะวิกฤต}
    unit: percent of RWA
    values:
      - {from: 2018-01-01, value: 0.625, clause: "SorNorSor 11/2562, clause 5.4.3.1 (2.1)", standing: published}
      - {from: 2019-01-01, value: 1.25, clause: "SorNorSor 11/2562, clause 5.4.3.1 (2.1)", standing: published}
      - {from: 2020-01-01, value: 1.875, clause: "SorNorSor 11/2562, clause 5.4.3.1 (2.1)", standing: published}
      - {from: 2021-01-01, value: 2.5, clause: "SorNorSor 11/2562, clause 5.4.3.1 (2.1)", standing: published}
  credit_foncier_countercyclical:
    label: {en: Highest countercyclical buffer, th: อัตราสูงสุดของเงินกองทุนส่วนเพิ่มในช่วงเศรษฐกิจขาลง}
    unit: percent of RWA
    values:
      - {from: *start, value: 2.5, clause: "SorNorSor 11/2562, clause 5.4.3.1 (2.2)", standing: published}
  systemic_buffer:
    label: {en: Systemic buffer, th: เงินกองทุนส่วนเพิ่มสำหรับสถาบันการเงินที่มีความสำคัญต่อระบบ}
    unit: rule
    values:
      - from: *start
        since: 1.1.0
        value: the rate that the group enters
        clause: SorNorSor 11/2562, clause 5.4.1.1 (2)
        standing: assumed
        note:
          en: "This clause names only the conservation and countercyclical buffers. The notification on systemically important banks is not at hand, so the group enters its own rate, which adds to each required ratio as those two do."
          th: "ข้อนี้กำหนดเฉพาะเงินกองทุนส่วนเพิ่มเพื่อรองรับผลขาดทุนในภาวะวิกฤตและในช่วงเศรษฐกิจขาลง ยังไม่มีตัวบทของประกาศว่าด้วยธนาคารพาณิชย์ที่มีความสำคัญต่อระบบ กลุ่มจึงระบุอัตราเอง และระบบบวกเข้ากับทุกอัตราส่วนที่ต้องดำรงเช่นเดียวกับส่วนเพิ่มทั้งสอง"
  exported_files:
    label: {en: "Files as other systems export them", th: "การอ่านไฟล์ที่ส่งออกจากระบบอื่น"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: read_as_meant
        clause: No clause, a rule of this software
        standing: assumed
        note:
          en: "The text does not say how a file is read. An export's errors, words for nothing, lost or look-alike letters, number formats and time zones are no longer taken at face value."
          th: "ประกาศไม่ได้กำหนดวิธีอ่านไฟล์ ระบบไม่ถือตามตัวอักษรอีกต่อไปสำหรับข้อความแจ้งข้อผิดพลาด คำที่หมายถึงไม่มีค่า ตัวอักษรที่สูญหายหรือดูเหมือนกัน รูปแบบตัวเลข และเขตเวลาในไฟล์ที่ส่งออก"
  longest_text:
    label: {en: "Longest text that is accepted", th: "ความยาวสูงสุดของข้อความที่รับได้"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: a_few_lines
        clause: No clause, a rule of this software
        standing: assumed
        note:
          en: "The text sets no limit. A cell of more than 500 characters is no name, code or figure."
          th: "ประกาศไม่ได้กำหนดขีดจำกัด เซลล์ที่ยาวเกิน 500 ตัวอักษรไม่ใช่ชื่อ รหัส หรือตัวเลข"
  credit_foncier_clauses:
    label: {en: Clauses that govern a credit foncier group, th: ข้อกำหนดที่ใช้กับกลุ่มบริษัทเครดิตฟองซิเอร์}
    unit: clause of each parameter
    values:
      - from: *start
        value:
          double_gearing: SorNorSor 11/2562, Attachment 1, clause 2.1 (1)
          derivative_deduction: SorNorSor 11/2562, Attachment 1, clause 2.1 (2)-(3)
          risk_weighted_assets: SorNorSor 11/2562, clause 5.4.3.3
          standardised_credit: SorNorSor 11/2562, clause 5.4.3.3 (1)
          operational_multiplier: &foncier_operational SorNorSor 11/2562, clause 5.4.3.3 (2)
          basic_indicator: *foncier_operational
          business_line_betas: *foncier_operational
          loan_indicator: *foncier_operational
        clause: SorNorSor 11/2562, clause 5.4.3 and Attachment 1, clause 2
        standing: published

  # Capital
  capital_components:
    label: {en: Components of capital, th: องค์ประกอบของเงินกองทุน}
    unit: rule
    values:
      - {from: *start, value: eligible amounts as the preparer gives them, clause: "SorNorSor 11/2562, Attachment 1, clause 1", standing: published}
  credit_foncier_components:
    label: {en: Components of a credit foncier group's capital, th: องค์ประกอบของเงินกองทุนของกลุ่มบริษัทเครดิตฟองซิเอร์}
    unit: rule
    values:
      - from: *start
        value: as for a bank group
        clause: SorNorSor 11/2562, Attachment 1, clause 2
        standing: assumed
        note:
          en: The credit foncier capital rules are not at hand, so the bank calculation stands in.
          th: ยังไม่มีตัวบทของหลักเกณฑ์เงินกองทุนสำหรับบริษัทเครดิตฟองซิเอร์ จึงใช้วิธีคำนวณของธนาคารพาณิชย์แทน
  consolidation_difference:
    label: {en: Consolidation difference, th: ผลต่างจากการจัดทำงบการเงินรวม}
    unit: rule
    values:
      - from: *start
        value: share of equity less carrying value
        clause: SorNorSor 11/2562, clause 5.3
        standing: assumed
        note:
          en: The examples carry subsidiaries by the equity method, which leaves no difference. This admits those carried at cost.
          th: ตัวอย่างในประกาศบันทึกเงินลงทุนในบริษัทลูกตามวิธีส่วนได้เสียจึงไม่มีผลต่าง รายการนี้รองรับกรณีที่บันทึกด้วยราคาทุน
  nci_rate_cet1:
    label: {en: CET1 required of a subsidiary, th: เงินกองทุนชั้นที่ 1 ที่เป็นส่วนของผู้ถือหุ้นที่บริษัทลูกต้องมี}
    unit: percent of its RWA
    values:
      - {from: *start, value: 7, clause: "SorNorSor 11/2562, Attachment 1, clause 1.1.1 (1)", standing: published}
  nci_rate_tier1:
    label: {en: Tier 1 required of a subsidiary, th: เงินกองทุนชั้นที่ 1 ที่บริษัทลูกต้องมี}
    unit: percent of its RWA
    values:
      - {from: *start, value: 8.5, clause: "SorNorSor 11/2562, Attachment 1, clause 1.1.2 (1)", standing: published}
  nci_rate_total:
    label: {en: Total capital required of a subsidiary, th: เงินกองทุนทั้งสิ้นที่บริษัทลูกต้องมี}
    unit: percent of its RWA
    values:
      - {from: *start, value: 11, clause: "SorNorSor 11/2562, Attachment 1, clause 1.2.1", standing: published}
  nci_surplus_floor:
    label: {en: Least surplus of a subsidiary, th: ส่วนเกินขั้นต่ำของบริษัทลูก}
    unit: amount
    values:
      - from: *start
        value: 0
        clause: SorNorSor 11/2562, Attachment 1, clause 1.1.1 (1)
        standing: assumed
        note:
          en: The formula has no floor. Without one, a minority would count for more than it holds.
          th: สูตรในประกาศไม่ได้กำหนดค่าขั้นต่ำ หากไม่กำหนด ส่วนได้เสียที่ไม่มีอำนาจควบคุมจะนับได้เกินจำนวนที่มีอยู่
  credit_foncier_nci:
    label: {en: Non-controlling interests of a credit foncier group, th: ส่วนได้เสียที่ไม่มีอำนาจควบคุมของกลุ่มบริษัทเครดิตฟองซิเอร์}
    unit: rule
    values:
      - {from: *start, value: counted in full, clause: "SorNorSor 11/2562, Attachment 1, clause 2.2", standing: published}
  tfrs9_remaining:
    label: {en: TFRS 9 charge still added back, th: ผลกระทบจาก TFRS 9 ที่ยังบวกกลับได้}
    unit: fraction
    values:
      - from: *start
        value: {parts: 6, of: 6}
        clause: SorNorSor 11/2562, clause 6.2
        standing: assumed
        note: &tfrs9_remaining
          en: The text says three years, half-yearly, in a straight line. It does not date the steps.
          th: ประกาศกำหนดให้ทยอยรับรู้ทุก 6 เดือนด้วยวิธีเส้นตรงเป็นเวลา 3 ปี แต่ไม่ได้ระบุวันที่ของแต่ละงวด
      - {from: 2020-06-30, value: {parts: 5, of: 6}, clause: "SorNorSor 11/2562, clause 6.2", standing: assumed, note: *tfrs9_remaining}
      - {from: 2020-12-31, value: {parts: 4, of: 6}, clause: "SorNorSor 11/2562, clause 6.2", standing: assumed, note: *tfrs9_remaining}
      - {from: 2021-06-30, value: {parts: 3, of: 6}, clause: "SorNorSor 11/2562, clause 6.2", standing: assumed, note: *tfrs9_remaining}
      - {from: 2021-12-31, value: {parts: 2, of: 6}, clause: "SorNorSor 11/2562, clause 6.2", standing: assumed, note: *tfrs9_remaining}
      - {from: 2022-06-30, value: {parts: 1, of: 6}, clause: "SorNorSor 11/2562, clause 6.2", standing: assumed, note: *tfrs9_remaining}
      - {from: 2022-12-31, value: {parts: 0, of: 6}, clause: "SorNorSor 11/2562, clause 6.2", standing: assumed, note: *tfrs9_remaining}
  fully_loaded:
    label: {en: Capital without the TFRS 9 add-back, th: เงินกองทุนที่รับรู้ผลกระทบจาก TFRS 9 ทั้งจำนวน}
    unit: rule
    values:
      - {from: *start, value: disclosed beside the ratio, clause: "SorNorSor 11/2562, covering letter, clause 3", standing: published}
  irb_shortfall:
    label: {en: Provisions short of expected loss, th: เงินสำรองส่วนขาด}
    unit: rule
    values:
      - from: *start
        value: deducted from CET1
        clause: SorNorSor 11/2562, Attachment 3, clause 4
        standing: assumed
        note: &basel
          en: The single-institution rules that set this are not at hand, so the Basel standard stands in.
          th: ยังไม่มีตัวบทของหลักเกณฑ์ระดับสถาบันการเงินที่กำหนดเรื่องนี้ จึงใช้มาตรฐาน Basel แทน
  irb_surplus_cap:
    label: {en: Cap on provisions above expected loss, th: เพดานของเงินสำรองส่วนเกิน}
    unit: percent of IRB RWA
    values:
      - {from: *start, value: 0.6, clause: "SorNorSor 11/2562, Attachment 3, clause 4", standing: assumed, note: *basel}
  general_provision_cap:
    label: {en: Cap on the general provision, th: เพดานของเงินสำรองทั่วไป}
    unit: percent of credit RWA
    values:
      - {from: *start, value: 1.25, clause: "SorNorSor 11/2562, Attachment 1, clause 1.2.2 and covering letter, clause 2", standing: published}
  general_provision_base:
    label: {en: Base of the cap on the general provision, th: ฐานของเพดานเงินสำรองทั่วไป}
    unit: rule
    values:
      - {from: *start, value: credit RWA less IRB RWA, clause: "SorNorSor 11/2562, Attachment 1, clause 1.2.2", standing: assumed, note: *basel}
  tier_shortfall:
    label: {en: Deductions that a tier cannot bear, th: รายการหักส่วนที่เกินเงินกองทุนในชั้นนั้น}
    unit: rule
    values:
      - {from: *start, value: passed to the tier above, clause: "SorNorSor 11/2562, Attachment 1, clause 1", standing: assumed, note: *basel}

  # Holdings
  derivative_deduction:
    label: {en: Derivatives on capital instruments, th: อนุพันธ์ที่อ้างอิงตราสารเงินกองทุน}
    unit: rule
    values:
      - {from: *start, value: notional deducted from its tier, clause: "SorNorSor 11/2562, Attachment 1, clauses 1.1.1 (2.2), 1.1.2 (2.2)-(2.3) and 1.2.3 (2)-(3)", standing: published}
  double_gearing:
    label: {en: Double gearing, th: การนับเงินกองทุนซ้ำซ้อน}
    unit: issuers' businesses
    values:
      - {from: *start, value: [bank, finance_company, credit_foncier, holding], clause: "SorNorSor 11/2562, Attachment 1, clauses 1.1.1 (2.1), 1.1.2 (2.1) and 1.2.3 (1)", standing: published}
  indirect_holdings:
    label: {en: Indirect holdings, th: เงินลงทุนทางอ้อม}
    unit: rule
    values:
      - {from: *start, value: counted where the issuer is outside the group, clause: "SorNorSor 11/2562, Attachment 1, footnote 2 and Q&A 1-4", standing: published}
  credit_foncier_deduction:
    label: {en: Stake that a credit foncier group deducts, th: สัดส่วนการถือหุ้นที่กลุ่มบริษัทเครดิตฟองซิเอร์ต้องหักจากเงินกองทุน}
    unit: percent held
    values:
      - {from: *start, value: 10, clause: "SorNorSor 11/2562, Attachment 1, clause 2.1", standing: published}
  significant_stake:
    label: {en: Stake above which a holding is significant, th: สัดส่วนการถือหุ้นที่ถือว่ามีนัยสำคัญ}
    unit: percent held
    values:
      - {from: *start, value: 10, clause: "SorNorSor 11/2562, Attachment 1.1", standing: published}
  commercial_weight:
    label: {en: Weight of a significant non-financial holding, th: น้ำหนักความเสี่ยงของเงินลงทุนที่มีนัยสำคัญในธุรกิจที่มิใช่ธุรกิจทางการเงิน}
    unit: percent
    values:
      - {from: *start, value: 1250, clause: "SorNorSor 11/2562, Attachment 1.1", standing: published}
  significant_weight:
    label: {en: Weight of significant holdings within the threshold, th: น้ำหนักความเสี่ยงของเงินลงทุนที่มีนัยสำคัญส่วนที่ไม่เกินเกณฑ์}
    unit: percent
    values:
      - {from: *start, value: 250, clause: "SorNorSor 11/2562, Attachment 1.1", standing: published}
  small_threshold:
    label: {en: Threshold for small holdings, th: เกณฑ์สำหรับเงินลงทุนที่ไม่มีนัยสำคัญ}
    unit: percent of Net CET1
    values:
      - {from: *start, value: 10, clause: "SorNorSor 11/2562, Attachment 1, clause 1.1.1 (2)", standing: published}
  significant_threshold:
    label: {en: Threshold for significant holdings, th: เกณฑ์สำหรับเงินลงทุนที่มีนัยสำคัญ}
    unit: percent of Net CET1
    values:
      - {from: *start, value: 10, clause: "SorNorSor 11/2562, Attachment 1.1", standing: published}
  corresponding_deduction:
    label: {en: Tier from which a holding is deducted, th: ชั้นเงินกองทุนที่ใช้หักเงินลงทุน}
    unit: rule
    values:
      - {from: *start, value: the instrument's own, clause: "SorNorSor 11/2562, Attachment 1, clause 1", standing: assumed, note: *basel}
  threshold_order:
    label: {en: Order of the two thresholds, th: ลำดับการใช้เกณฑ์ทั้งสอง}
    unit: rule
    values:
      - {from: *start, value: small holdings first, clause: "SorNorSor 11/2562, Attachment 1, clause 1.1.1 (2)", standing: assumed, note: *basel}

  # Risk-weighted assets
  risk_weighted_assets:
    label: {en: Risk-weighted assets, th: สินทรัพย์เสี่ยง}
    unit: rule
    values:
      - {from: *start, value: credit plus market plus operational, clause: "SorNorSor 11/2562, clause 5.4.1.3", standing: published}
  standardised_credit:
    label: {en: Standardised credit risk, th: ความเสี่ยงด้านเครดิตตามวิธี SA}
    unit: rule
    values:
      - {from: *start, value: the preparer's weights, clause: "SorNorSor 11/2562, Attachment 2, clause 3.1", standing: published}
  class_weights:
    label: {en: Weights of securities debtors, th: น้ำหนักความเสี่ยงของลูกหนี้ธุรกิจหลักทรัพย์}
    unit: percent
    values:
      - {from: *start, value: {margin_retail: 100, cash_purchase: 0}, clause: "SorNorSor 11/2562, Attachment 2, clause 3.2.5", standing: published}
  irb_credit:
    label: {en: IRB credit risk, th: ความเสี่ยงด้านเครดิตตามวิธี IRB}
    unit: rule
    values:
      - {from: *start, value: the preparer's amounts, clause: "SorNorSor 11/2562, Attachment 3", standing: published}
  irb_coverage:
    label: {en: Least IRB coverage, th: สัดส่วนขั้นต่ำของสินทรัพย์เสี่ยงตามวิธี IRB}
    unit: percent of RWA
    values:
      - {from: *start, value: 85, clause: "SorNorSor 11/2562, Attachment 3, clause 6.2", standing: published}
  market_multiplier:
    label: {en: RWA per unit of market risk capital, th: ตัวคูณแปลงเงินกองทุนด้านตลาดเป็นสินทรัพย์เสี่ยง}
    unit: multiple
    values:
      - {from: *start, value: 12.5, clause: "SorNorSor 11/2562, clause 5.4.1.3 (2)", standing: published}
  small_trading_book_risks:
    label: {en: Market risks of a small trading book, th: ความเสี่ยงด้านตลาดกรณีบัญชีเพื่อการค้าไม่มีนัยสำคัญ}
    unit: risks
    values:
      - {from: *start, value: [commodity], clause: "SorNorSor 11/2562, clause 5.4.1.3 (2.4)", standing: published}
  operational_multiplier:
    label: {en: RWA per unit of operational risk capital, th: ตัวคูณแปลงเงินกองทุนด้านปฏิบัติการเป็นสินทรัพย์เสี่ยง}
    unit: multiple
    values:
      - {from: *start, value: 12.5, clause: "SorNorSor 11/2562, clause 5.4.1.3 (3)", standing: assumed, note: *basel}
  basic_indicator:
    label: {en: Basic indicator factor, th: ค่าความเสี่ยงตามวิธี BIA}
    unit: percent of gross income
    values:
      - {from: *start, value: 15, clause: "SorNorSor 11/2562, clause 5.4.1.3 (3)", standing: assumed, note: *basel}
  business_line_betas:
    label: {en: Factors by business line, th: ค่าความเสี่ยงตามสายธุรกิจ}
    unit: percent of gross income
    values:
      - {from: *start, value: {corporate_finance: 18, trading_sales: 18, payment_settlement: 18, commercial_banking: 15, agency_services: 15, retail_banking: 12, asset_management: 12, retail_brokerage: 12}, clause: "SorNorSor 11/2562, clause 5.4.1.3 (3)", standing: assumed, note: *basel}
  loan_indicator:
    label: {en: Loans in place of income, th: ยอดสินเชื่อที่ใช้แทนรายได้ตามวิธี ASA}
    unit: percent of loans
    values:
      - {from: *start, value: {retail_banking: 3.5, commercial_banking: 3.5}, clause: "SorNorSor 11/2562, clause 5.4.1.3 (3)", standing: assumed, note: *basel}
