# The OIC's second risk-based capital notification for life insurers. Its market risk, diversification and
# amendments 4 and 6 are at hand; every parameter that is not set here is carried over from RBC 1.
# A parameter that RBC 1 also has keeps its label and unit. `values` replace RBC 1's, and `further_values` join them.
name: rbc2
title: {en: RBC 2 (with amendments 4 and 6), th: RBC 2 (รวมประกาศฉบับที่ 4 และฉบับที่ 6)}

carries_over:
  rulebook: rbc1
  note:
    en: RBC 2's own text for this is not at hand, so RBC 1's rule stands in.
    th: ยังไม่มีตัวบทของ RBC 2 ในส่วนนี้ จึงใช้หลักเกณฑ์ของ RBC 1 แทน

parameters:
  # First values are dated from RBC 1's start, so that any return can be compared under both rulebooks.
  # `in_force_from` alone decides when RBC 2 becomes the default.
  in_force_from:
    values:
      - from: &start 2011-09-01
        value: "2019-12-31"
        clause: RBC 2, clause 2
        standing: assumed
        note:
          en: The notification is dated 27 December 2019, but the clause that says when it takes effect is not at hand.
          th: ประกาศลงวันที่ 27 ธันวาคม 2562 แต่ยังไม่มีตัวบทของข้อที่กำหนดวันมีผลใช้บังคับ
  supervisory_level:
    further_values:
      - from: 2019-12-31
        until: 2021-12-31
        since: 1.1.0
        value: 120
        clause: RBC 2
        standing: assumed
        note:
          en: The clause and its dates are not at hand. Fitch gives 120% for September 2021 and 140% for September 2022, and a press report has 140% from 2022.
          th: ยังไม่มีตัวบทและวันที่ที่แน่นอน Fitch ระบุร้อยละ 120 ณ เดือนกันยายน 2564 และร้อยละ 140 ณ เดือนกันยายน 2565 และมีรายงานข่าวว่าใช้ร้อยละ 140 ตั้งแต่ปี 2565
  capital_bonds:
    label: {en: "Bonds that count as capital", th: "ตราสารหนี้ที่นับเป็นเงินกองทุน"}
    unit: capital items
    values:
      - from: *start
        since: 1.1.0
        value: {tier1_items: [additional_tier1_bonds], tier2_items: [tier2_bonds]}
        clause: RBC 2
        standing: assumed
        note:
          en: "RBC 2's own list of capital items is not at hand. The bonds count in their tiers at the amount that the OIC approved."
          th: "ยังไม่มีตัวบทรายการเงินกองทุนของ RBC 2 จึงนับตราสารหนี้ในชั้นของตนตามจำนวนที่ คปภ. เห็นชอบ"
  tier_floors:
    label: {en: "Floors on the Tier 1 and CET1 ratios", th: "อัตราส่วนขั้นต่ำของเงินกองทุนชั้นที่ 1 และชั้นที่ 1 ที่เป็นส่วนของเจ้าของ"}
    unit: percent
    values:
      - from: *start
        since: 1.1.0
        value: {tier1_ratio: 80, cet1_ratio: 65}
        clause: RBC 2
        standing: assumed
        note:
          en: "The clause is not at hand. The Bangkok Post reported these floors for the final draft on 20 September 2019."
          th: "ยังไม่มีตัวบท หนังสือพิมพ์ Bangkok Post รายงานอัตราขั้นต่ำนี้ตามร่างฉบับสุดท้ายเมื่อวันที่ 20 กันยายน 2562"
  required_risks:
    values:
      - from: *start
        value: [insurance, market, credit, concentration, unlawful, operational, diversification, surrender]
        clause: RBC 2, Attachment 5, clause 2.3 (Amendment 6)
        standing: carried_over
        note:
          en: The clause that totals RBC 2's requirement is not at hand. RBC 1's sum stands in, with the parts that amendment 6 names.
          th: ยังไม่มีตัวบทของ RBC 2 ที่กำหนดผลรวมของเงินกองทุนที่ต้องดำรง จึงใช้ผลรวมตาม RBC 1 และเพิ่มรายการที่ประกาศฉบับที่ 6 ระบุไว้
  risk_correlations:
    label: {en: Correlation between asset and insurance risk, th: ค่าสหสัมพันธ์ระหว่างความเสี่ยงด้านสินทรัพย์และด้านประกันภัย}
    unit: correlation matrix
    values:
      - {from: *start, value: {risks: [asset, insurance], matrix: [[1, 0.25], [0.25, 1]]}, clause: "RBC 2, Attachment 7, table 7", standing: published}
  surrender_factor:
    label: {en: Surrender risk factor, th: ค่าความเสี่ยงจากการเวนคืนกรมธรรม์ประกันภัย}
    unit: percent of the shortfall
    values:
      - from: *start
        value: 50
        clause: RBC 2, Attachment 5, clause 2 (Amendment 6)
        standing: assumed
        note:
          en: The formula that applied before June 2022 is not at hand, so amendment 6's stands in.
          th: ยังไม่มีตัวบทของสูตรที่ใช้ก่อนเดือนมิถุนายน 2565 จึงใช้สูตรตามประกาศฉบับที่ 6 แทน
      - {from: 2022-06-01, value: 50, clause: "RBC 2, Attachment 5, clause 2 (Amendment 6)", standing: published}
  long_term_measures:
    values:
      - from: *start
        value: [reserve_95]
        clause: RBC 1, Attachment 1, clause 3.1
        standing: carried_over
        note:
          en: RBC 2's own text is not at hand. RBC 1's rule stands in without its cash-value test, which the surrender charge replaces.
          th: ยังไม่มีตัวบทของ RBC 2 ในส่วนนี้ จึงใช้หลักเกณฑ์ของ RBC 1 โดยไม่เทียบกับมูลค่าเวนคืน เพราะมีเงินกองทุนสำหรับความเสี่ยงจากการเวนคืนแทนแล้ว

  # ---- Market risk
  market_risks:
    values:
      - from: *start
        value: {interest: [interest_general, interest_specific], equity: [equity, commodity], property: [property], currency: [currency], fund: [fund]}
        clause: RBC 2, Attachment 2, clause 2
        standing: published
  market_correlations:
    values:
      - from: *start
        value:
          risks: [interest, equity, property, currency]
          matrix:
            - [1, 0.25, 0.5, 0.25]
            - [0.25, 1, 0.75, 0.25]
            - [0.5, 0.75, 1, 0.25]
            - [0.25, 0.25, 0.25, 1]
        clause: RBC 2, Attachment 2, table 2.8
        standing: published
  equity_factors:
    values:
      - from: *start
        value:
          equity.set: 25
          equity.mai: 25
          equity.foreign_in_index: 25
          equity.foreign: 35
          equity.thai_reit: 16
          equity.future_fund: 8
          equity.industry: 25
          equity.insurance_subsidiary: 50
          equity.other: 50
        clause: RBC 2, Attachment 2, table 2.1
        standing: published
  equity_indices:
    values:
      - from: *start
        value:
          - S&P/ASX 20
          - ATX
          - BEL 20
          - S&P/TSX 60
          - OMX Copenhagen 20
          - OMX Helsinki 25
          - CAC 40
          - DAX
          - Hang Seng
          - ISEQ 20
          - TA-35
          - FTSE MIB; MIB-30
          - Nikkei 500
          - LuxX
          - AEX; EOE 25
          - S&P/NZX 50
          - OBX
          - PSI 20
          - Straits Times; Straight Times
          - KOSPI 100
          - IBEX 35
          - OMX Stockholm 30; OMX
          - Swiss Market; SMI
          - FTSE 100
          - S&P 500
        clause: RBC 2, Attachment 2, table 2.2
        standing: published
  set_hedge:
    label: {en: Conditions for recognising a SET index hedge, th: เงื่อนไขการรับรู้การป้องกันความเสี่ยงด้วยฟิวเจอร์สดัชนีตลาดหลักทรัพย์}
    unit: conditions
    values:
      - {from: *start, value: {minimum_correlation: 0.8, months: 24, minimum_weeks: 100}, clause: "RBC 2, Attachment 2, clause 3.1", standing: published}
  commodity_factors:
    values:
      - {from: *start, value: {gross: 0, net: 50}, clause: "RBC 2, Attachment 2, clause 3.3", standing: published}
  property_factors:
    values:
      - {from: *start, value: {property.own_use: 9.5, property.operating: 19, property.other: 19}, clause: "RBC 2, Attachment 2, table 2.3", standing: published}
  interest_shocks:
    values:
      - from: *start
        value:
          years: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
          up: [45, 44, 43, 42, 41, 40, 39, 38, 37, 36,
               35, 34, 33, 32, 31, 30, 29, 28, 27, 26,
               25, 24, 23, 22, 21, 20, 19, 18, 17, 16]
          down: [40, 39, 38, 37, 36, 35, 34, 33, 32, 31,
                 30, 29, 28, 27, 26, 25, 24, 23, 22, 21,
                 19.8, 18.6, 17.4, 16.2, 15, 14, 13, 12, 11, 10]
        clause: RBC 2, Attachment 2, table 2.4
        standing: published
  interest_liability_flows:
    values:
      - {from: *start, value: gross_75, clause: "RBC 2, Attachment 2, clause 5.1", standing: published}
  currency_factor:
    values:
      - {from: *start, value: 8, clause: "RBC 2, Attachment 2, clause 6", standing: published}
  currency_sides:
    values:
      - {from: *start, value: both, clause: "RBC 2, Attachment 2, clause 6", standing: published}
  fund_factors:
    values:
      - {from: *start, value: {commodity: 50, fund: 50, other: 50, cash: 0}, clause: "RBC 2, Attachment 2, clause 7.3", standing: published}

  # ---- Specific interest rate risk. Each table has one row per maturity band and one column per grade.
  short_term_months:
    values:
      - {from: *start, value: 12, clause: "RBC 2, Attachment 2, clause 5.2.3", standing: published}
  specific_rating_order:
    label: {en: Order of ratings for specific risk, th: ลำดับการพิจารณาอันดับความน่าเชื่อถือสำหรับความเสี่ยงด้านปัจจัยเฉพาะ}
    unit: method
    values:
      - {from: *start, value: &issue_first [home_issue, other_issue, home_issuer, other_issuer], clause: "RBC 2, Attachment 2, clause 5.2.1", standing: published}
  specific_short_grades:
    label: {en: Specific risk grades of short-term debt, th: ระดับความเสี่ยงด้านปัจจัยเฉพาะของตราสารหนี้ระยะสั้น}
    unit: rating scale
    values:
      - from: *start
        value:
          down_to:
            TRIS: {T1: 1, T2: 2, T3: 3}
            FITCH_TH: {F1: 1, F2: 2, F3: 3}
            SP: {A-1: 1, A-2: 2, A-3: 3}
            MOODYS: {P-1: 1, P-2: 2, P-3: 3}
            FITCH: {F1: 1, F2: 2, F3: 3}
            AMBEST: {AMB-1: 1, AMB-2: 2, AMB-3: 3}
          lower: 4
          unrated: 4
        clause: RBC 2, Attachment 2, table 2.5
        standing: published
  specific_long_grades:
    label: {en: Specific risk grades of long-term debt, th: ระดับความเสี่ยงด้านปัจจัยเฉพาะของตราสารหนี้ระยะยาว}
    unit: rating scale
    values:
      - from: *start
        value:
          down_to:
            TRIS: {AAA: 1, AA-: 2, A-: 3, BBB-: 4}
            FITCH_TH: {AAA: 1, AA-: 2, A-: 3, BBB-: 4}
            SP: {AAA: 1, AA-: 2, A-: 3, BBB-: 4, BB-: 5}
            MOODYS: {Aaa: 1, Aa3: 2, A3: 3, Baa3: 4, Ba3: 5}
            FITCH: {AAA: 1, AA-: 2, A-: 3, BBB-: 4, BB-: 5}
            AMBEST: {A++: 1, A+: 2, A-: 3, B+: 4, B-: 5}
          lower: 6
          unrated: 6
        clause: RBC 2, Attachment 2, table 2.6
        standing: published
  specific_baht_factors:
    label: {en: Specific risk factor for Thai government debt in baht, th: ค่าความเสี่ยงด้านปัจจัยเฉพาะของตราสารหนี้รัฐบาลไทยสกุลเงินบาท}
    unit: percent of value
    values:
      - {from: *start, value: {thai_government: 0}, clause: "RBC 2, Attachment 2, clause 5.2.2.1", standing: published}
  specific_worst_grades:
    label: {en: Worst grade of state enterprise debt in baht with no issue rating, th: ระดับความเสี่ยงสูงสุดของตราสารหนี้รัฐวิสาหกิจสกุลเงินบาทที่ไม่มีอันดับของตราสาร}
    unit: grade
    values:
      - {from: *start, value: {thai_state_agency: 2, state_bank: 2}, clause: "RBC 2, Attachment 2, clause 5.2.2.2", standing: published}
  fund_debt_grade:
    label: {en: Grade of fund debt that is not broken down, th: ระดับความเสี่ยงของตราสารหนี้ในกองทุนที่แยกประเภทย่อยไม่ได้}
    unit: grade
    values:
      - {from: *start, value: 4, clause: "RBC 2, Attachment 2, clause 5.2.5", standing: published}
  non_compliant_specific_factors:
    label: {en: Specific risk factors for debt outside the investment notification, th: ค่าความเสี่ยงด้านปัจจัยเฉพาะของตราสารหนี้ที่ไม่เป็นไปตามประกาศการลงทุน}
    unit: percent of value
    values:
      - &table_2_7
        from: *start
        value:
          within_months: [6, 12, 36, 60]
          factors:
            - [0.30, 0.35, 0.40, 0.45, 45, 68]
            - [0.65, 0.70, 0.75, 0.80, 45, 68]
            - [1.30, 1.50, 1.75, 2.00, 45, 68]
            - [2.55, 2.70, 3.70, 4.75, 45, 68]
            - [3.70, 4.00, 5.45, 7.30, 45, 68]
        clause: RBC 2, Attachment 2, table 2.7
        standing: published
  specific_factors:
    label: {en: Specific risk factors, th: ค่าความเสี่ยงจากอัตราดอกเบี้ยด้านปัจจัยเฉพาะของผู้ออกตราสาร}
    unit: percent of value
    values:
      - *table_2_7
      - from: &amendment_4 2021-03-26
        value:
          within_months: [6, 12, 36, 60]
          factors:
            - [0.30, 0.35, 0.40, 0.45, 1.85, 2.45]
            - [0.65, 0.70, 0.75, 0.80, 3.65, 4.80]
            - [1.30, 1.50, 1.75, 2.00, 10.60, 13.80]
            - [2.55, 2.70, 3.70, 4.75, 17.05, 21.95]
            - [3.70, 4.00, 5.45, 7.30, 28.70, 36.90]
        clause: RBC 2, Attachment 2, table 2.6.1 (Amendment 4)
        standing: published
  stabilisation_specific_factors:
    label: {en: Specific risk factors for debt in the Corporate Bond Stabilisation Fund, th: ค่าความเสี่ยงด้านปัจจัยเฉพาะของตราสารหนี้ในกองทุน BSF}
    unit: percent of value
    values:
      - from: *start
        value:
          within_months: [6]
          factors:
            - [0.15, 0.18, 0.20, 0.23, 0.23, 0.23]
            - [0.33, 0.35, 0.38, 0.40, 0.40, 0.40]
        clause: RBC 2, Attachment 2, table 2.7.1
        standing: published

  # ---- Credit risk
  stabilisation_credit_factors:
    label: {en: Credit factors for debt in the Corporate Bond Stabilisation Fund, th: ค่าความเสี่ยงด้านเครดิตของตราสารหนี้ในกองทุน BSF}
    unit: percent of value
    values:
      - {from: *start, value: [0.01, 0.18, 0.20, 0.75, 0.75, 0.75], clause: "RBC 2, Attachment 2, table 2.7.2", standing: published}
  credit_rating_order:
    values:
      - from: *start
        value: *issue_first
        clause: RBC 2, Attachment 3, clause 3.1 (Amendment 4)
        standing: assumed
        note:
          en: The order that applied before 26 March 2021 is not at hand, so amendment 4's stands in.
          th: ยังไม่มีตัวบทของลำดับที่ใช้ก่อนวันที่ 26 มีนาคม 2564 จึงใช้ลำดับตามประกาศฉบับที่ 4 แทน
      - {from: *amendment_4, value: *issue_first, clause: "RBC 2, Attachment 3, clause 3.1 (Amendment 4)", standing: published}
  offshore_rating_order:
    label: {en: Order of ratings for a Thai issuer's offshore bond, th: ลำดับการพิจารณาอันดับความน่าเชื่อถือของตราสารหนี้ที่นิติบุคคลไทยออกในต่างประเทศ}
    unit: method
    values:
      - from: *amendment_4
        value: [home_issuer, home_issue, other_issue, other_issuer]
        clause: RBC 2, Attachment 3, clause 3.1.2 (Amendment 4)
        standing: published
