# The OIC's first risk-based capital notification for life insurers, as its draft prints it.
# Append an amendment as a new dated value, so that an old return still recalculates.
name: rbc1
title: {en: RBC 1 (the OIC's draft text), th: RBC 1 (ตามร่างประกาศ คปภ.)}

parameters:
  # ---- The ratio
  in_force_from:
    label: {en: Date the rules take effect, th: วันที่หลักเกณฑ์มีผลใช้บังคับ}
    unit: date
    values:
      - {from: &start 2011-09-01, value: "2011-09-01", clause: "RBC 1, clause 2", standing: published}
  minimum_ratio:
    label: {en: Legal minimum ratio, th: อัตราส่วนขั้นต่ำตามกฎหมาย}
    unit: percent
    values:
      - {from: *start, value: 100, clause: "RBC 1, clause 5", standing: published}
  supervisory_level:
    label: {en: Supervisory level, th: ระดับที่นายทะเบียนอาจกำหนดมาตรการกำกับดูแล}
    unit: percent
    values:
      - {from: *start, value: 125, clause: "RBC 1, clause 5", standing: published}
      - {from: 2013-01-01, value: 140, clause: "RBC 1, clause 5", standing: published}
  required_risks:
    label: {en: Parts of the capital required, th: องค์ประกอบของเงินกองทุนที่ต้องดำรง}
    unit: method
    values:
      - {from: *start, value: [insurance, market, credit, concentration, unlawful], clause: "RBC 1, clause 5", standing: published}
  unlawful_factor:
    label: {en: Charge on assets held unlawfully, th: ค่าความเสี่ยงของทรัพย์สินที่มีอยู่โดยฝ่าฝืนกฎหมาย}
    unit: percent of value
    values:
      - {from: *start, value: 100, clause: "RBC 1, clause 5(2)", standing: published}

  # ---- Capital available
  tier1_items:
    label: {en: Tier 1 items, th: รายการเงินกองทุนชั้นที่ 1}
    unit: capital items
    values:
      - from: *start
        value: [ordinary_shares, share_premium, noncumulative_preference, retained_earnings, investment_revaluation, other_reserves]
        clause: RBC 1, clause 7
        standing: published
  tier2_items:
    label: {en: Tier 2 items, th: รายการเงินกองทุนชั้นที่ 2}
    unit: capital items
    values:
      - {from: *start, value: [cumulative_preference, property_revaluation], clause: "RBC 1, clause 8", standing: published}
  tier2_limit:
    label: {en: Limit on Tier 2, th: เพดานของเงินกองทุนชั้นที่ 2}
    unit: percent of Tier 1
    values:
      - {from: *start, value: 100, clause: "RBC 1, clause 8", standing: published}
  deducted_items:
    label: {en: Items deducted from capital, th: รายการหักจากเงินกองทุน}
    unit: capital items
    values:
      - {from: *start, value: [treasury_shares, goodwill, intangibles, deferred_tax], clause: "RBC 1, clause 9", standing: published}
  deducted_categories:
    label: {en: Holdings deducted from capital besides encumbered assets, th: เงินลงทุนที่หักจากเงินกองทุนนอกเหนือจากสินทรัพย์ที่ติดภาระผูกพัน}
    unit: asset categories
    values:
      - {from: *start, value: [equity.subsidiary], clause: "RBC 1, clause 9", standing: published}
      - {from: 2015-01-01, value: [equity.subsidiary, equity.insurance_subsidiary], clause: "RBC 1, clause 9", standing: published}

  # ---- Insurance risk
  reserve_curve_weights:
    label: {en: Weights of the last eight quarters in the reserve curve, th: น้ำหนักของอัตราดอกเบี้ย 8 ไตรมาสล่าสุดในอัตราคิดลดสำรองประกันภัย}
    unit: percent
    values:
      - from: *start
        value: {spot: 51, q1: 7, q2: 7, q3: 7, q4: 7, q5: 7, q6: 7, q7: 7}
        clause: Stress test manual, section 2
        standing: published
  assumption_margins_95:
    label: {en: Margins on assumptions at the 95th percentile, th: ค่าเผื่อความผันผวนของสมมติฐานที่เปอร์เซ็นไทล์ที่ 95}
    unit: percent of best estimate
    values:
      - {from: *start, value: {mortality: 28, expense: 10, lapse: 40}, clause: "RBC 1, Attachment 1, clause 3.4.1", standing: published}
  reserve_loadings_95:
    label: {en: Loadings on the best estimate at the 95th percentile, th: ส่วนเพิ่มจากค่าประมาณการที่ดีที่สุดที่เปอร์เซ็นไทล์ที่ 95}
    unit: percent of best estimate
    values:
      - {from: *start, value: {group_life: 21, accident_health: 26}, clause: "RBC 1, Attachment 1, clauses 3.4.2 and 3.4.3", standing: published}
  long_term_measures:
    label: {en: Measures compared with the long-term reserves, th: มูลค่าที่นำมาเทียบกับสำรองประกันภัยระยะยาว}
    unit: method
    values:
      - {from: *start, value: [reserve_95, cash_value], clause: "RBC 1, Attachment 1, clause 3", standing: published}
  short_term_measure:
    label: {en: Measure compared with the short-term reserves, th: มูลค่าที่นำมาเทียบกับสำรองประกันภัยระยะสั้น}
    unit: method
    values:
      - {from: *start, value: reserve_95, clause: "RBC 1, Attachment 1, clause 4", standing: published}

  # ---- Market risk
  market_risks:
    label: {en: Market risks and their groups, th: ความเสี่ยงด้านตลาดและการจัดกลุ่ม}
    unit: method
    values:
      - from: *start
        value: {equity: [equity], property: [property], interest: [interest_general], currency: [currency], commodity: [commodity], fund: [fund]}
        clause: RBC 1, Attachment 2, clause 2
        standing: published
  market_correlations:
    label: {en: Correlations between market risks, th: ค่าสหสัมพันธ์ระหว่างความเสี่ยงด้านตลาด}
    unit: correlation matrix
    values:
      - from: *start
        value:
          risks: [equity, property, interest, currency, commodity, fund]
          matrix:
            - [1, 1, 1, 1, 1, 1]
            - [1, 1, 1, 1, 1, 1]
            - [1, 1, 1, 1, 1, 1]
            - [1, 1, 1, 1, 1, 1]
            - [1, 1, 1, 1, 1, 1]
            - [1, 1, 1, 1, 1, 1]
        clause: RBC 1, Attachment 2, clause 9
        standing: assumed
        note:
          en: Table 2.5 is missing from the draft. Every correlation is taken as 1, which grants no diversification.
          th: ร่างประกาศไม่มีตาราง 2.5 จึงใช้ค่าสหสัมพันธ์เท่ากับ 1 ทุกคู่ ซึ่งไม่ให้ผลของการกระจายความเสี่ยง
  equity_factors:
    label: {en: Equity factors, th: ค่าความเสี่ยงจากราคาตราสารทุน}
    unit: percent of value
    values:
      - from: *start
        value:
          equity.set: 16
          equity.mai: 16
          equity.foreign_in_index: 16
          equity.foreign: 20
          equity.thai_reit: 16
          equity.future_fund: 16
          equity.industry: 20
          equity.insurance_subsidiary: 20
          equity.other: 20
        clause: RBC 1, Attachment 2, table 2.1
        standing: published
  equity_indices:
    label: {en: Recognised foreign share indices, th: ดัชนีตลาดหลักทรัพย์อื่นที่กำหนด}
    unit: index names
    values:
      # An index's other spellings and later names follow it after a semicolon.
      - from: *start
        value:
          - All Ordinaries
          - ATX
          - BEL 20
          - TSE 35
          - CAC 40
          - DAX
          - Hang Seng
          - MIB-30; FTSE MIB
          - Nikkei 225
          - EOE 25; AEX
          - Straight Times; Straits Times
          - IBEX 35
          - OMX; OMX Stockholm 30
          - SMI; Swiss Market
          - FTSE 100
          - FTSE mid-250; FTSE 250
          - S&P 500
        clause: RBC 1, Attachment 2, table 2.2
        standing: published
  property_factors:
    label: {en: Property factors, th: ค่าความเสี่ยงจากราคาอสังหาริมทรัพย์และทรัพย์สินดำเนินงาน}
    unit: percent of value
    values:
      - {from: *start, value: {property.own_use: 4, property.operating: 16, property.other: 16}, clause: "RBC 1, Attachment 2, table 2.3", standing: published}
  interest_shocks:
    label: {en: Interest rate shocks by term, th: อัตราการปรับเพิ่มและปรับลดอัตราดอกเบี้ยตามระยะเวลา}
    unit: percent of the rate
    values:
      - from: *start
        value:
          years: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
          up: [50.00, 47.04, 45.62, 44.25, 42.92, 41.62, 40.37, 39.16, 37.98, 36.83,
               35.73, 34.65, 33.61, 32.60, 31.62, 30.66, 29.74, 28.85, 27.98, 27.14,
               26.32, 25.53, 24.76, 24.01, 23.29, 22.59, 21.91, 21.25, 20.61, 20.61]
          down: [50.00, 45.37, 43.22, 41.17, 39.22, 37.36, 35.59, 33.90, 32.29, 30.76,
                 29.30, 27.91, 26.59, 25.33, 24.13, 22.98, 21.89, 20.85, 19.87, 18.92,
                 18.03, 17.17, 16.36, 15.58, 14.84, 14.14, 13.47, 12.83, 12.22, 12.22]
        clause: RBC 1, Attachment 2, table 2.4
        standing: published
  interest_liability_flows:
    label: {en: Liability cash flows in interest rate risk, th: กระแสเงินสดของหนี้สินที่ใช้คำนวณความเสี่ยงจากอัตราดอกเบี้ย}
    unit: method
    values:
      - {from: *start, value: net_75, clause: "RBC 1, Attachment 2, clause 5", standing: published}
  currency_factor:
    label: {en: Currency factor, th: ค่าความเสี่ยงจากอัตราแลกเปลี่ยน}
    unit: percent of position
    values:
      - {from: *start, value: 8, clause: "RBC 1, Attachment 2, clause 6", standing: published}
  currency_sides:
    label: {en: Currency positions that are charged, th: สถานะเงินตราต่างประเทศที่นำมาคำนวณ}
    unit: method
    values:
      - {from: *start, value: larger, clause: "RBC 1, Attachment 2, clause 6", standing: published}
  commodity_factors:
    label: {en: Commodity factors, th: ค่าความเสี่ยงจากราคาสินค้าโภคภัณฑ์}
    unit: percent of position
    values:
      - {from: *start, value: {gross: 3, net: 15}, clause: "RBC 1, Attachment 2, clause 7", standing: published}
  fund_factors:
    label: {en: Factors for other holdings of a fund, th: ค่าความเสี่ยงของการลงทุนประเภทอื่นในกองทุน}
    unit: percent of value
    values:
      - {from: *start, value: {commodity: 18, fund: 20, other: 20, cash: 0}, clause: "RBC 1, Attachment 2, clause 8.3", standing: published}

  # ---- Ratings. `down_to` gives the lowest symbol of each grade; anything below them all is `lower`.
  short_term_months:
    label: {en: Longest term at issue of short-term debt, th: อายุเมื่อออกสูงสุดของตราสารหนี้ระยะสั้น}
    unit: months
    values:
      - {from: *start, value: 12, clause: "RBC 1, Attachment 3, clause 3.1", standing: published}
  credit_rating_order:
    label: {en: Order of ratings for credit risk, th: ลำดับการพิจารณาอันดับความน่าเชื่อถือสำหรับความเสี่ยงด้านเครดิต}
    unit: method
    values:
      - {from: *start, value: [home_issue, home_issuer, other_issue, other_issuer], clause: "RBC 1, Attachment 3, clause 3.2", standing: published}
  credit_short_grades:
    label: {en: Credit risk grades of short-term debt, th: ระดับความเสี่ยงด้านเครดิตของตราสารหนี้ระยะสั้น}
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
        clause: RBC 1, Attachment 3, table 3.1
        standing: published
  credit_long_grades:
    label: {en: Credit risk grades of long-term debt, th: ระดับความเสี่ยงด้านเครดิตของตราสารหนี้ระยะยาว}
    unit: rating scale
    values:
      - from: *start
        value:
          down_to:
            TRIS: {AA-: 1, A-: 2, BBB-: 3, BB-: 5}
            FITCH_TH: {AA-: 1, A-: 2, BBB-: 3, BB-: 5}
            SP: {AA-: 1, A-: 2, BBB-: 3, BB-: 4, B-: 5}
            MOODYS: {Aa3: 1, A3: 2, Baa3: 3, Ba3: 4, B3: 5}
            FITCH: {AA-: 1, A-: 2, BBB-: 3, BB-: 4, B-: 5}
            AMBEST: {A+: 1, A-: 2, B+: 3, B-: 4, C++: 5}
          lower: 6
          unrated: 7  # not a grade: the last column of table 3.3
        clause: RBC 1, Attachment 3, table 3.2
        standing: published

  # ---- Credit risk
  debt_baht_factors:
    label: {en: Credit factors for state debt in baht, th: ค่าความเสี่ยงด้านเครดิตของตราสารหนี้ภาครัฐสกุลเงินบาท}
    unit: percent of value
    values:
      - from: *start
        value: {thai_government: 0, foreign_government: 0, thai_state_agency: 0.8, thai_state_company: 0.8, thai_public_body: 0.8, state_bank: 0.8}
        clause: RBC 1, Attachment 3, table 3.3
        standing: published
  debt_long_factors:
    label: {en: "Credit factors for long-term debt, grades 1 to 6 and unrated", th: ค่าความเสี่ยงด้านเครดิตของตราสารหนี้ระยะยาว ระดับ 1 ถึง 6 และไม่มีอันดับ}
    unit: percent of value
    values:
      - from: *start
        value:
          thai_government: &government_long [0, 1.6, 4, 8, 8, 12, 12]
          foreign_government: *government_long
          thai_state_agency: &state_long [1.6, 4, 8, 8, 8, 12, 12]
          thai_state_company: *state_long
          thai_public_body: *state_long
          state_bank: *state_long
          foreign_state_enterprise: [1.6, 4, 8, 8, 8, 12, 12]
          development_bank: [1.6, 4, 4, 8, 8, 12, 12]
          financial: [1.6, 4, 8, 8, 8, 12, 12]
          corporate: [1.6, 4, 8, 8, 12, 12, 12]
        clause: RBC 1, Attachment 3, table 3.3
        standing: published
  debt_short_factors:
    label: {en: "Credit factors for short-term debt, grades 1 to 4", th: ค่าความเสี่ยงด้านเครดิตของตราสารหนี้ระยะสั้น ระดับ 1 ถึง 4}
    unit: percent of value
    values:
      - from: *start
        value:
          thai_government: &government_short [0, 1.6, 4, 8]
          foreign_government: *government_short
          thai_state_agency: &state_short [0.8, 1.6, 4, 8]
          thai_state_company: *state_short
          thai_public_body: *state_short
          state_bank: *state_short
          foreign_state_enterprise: [0.8, 1.6, 4, 8]
          development_bank: [1.6, 4, 4, 8]
          financial: [1.6, 4, 8, 8]
          corporate: [1.6, 4, 8, 8]
        clause: RBC 1, Attachment 3, table 3.3
        standing: published
  fund_debt_factor:
    label: {en: Credit factor for fund debt that is not broken down, th: ค่าความเสี่ยงด้านเครดิตของตราสารหนี้ในกองทุนที่แยกประเภทย่อยไม่ได้}
    unit: percent of value
    values:
      - {from: *start, value: 8, clause: "RBC 1, Attachment 3, clause 3.3", standing: published}
  mortgage_bands:
    label: {en: Loan-to-value and arrears bands of mortgages, th: เกณฑ์อัตราส่วนเงินให้กู้ยืมต่อมูลค่าหลักประกันและวันค้างชำระ}
    unit: percent and days
    values:
      - {from: *start, value: {low_below_pct: 70, middle_up_to_pct: 90, overdue_from_days: 90}, clause: "RBC 1, Attachment 3, table 3.4", standing: published}
  mortgage_factors:
    label: {en: "Mortgage factors: low, middle and substandard", th: "ค่าความเสี่ยงของเงินให้กู้ยืมโดยมีอสังหาริมทรัพย์จำนองเป็นประกัน: ช่วงต่ำ ช่วงกลาง และด้อยคุณภาพ"}
    unit: percent of value
    values:
      - {from: *start, value: {mortgage.residential: [2.8, 6, 8], mortgage.other: [6.4, 8, 12]}, clause: "RBC 1, Attachment 3, table 3.4", standing: published}
  loan_factors:
    label: {en: Factors for other loans, th: ค่าความเสี่ยงของเงินให้กู้ยืมอื่น}
    unit: percent of value
    values:
      - from: *start
        value: {loan.lease: 8, loan.staff: 4, loan.individual: 8, loan.policy: 0, loan.other: 8}
        clause: RBC 1, Attachment 3, table 3.5
        standing: published
  financial_reinsurance_factor:
    label: {en: Factor for financial or unapproved reinsurance, th: ค่าความเสี่ยงของการประกันภัยต่อทางการเงินหรือที่ไม่ได้รับความเห็นชอบ}
    unit: percent of net assets
    values:
      - {from: *start, value: 100, clause: "RBC 1, Attachment 3, clause 6.2", standing: published}
  domestic_reinsurer_factors:
    label: {en: Factors for domestic reinsurers by their ratio, th: ค่าความเสี่ยงของผู้รับประกันภัยต่อในประเทศตามอัตราส่วนความเพียงพอของเงินกองทุน}
    unit: percent of net assets
    values:
      - {from: *start, value: {car_from_pct: [300, 200, 150], factors: [1.6, 2.8, 4], lower: 8}, clause: "RBC 1, Attachment 3, table 3.6", standing: published}
  reinsurer_grades:
    label: {en: Risk grades of foreign reinsurers, th: ระดับความเสี่ยงของผู้รับประกันภัยต่อต่างประเทศ}
    unit: rating scale
    values:
      - from: *start
        value:
          down_to:
            SP: {AAA: 1, AA-: 2, A-: 3, BBB-: 4}
            MOODYS: {Aaa: 1, Aa3: 2, A3: 3, Baa3: 4}
            FITCH: {AAA: 1, AA-: 2, A-: 3, BBB-: 4}
            AMBEST: {A++: 1, A+: 2, A-: 3, B+: 4}
          lower: 5
          unrated: 5
        clause: RBC 1, Attachment 3, table 3.7
        standing: published
  foreign_reinsurer_factors:
    label: {en: "Factors for foreign reinsurers, grades 1 to 5", th: ค่าความเสี่ยงของผู้รับประกันภัยต่อต่างประเทศ ระดับ 1 ถึง 5}
    unit: percent of net assets
    values:
      - {from: *start, value: [1.6, 2.8, 4, 8, 12], clause: "RBC 1, Attachment 3, table 3.7", standing: published}
  deposit_factors:
    label: {en: Deposit factors, th: ค่าความเสี่ยงของเงินฝากสถาบันการเงิน}
    unit: percent of the unprotected amount
    values:
      - from: *start
        value:
          issuers: {state_bank: 0, thai_government: 0}
          within_months: [1, 6, 12]
          factors: [0, 0.25, 0.5]
          later_by_grade: [1.6, 4, 8, 8, 8, 12, 12]
        clause: RBC 1, Attachment 3, table 3.8
        standing: published
  fund_deposit_factor:
    label: {en: Factor for fund deposits that are not broken down, th: ค่าความเสี่ยงของเงินฝากในกองทุนที่แยกประเภทย่อยไม่ได้}
    unit: percent of value
    values:
      - {from: *start, value: 4, clause: "RBC 1, Attachment 3, clause 7", standing: published}
  other_asset_factors:
    label: {en: Factors for other assets, th: ค่าความเสี่ยงของสินทรัพย์อื่น}
    unit: percent of value
    values:
      - from: *start
        value: {cash: 0, other: 0, other.overdue_premium: 12, other.accrued_income: 1.6, other.accrued_income_exempt: 0}
        clause: RBC 1, Attachment 3, table 3.8
        standing: published
  exchange_derivative_factor:
    label: {en: Factor for exchange-traded derivatives, th: ค่าความเสี่ยงของตราสารอนุพันธ์ที่ซื้อขายผ่านตลาดที่เป็นทางการ}
    unit: percent of value
    values:
      - {from: *start, value: 0, clause: "RBC 1, Attachment 3, clause 8", standing: published}

  # ---- Concentration risk
  concentration_limits:
    label: {en: Concentration limits, th: ขีดจำกัดของการกระจุกตัว}
    unit: percent of total assets
    values:
      - from: *start
        value: {unlisted_debt: 5, listed_debt: 10, financial_debt: 20, equity: 5, fund: 10, borrower: 1, all_borrowers: 2.5, property: 15, currency: 20}
        clause: RBC 1, Attachment 4, table 4.1
        standing: published
  concentration_scope:
    label: {en: Issuers and loans under each concentration limit, th: ผู้ออกตราสารและเงินให้กู้ยืมที่อยู่ภายใต้ขีดจำกัดแต่ละประเภท}
    unit: method
    values:
      - from: *start
        value:
          exempt_issuers: [thai_government, foreign_government, thai_state_agency, thai_state_company, thai_public_body, state_bank, foreign_state_enterprise]
          financial_issuers: [financial, development_bank]
          loans: [loan.staff, loan.individual, loan.other]
        clause: RBC 1, Attachment 4, table 4.1
        standing: published
  reinsurer_limits:
    label: {en: Limits for one reinsurer, th: ขีดจำกัดสำหรับผู้รับประกันภัยต่อแต่ละราย}
    unit: percent of all recoverables
    values:
      - {from: *start, value: {domestic: 50, foreign_by_grade: [50, 50, 50, 50, 25]}, clause: "RBC 1, Attachment 4, table 4.2", standing: published}
  reinsurer_grade_limits:
    label: {en: Limits for all foreign reinsurers of one grade, th: ขีดจำกัดสำหรับผู้รับประกันภัยต่อต่างประเทศรวมในแต่ละระดับความเสี่ยง}
    unit: percent of all recoverables
    values:
      - {from: *start, value: {"4": 50, "5": 25}, clause: "RBC 1, Attachment 4, table 4.3", standing: published}

  # ---- The stress test
  stress_scenarios:
    label: {en: Published stress scenarios, th: สถานการณ์ทดสอบภาวะวิกฤตที่ประกาศไว้}
    unit: scenarios
    values:
      - from: *start
        value:
          - {id: most_likely, gdp_pct: 3.2, inflation_pct: 2.0, sales_growth_share: 1, downgrade_notches: 0, equity_pct: 5, property_pct: 3}
          - {id: moderate, gdp_pct: 1.0, inflation_pct: 0.9, sales_growth_share: 0.5, downgrade_notches: 1, equity_pct: -10, property_pct: 1}
          - {id: severe, gdp_pct: -3.0, inflation_pct: 0.6, sales_growth_share: 0, downgrade_notches: 1, equity_pct: -40, property_pct: -10}
        clause: Stress test manual, section 2
        standing: published
  stress_downgraded_share:
    label: {en: Share of each grade that the simplified downgrade moves, th: สัดส่วนของแต่ละระดับความเสี่ยงที่ปรับลดตามวิธีอย่างง่าย}
    unit: fraction
    values:
      - {from: *start, value: {numerator: 1, denominator: 3}, clause: "Stress test manual, section 2", standing: published}
  stress_action_level:
    label: {en: Stressed ratio that calls for management action, th: อัตราส่วนภายใต้ภาวะวิกฤตที่ต้องมีมาตรการของฝ่ายบริหาร}
    unit: percent
    values:
      - {from: *start, value: 140, clause: "Stress test manual, section 2", standing: published}
  stress_failure_action_bps:
    label: {en: Fall in yields within which failure calls for action, th: อัตราผลตอบแทนที่ลดลงซึ่งหากถึงจุดวิกฤตต้องมีมาตรการ}
    unit: basis points
    values:
      - {from: *start, value: 50, clause: "Stress test manual, section 2", standing: published}
  stress_failure_floor_months:
    label: {en: Term whose yield stops stress to failure at 0, th: อายุของอัตราผลตอบแทนที่หยุดการทดสอบเมื่อลดลงถึง 0}
    unit: months
    values:
      - {from: *start, value: 1, clause: "Stress test manual, section 2", standing: published}
  stress_downgrade_steps:
    label: {en: "Simplified downgrade of several notches, and of fund debt", th: "การปรับลดอันดับตามวิธีอย่างง่ายหลายขั้น และของตราสารหนี้ในกองทุน"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: each_notch
        clause: Stress test manual, section 2
        standing: assumed
        note:
          en: "The manual shows one notch only. Each further notch moves another third, and rated fund debt moves too (reading S10)."
          th: "คู่มือแสดงเฉพาะการปรับลดหนึ่งขั้น จึงให้แต่ละขั้นปรับลดอีกหนึ่งในสาม รวมถึงตราสารหนี้ในกองทุนที่มีอันดับ (การตีความ S10)"
  stress_falling_sales:
    label: {en: "Sales in a scenario after a year in which they fell", th: "ยอดขายในสถานการณ์ทดสอบเมื่อยอดขายปีก่อนลดลง"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: whole_fall
        clause: Stress test manual, section 2
        standing: assumed
        note:
          en: "The manual assumes growth. A smaller share of a fall would make the severe scenario the best one (reading S11)."
          th: "คู่มือสมมติว่ายอดขายเติบโต หากใช้เพียงบางส่วนของอัตราที่ลดลง สถานการณ์รุนแรงมากจะกลายเป็นสถานการณ์ที่ดีที่สุด (การตีความ S11)"

  # ---- Where the texts are silent on what insurers hold. A rulebook stored before `since` lacks the value.
  balance_tolerance:
    label: {en: "Check that the balance sheet holds the capital", th: "การสอบยันว่างบแสดงฐานะการเงินรองรับเงินกองทุน"}
    unit: percent of capital
    values:
      - from: *start
        since: 1.1.0
        value: 1
        clause: RBC 1, clause 6
        standing: assumed
        note:
          en: "The text has no such check. Beyond this gap, the status rests on the capital that the balance sheet holds (reading L26)."
          th: "ประกาศไม่ได้กำหนดการสอบยันนี้ หากผลต่างเกินเกณฑ์ จะพิจารณาสถานะจากเงินกองทุนที่งบแสดงฐานะการเงินรองรับ (การตีความ L26)"
  restated_reserves:
    label: {en: "Restatement of reserves, and the gain that draws a warning", th: "การปรับปรุงสำรองประกันภัย และกำไรที่ต้องแจ้งเตือน"}
    unit: percent of capital
    values:
      - from: *start
        since: 1.1.0
        value: 10
        clause: RBC 1, clause 7
        standing: assumed
        note:
          en: "The text does not say how a ledger is brought to the calculated reserves. The difference goes to retained earnings, untaxed (reading L27)."
          th: "ประกาศไม่ได้กำหนดวิธีปรับยอดตามบัญชีให้ตรงกับสำรองที่คำนวณได้ จึงนำผลต่างไปปรับกำไรสะสมโดยไม่คิดภาษี (การตีความ L27)"
  derivative_legs:
    label: {en: "Interest and currency risk of derivatives", th: "ความเสี่ยงจากอัตราดอกเบี้ยและอัตราแลกเปลี่ยนของสัญญาอนุพันธ์"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: legs_as_bonds
        clause: RBC 1, Attachment 2, clauses 5 and 6
        standing: assumed
        note:
          en: "The texts charge every sensitive asset, and do not say how a derivative is split (reading L28)."
          th: "ประกาศกำหนดให้คิดความเสี่ยงของสินทรัพย์ที่อ่อนไหวทุกรายการ แต่ไม่ได้กำหนดวิธีแยกสัญญาอนุพันธ์ (การตีความ L28)"
  nested_funds:
    label: {en: "Funds that hold other funds", th: "กองทุนที่ลงทุนในกองทุนอื่น"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: every_level
        clause: RBC 1, Attachment 2, clause 8
        standing: assumed
        note:
          en: "The texts look through one level. A fund inside it is looked through too where its holdings are listed (reading L29)."
          th: "ประกาศพิจารณาสินทรัพย์ในกองทุนเพียงชั้นเดียว หากระบุสินทรัพย์ของกองทุนชั้นในจะพิจารณาต่อไปด้วย (การตีความ L29)"
  coupons_without_face:
    label: {en: "Coupons of a holding with no face value", th: "ดอกเบี้ยของรายการที่ไม่ระบุมูลค่าที่ตราไว้"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: sized_as_bond
        clause: RBC 1, Attachment 2, clause 5
        standing: assumed
        note:
          en: "The text does not say how such flows are found. Leaving the coupons out would lengthen the assets (reading L9)."
          th: "ประกาศไม่ได้กำหนดวิธีหากระแสเงินสดของรายการดังกล่าว หากไม่นับดอกเบี้ย อายุของสินทรัพย์จะยาวเกินจริง (การตีความ L9)"
  holding_codes:
    label: {en: "How one fund is told from another", th: "วิธีจำแนกกองทุนแต่ละกองทุน"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: by_security
        clause: RBC 1, Attachment 4, table 4.1
        standing: assumed
        note:
          en: "The limit is on each fund, and the text does not say how one is identified (reading L31)."
          th: "ขีดจำกัดใช้กับแต่ละกองทุน แต่ประกาศไม่ได้กำหนดวิธีระบุกองทุน (การตีความ L31)"
  product_terms:
    label: {en: "Decreasing cover, cash-back and deferred annuities", th: "ความคุ้มครองลดลง เงินจ่ายคืน และบำนาญที่เริ่มจ่ายภายหลัง"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: by_policy_year
        clause: RBC 1, Attachment 1, clause 3
        standing: assumed
        note:
          en: "The valuation notification is not at hand, so these benefits follow our own model (reading V3)."
          th: "ยังไม่มีตัวบทของประกาศว่าด้วยการประเมินราคา จึงคำนวณผลประโยชน์เหล่านี้ตามแบบจำลองของระบบ (การตีความ V3)"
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
  longest_term:
    label: {en: "Furthest date or cash flow that is accepted", th: "วันที่หรือกระแสเงินสดที่ไกลที่สุดซึ่งรับได้"}
    unit: method
    values:
      - from: *start
        since: 1.1.0
        value: within_a_lifetime
        clause: No clause, a rule of this software
        standing: assumed
        note:
          en: "The text sets no limit. A date or flow more than 120 years away is a mistake, such as a calendar year given for a term."
          th: "ประกาศไม่ได้กำหนดขีดจำกัด วันที่หรือกระแสเงินสดที่ไกลเกิน 120 ปีแสดงว่ากรอกผิด เช่น กรอกปีปฏิทินแทนจำนวนปี"
