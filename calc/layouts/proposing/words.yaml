# What other systems call things, in English and Thai. Words are separated by commas, and are matched whole, whatever
# their case, spacing and punctuation. Our own names and labels need no entry.
# A word belongs here only if it can mean nothing else: "amount", "price" and "rate" alone decide nothing about a holding.

headings:  # by table, then by column
  assets:
    id: holding id, position id, lot id, lot no, deal no, deal number, deal id, trade id, trade no, contract no,
      contract number, ticket no, asset id, asset code, เลขที่สัญญา, เลขที่รายการ, รหัสรายการ, รหัสสินทรัพย์
    name: &name security name, instrument name, asset name, security description, description, ชื่อหลักทรัพย์, ชื่อตราสาร,
      ชื่อสินทรัพย์
    category: &category type, asset type, asset class, asset category, security type, instrument type, investment type,
      product type, deal type, sec type, ประเภท, ประเภทตราสาร, ประเภทหลักทรัพย์, ประเภทการลงทุน, ประเภทเงินลงทุน, ประเภทสัญญา,
      ประเภททรัพย์สิน
    value: market value, mkt value, market val, mv, fair value, clean value, clean market value, mtm, mtm value,
      mark to market, มูลค่าตลาด, มูลค่ายุติธรรม, มูลค่าตามราคาตลาด
    currency: &currency ccy, cur, curr, currency code, สกุล, รหัสสกุลเงิน
    issuer: &issuer issuer name, counterparty, counterparty name, cpty, obligor, borrower, ผู้ออก, ชื่อผู้ออก, ผู้ออกตราสาร,
      ผู้ออกหลักทรัพย์, คู่สัญญา, ชื่อคู่สัญญา, ผู้กู้
    issuer_type: &issuer_type counterparty type, issuer category, ประเภทคู่สัญญา, ประเภทผู้ออกตราสาร
    issuer_country: &country issuer country, country of issuer, country of incorporation, ประเทศผู้ออก
    issue_ratings: &issue issue rating, bond rating, security rating, อันดับเครดิตตราสาร
    issuer_ratings: &rated issuer rating, company rating, counterparty rating, อันดับเครดิตผู้ออก, อันดับเครดิตองค์กร
    issue_date: &issued issued, date of issue, วันออกตราสาร, วันที่ออกตราสาร
    maturity_date: &maturity maturity, mat date, end date, expiry date, redemption date, termination date, วันที่ครบกำหนด,
      วันครบอายุ, วันไถ่ถอน, วันครบกำหนดไถ่ถอน, วันสิ้นสุดสัญญา
    reset_date: &reset next reset, next reset date, next fixing date, วันปรับดอกเบี้ยครั้งถัดไป
    face_value: face, face amount, par value, par amount, nominal, nominal amount, nominal value, principal, มูลค่าหน้าตั๋ว,
      เงินต้น
    coupon_pct: &coupon coupon, coupon rate, cpn, interest rate, อัตราดอกเบี้ย, ดอกเบี้ยหน้าตั๋ว
    coupon_frequency: &frequency freq, frequency, coupon freq, cpn freq, payment frequency, งวดจ่าย, งวดดอกเบี้ย,
      งวดการจ่ายดอกเบี้ย, ความถี่การจ่ายดอกเบี้ย
    modified_duration: &duration mod duration, mod dur
    security: &security isin, isin code, symbol, ticker, security code, security id, sec code, instrument, instrument code,
      instrument id, issue code, thaibma symbol, รหัสตราสาร, ชื่อย่อ, ชื่อย่อหลักทรัพย์, สัญลักษณ์
    portfolio: port, portfolio code, portfolio id, portfolio name, พอร์ต, รหัสพอร์ต, ชื่อพอร์ต
  fund_holdings:
    id: *security
    fund: fund code, fund id, กองทุน, ชื่อย่อกองทุน
    name: *name
    category: *category
    weight_pct: weight, nav weight, % nav, % of nav, percent nav, percent of nav, % net assets, สัดส่วน, สัดส่วนการลงทุน,
      น้ำหนัก, ร้อยละของ nav, ร้อยละของมูลค่าทรัพย์สินสุทธิ
    currency: *currency
    issuer: *issuer
    issuer_type: *issuer_type
    issuer_country: *country
    issue_ratings: *issue
    issuer_ratings: *rated
    issue_date: *issued
    maturity_date: *maturity
    reset_date: *reset
    coupon_pct: *coupon
    coupon_frequency: *frequency
    modified_duration: *duration
  asset_cash_flows:
    asset: asset id, holding id, position id
    date: payment date, pay date, cash flow date, วันที่จ่าย, วันรับเงิน
    amount: cash flow, payment, กระแสเงินสด
  reinsurance:
    id: treaty, treaty no, treaty id, reinsurer code, เลขที่สัญญา
    reinsurer: reinsurer name, บริษัทประกันภัยต่อ, ชื่อผู้รับประกันภัยต่อ
    ratings: rating, credit rating, อันดับเครดิต
    recoverables: ceded reserves, reinsurance recoverable, reinsurance recoverables
  liabilities:
    id: &product product code, product id, plan, plan code, แบบประกัน, รหัสแบบ, รหัสผลิตภัณฑ์
    class: line, line of business, lob, business line, ประเภทธุรกิจ, ประเภทการประกันภัย
    cash_value: csv, cash surrender value, surrender value, มูลค่าเวนคืนกรมธรรม์, มูลค่าเงินสด
    best_estimate: bel, best estimate liability
  liability_cash_flows:
    product: *product
    year: projection year, proj year, time, t, ปีที่ประมาณการ
  yield_curves:
    term_years: term, tenor, ttm, time to maturity, อายุ, อายุคงเหลือ
    rate_pct: zero rate, spot rate, zero yield, zero coupon yield, อัตราผลตอบแทนไร้ดอกเบี้ย
  policies:
    id: policy id, policy no, policy number, model point, point id, เลขที่กรมธรรม์
    product: *product
    sex: gender
    age: attained age, current age, อายุปัจจุบัน
    term_years: remaining term, outstanding term
    count: policy count, policies, no of policies, จำนวนราย
    sum_assured: sum insured, sa, face amount, ทุนประกัน, ทุนประกันภัย
    annual_premium: annualised premium, annualized premium, เบี้ยประกันรายปี, เบี้ยรายปี
  mortality:
    male: qx male, male qx, เพศชาย
    female: qx female, female qx, เพศหญิง
  exposures:
    id: facility id, facility no, loan no, loan id, contract no, เลขที่สัญญา
    entity: entity code, company code, รหัสบริษัท
    amount: outstanding, outstanding balance, exposure, ยอดคงค้าง, ยอดหนี้คงค้าง
    risk_weight_pct: rw
    ccf_pct: ccf
    counterparty: borrower, customer, ลูกหนี้, ผู้กู้

clues:  # headings that fill no column alone
  full_value: dirty value, dirty market value, full market value, market value incl accrued,
    market value including accrued interest, มูลค่าตลาดรวมดอกเบี้ยค้างรับ, มูลค่ารวมดอกเบี้ยค้างรับ
  value_or_price: market price, ราคาตลาด, ราคายุติธรรม
  accrued: accrued, accrued interest, accrued int, accrued income, interest receivable, ดอกเบี้ยค้างรับ
  exchange_rate: fx, fx rate, exchange rate, exch rate, อัตราแลกเปลี่ยน
  deal_type: product, instrument, structure, ผลิตภัณฑ์, ธุรกรรม
  report_date: as of, as of date, as at, report date, valuation date, position date, ณ วันที่, วันที่รายงาน, วันที่ประเมิน
  curve_date: date, curve date, as of, as of date, วันที่, ณ วันที่
  account: account, account no, account number, account code, acct, acct no, gl, gl account, gl code, รหัสบัญชี, เลขที่บัญชี
  account_name: account name, account description, description, ชื่อบัญชี
  debit: debit, dr, debit balance, เดบิต, ยอดเดบิต
  credit: credit, cr, credit balance, เครดิต, ยอดเครดิต
  balance: balance, closing balance, ending balance, ยอดคงเหลือ, ยอดยกไป
  basis: basis, percentile, run, scenario, ฐาน, สมมติฐาน
  entry_age: age at entry, entry age, issue age, age at issue, อายุแรกเข้า, อายุเมื่อเริ่มสัญญา
  policy_term: policy term, coverage term, ระยะเวลาเอาประกันภัย, ระยะเวลาคุ้มครอง
  months_in_force: duration mth, duration months, months in force, จำนวนเดือนที่มีผลบังคับ
  years_in_force: duration years, duration yr, years in force, จำนวนปีที่มีผลบังคับ

totals: total, subtotal, sub-total, sub total, grand total, รวม, ยอดรวม, ผลรวม  # begin or end a label

counted:  # before the number in a heading across the top
  years: year, yr, y, ปี, ปีที่
  months: month, mth, m, เดือน, เดือนที่

sides:  # a deal's headings start with one of these, and go on with a word of `legs`
  pay: pay, paying, sell, sold, ขาจ่าย, ฝั่งจ่าย, จ่าย
  receive: receive, rec, rcv, receiving, buy, bought, ขารับ, ฝั่งรับ, รับ
legs:
  notional: notional, notional amount, principal, amount, จำนวนเงิน, เงินต้น
  currency: currency, ccy, สกุลเงิน
  coupon_pct: rate, fixed rate, coupon, อัตราดอกเบี้ย
  coupon_frequency: *frequency

bases:  # the column of liability_cash_flows that a row's basis names
  net_75: p75, 75th percentile, net 75, net p75, p75 net
  gross_75: gross 75, gross p75, p75 gross
  net_95: p95, 95th percentile, net 95, net p95, p95 net
  best_estimate: be, bel, best estimate

codes:  # each applies to a table that has its columns and allows its values
  - means: {category: bond, issuer_type: thai_government}
    words: thai government bond, bot bond, bank of thailand bond, พันธบัตรรัฐบาล, พันธบัตรรัฐบาลไทย, ตั๋วเงินคลัง,
      พันธบัตรธนาคารแห่งประเทศไทย, พันธบัตร ธปท, พันธบัตรออมทรัพย์
  - means: {category: bond, issuer_type: foreign_government}
    words: foreign government bond, us treasury, พันธบัตรรัฐบาลต่างประเทศ
  - means: {category: bond}  # these do not say whose government, or whether the company is a bank or the state's
    words: bond, bonds, government bond, govt bond, treasury bill, t-bill, state enterprise bond, soe bond, corporate bond,
      corp bond, debenture, debentures, commercial paper, bill of exchange, พันธบัตร, พันธบัตรรัฐวิสาหกิจ, หุ้นกู้, หุ้นกู้เอกชน,
      หุ้นกู้ต่างประเทศ, ตั๋วแลกเงิน, ตราสารหนี้ภาคเอกชน, ตราสารหนี้ต่างประเทศ
  - means: {category: bond, issuer_type: financial}
    words: bank bond, bank debenture, financial bond, หุ้นกู้ธนาคาร, หุ้นกู้สถาบันการเงิน
  - means: {category: equity.set}
    words: set share, set shares, set equity, set listed share, หุ้น set, หุ้นสามัญ set
  - means: {category: equity.mai}
    words: mai share, mai shares, mai equity, mai listed share, หุ้น mai, หุ้นสามัญ mai
  - means: {category: equity.other}
    words: unlisted share, unlisted shares, unlisted equity, หุ้นนอกตลาด, หุ้นที่ไม่ได้จดทะเบียน
  - means: {category: fund}
    words: mutual fund, investment unit, investment units, fund units, กองทุนรวม, หน่วยลงทุนกองทุนรวม
  - means: {category: cash}
    words: cash on hand, petty cash, เงินสดย่อย, เงินสดในมือ
  - means: {category: deposit}
    words: deposits, bank deposit, fixed deposit, time deposit, term deposit, savings account, savings deposit,
      current account, reverse repo, เงินฝากธนาคาร, เงินฝากประจำ, เงินฝากออมทรัพย์, เงินฝากกระแสรายวัน,
      เงินฝากธนาคารประเภทออมทรัพย์, เงินฝากธนาคารประเภทประจำ
  - means: {category: derivative}
    words: ccs, cross currency swap, irs, interest rate swap, fx swap, fx forward, fx fwd, forward, สัญญาฟอร์เวิร์ด,
      สัญญาสวอป, สัญญาแลกเปลี่ยนอัตราดอกเบี้ย, สัญญาซื้อขายเงินตราต่างประเทศล่วงหน้า
  - means: {category: loan.policy}
    words: policy loans, เงินกู้ตามกรมธรรม์, เงินให้กู้ยืมตามกรมธรรม์
  - means: {category: other}
    words: other assets, other assets/liabilities, other assets and liabilities, สินทรัพย์และหนี้สินอื่น
  - means: {coupon_frequency: 1}
    words: a, annual, annually, y, 12m, 1y, รายปี, ทุกปี
  - means: {coupon_frequency: 2}
    words: s, sa, semi, semi-annual, semi-annually, h, 6m, ราย 6 เดือน, ทุก 6 เดือน, รายครึ่งปี, ปีละ 2 ครั้ง
  - means: {coupon_frequency: 4}
    words: q, 3m, รายไตรมาส, ราย 3 เดือน, ทุก 3 เดือน, ปีละ 4 ครั้ง
  - means: {coupon_frequency: 12}  # not "m", which is also "at maturity"
    words: 1m, รายเดือน
  - means: {class: individual}
    words: ordinary, ordinary life, individual life, สามัญ, ประเภทสามัญ, รายบุคคล
  - means: {sex: M}
    words: male, ชาย, ช
  - means: {sex: F}
    words: female, หญิง, ญ
  - means: {item: ordinary_shares}
    words: share capital, paid-up capital, paid-up share capital, ทุนชำระแล้ว, ทุนที่ออกและชำระแล้ว
  - means: {item: share_premium}
    words: premium on share capital, ส่วนเกินมูลค่าหุ้น, ส่วนเกินมูลค่าหุ้นสามัญ
  - means: {item: retained_earnings}
    words: กำไรสะสม
