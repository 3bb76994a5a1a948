title: {en: A life return, th: รายงานการดำรงเงินกองทุนของบริษัทประกันชีวิต}
rulebooks: [rbc1, rbc2]

readings:
  L1:
    en: Months. A month later is the same day of the next month, or its last day if it is shorter. From a last day it is always a last day. "Within" includes the end date.
    th: 'การนับเดือน: หนึ่งเดือนถัดไปคือวันที่เดียวกันของเดือนถัดไป หรือวันสุดท้ายของเดือนหากเดือนนั้นสั้นกว่า หากนับจากวันสิ้นเดือนจะได้วันสิ้นเดือนเสมอ คำว่า "ภายใน" นับรวมวันสุดท้าย'
  L2:
    en: Curves. A year is 365 days. Rates and shocks are interpolated linearly, and held level outside their range. Rates compound as the return says.
    th: 'เส้นอัตราผลตอบแทน: หนึ่งปีมี 365 วัน อัตราดอกเบี้ยและอัตราการปรับใช้การประมาณค่าเชิงเส้น และคงที่เมื่ออยู่นอกช่วงข้อมูล การทบต้นเป็นไปตามที่ระบุในรายงาน'
  L3:
    en: Set-aside assets. A deducted or unlawful asset has already cost all of its value, so no other charge sees it. If it is both, it is deducted. A fund takes its holdings with it.
    th: 'สินทรัพย์ที่แยกออก: สินทรัพย์ที่ถูกหักจากเงินกองทุนหรือมีอยู่โดยฝ่าฝืนกฎหมายถูกคิดเต็มมูลค่าแล้ว จึงไม่นำไปคิดความเสี่ยงอื่นอีก หากเข้าทั้งสองกรณีให้หักจากเงินกองทุน กรณีกองทุนให้แยกสินทรัพย์ในกองทุนออกด้วย'
  L4:
    en: Short-term contracts. Their 95th percentile is set by a non-life notification that is not at hand, so the actuary supplies both reserves.
    th: 'สัญญาระยะสั้น: ค่าที่เปอร์เซ็นไทล์ที่ 95 กำหนดโดยประกาศของธุรกิจประกันวินาศภัยซึ่งยังไม่มีตัวบท นักคณิตศาสตร์ประกันภัยจึงเป็นผู้ระบุสำรองทั้งสองค่า'
  L5:
    en: REITs under RBC 1. Thai REITs, infrastructure and property funds and the Thailand Future Fund have no row, and take the 16% of listed shares.
    th: 'REIT ตาม RBC 1: REIT ไทย กองทุนรวมโครงสร้างพื้นฐาน กองทุนรวมอสังหาริมทรัพย์ และกองทุนรวมโครงสร้างพื้นฐานเพื่ออนาคตประเทศไทยไม่มีรายการในตาราง จึงใช้ร้อยละ 16 เท่ากับหุ้นจดทะเบียน'
  L6:
    en: SET hedge. The test uses the weekly returns of the 24 months to the valuation date, and needs 100 of them, no two in one week (Monday to Sunday). A hedge that fails any condition earns nothing.
    th: 'การป้องกันความเสี่ยงด้วยดัชนี SET: การทดสอบใช้ผลตอบแทนรายสัปดาห์ในช่วง 24 เดือนจนถึงวันที่ประเมิน ต้องมี 100 ค่า และไม่ซ้ำสัปดาห์กัน (วันจันทร์ถึงวันอาทิตย์) หากไม่ผ่านเงื่อนไขข้อใดจะไม่ได้รับการลดหย่อน'
  L7:
    en: Currency in funds. A fund's foreign holdings join the currency positions under RBC 1, as RBC 2 says they do.
    th: 'เงินตราต่างประเทศในกองทุน: สินทรัพย์ต่างประเทศในกองทุนนับรวมในสถานะเงินตราต่างประเทศตาม RBC 1 เช่นเดียวกับที่ RBC 2 กำหนด'
  L8:
    en: 'Liability flows. Interest rate risk uses the long-term 75th-percentile flows: net of reinsurance under RBC 1, gross under RBC 2.'
    th: 'กระแสเงินสดของหนี้สิน: ความเสี่ยงจากอัตราดอกเบี้ยใช้กระแสเงินสดระยะยาวที่เปอร์เซ็นไทล์ที่ 75 โดย RBC 1 ใช้ค่าหลังการประกันภัยต่อ และ RBC 2 ใช้ค่าก่อนการประกันภัยต่อ'
  L9:
    en: Asset flows. Unless given, they are the face value and coupons counted back from maturity, or from the reset date. With no face value, and in a fund, they are sized so that they have the holding's value. Every currency is discounted on the Thai curve.
    th: 'กระแสเงินสดของสินทรัพย์: หากไม่ได้ระบุ ให้ใช้มูลค่าที่ตราไว้และดอกเบี้ยที่นับย้อนจากวันครบกำหนดหรือวันปรับอัตราดอกเบี้ย กรณีไม่มีมูลค่าที่ตราไว้และกรณีอยู่ในกองทุน ให้กำหนดขนาดของเงินต้นและดอกเบี้ยให้มีมูลค่าเท่ากับสินทรัพย์นั้น ทุกสกุลเงินคิดลดด้วยเส้นอัตราผลตอบแทนของไทย'
  L10:
    en: Thai government debt. In baht it has no specific risk, whatever its rating or lack of one.
    th: 'ตราสารหนี้รัฐบาลไทย: สกุลเงินบาทไม่มีความเสี่ยงด้านปัจจัยเฉพาะ ไม่ว่าจะมีอันดับความน่าเชื่อถือใดหรือไม่มีอันดับ'
  L11:
    en: Funds under RBC 2. Clause 8.1 does not list fund risk, so it is added after diversification.
    th: 'กองทุนตาม RBC 2: ข้อ 8.1 ไม่ได้ระบุความเสี่ยงจากกองทุน จึงนำไปบวกหลังการกระจายความเสี่ยง'
  L12:
    en: Rating scales. Debt issued for at most 12 months is graded by short-term symbols only, and all other debt by long-term ones only.
    th: 'มาตรอันดับความน่าเชื่อถือ: ตราสารหนี้ที่มีอายุเมื่อออกไม่เกิน 12 เดือนใช้อันดับระยะสั้นเท่านั้น ตราสารหนี้อื่นใช้อันดับระยะยาวเท่านั้น'
  L13:
    en: Order of ratings. RBC 1 tries the home agencies' issue and then issuer ratings before turning to the other agencies'.
    th: 'ลำดับของอันดับความน่าเชื่อถือ: RBC 1 พิจารณาอันดับของตราสารและของผู้ออกตามลำดับจากสถาบันจัดอันดับในประเทศนั้นก่อน แล้วจึงพิจารณาของสถาบันอื่น'
  L14:
    en: Gaps in the scales. A.M. Best's C+ and C, which table 3.2 skips, are grade 6. An unrated foreign reinsurer is grade 5.
    th: 'อันดับที่ไม่มีในตาราง: C+ และ C ของ A.M. Best ซึ่งตาราง 3.2 ข้ามไป เป็นระดับ 6 ผู้รับประกันภัยต่อต่างประเทศที่ไม่มีอันดับเป็นระดับ 5'
  L15:
    en: Table 3.3. The draft's currency cells are out of line with their rows. State debt in baht takes the flat factor, and its graded rows apply to other currencies.
    th: 'ตาราง 3.3: ช่องสกุลเงินในร่างประกาศไม่ตรงกับแถว ตราสารหนี้ภาครัฐสกุลเงินบาทใช้ค่าความเสี่ยงคงที่ ส่วนแถวที่แบ่งตามระดับใช้กับสกุลเงินอื่น'
  L16:
    en: Other reinsurance receivables. The draft lists them with the liabilities. They count as an asset.
    th: 'ลูกหนี้อื่นจากการประกันภัยต่อ: ร่างประกาศแสดงไว้ร่วมกับหนี้สิน แต่ให้นับเป็นสินทรัพย์'
  L17:
    en: Concentration in funds. A fund's holdings are not added to direct ones, except in the currency positions.
    th: 'การกระจุกตัวในกองทุน: สินทรัพย์ในกองทุนไม่นับรวมกับที่ถือโดยตรง ยกเว้นในสถานะเงินตราต่างประเทศ'
  L18:
    en: Two limits on one exposure. The total for unsecured loans, and for a grade of reinsurers, counts only what the single-name limit leaves. A grade's excess is shared in proportion.
    th: 'สองขีดจำกัดในรายการเดียว: ยอดรวมของเงินให้กู้ยืมที่ไม่มีหลักประกัน และของผู้รับประกันภัยต่อแต่ละระดับ นับเฉพาะส่วนที่เหลือหลังใช้ขีดจำกัดรายเดียวแล้ว ส่วนเกินของแต่ละระดับแบ่งตามสัดส่วน'
  L19:
    en: Cash values under RBC 2. The surrender charge replaces RBC 1's cash-value test, so insurance risk omits that test. It counts every policy, where RBC 1's test counts long-term ones and warns of any other.
    th: 'มูลค่าเวนคืนตาม RBC 2: เงินกองทุนสำหรับความเสี่ยงจากการเวนคืนใช้แทนการทดสอบมูลค่าเวนคืนของ RBC 1 ความเสี่ยงด้านประกันภัยจึงไม่มีการทดสอบนั้น โดยนับทุกกรมธรรม์ ขณะที่การทดสอบของ RBC 1 นับเฉพาะสัญญาระยะยาวและแจ้งเตือนเมื่อพบสัญญาอื่น'
  L20:
    en: What the return holds. Amounts are at appraised value, without unit-linked assets and their reserves. Securities given under repo or as margin are encumbered, and a reverse repo is a deposit.
    th: 'ขอบเขตของรายงาน: จำนวนเงินเป็นราคาประเมิน ไม่รวมสินทรัพย์และสำรองของยูนิตลิงค์ หลักทรัพย์ที่ส่งมอบตามธุรกรรมซื้อคืนหรือวางเป็นหลักประกันถือว่าติดภาระผูกพัน ส่วนธุรกรรมซื้อโดยมีสัญญาขายคืนถือเป็นเงินฝาก'
  L21:
    en: Look-through. A fund's holding keeps its own maturity and currency where known, and otherwise takes the fund's. What the weights leave out is charged as `other`.
    th: 'การพิจารณาสินทรัพย์ในกองทุน: สินทรัพย์ในกองทุนใช้วันครบกำหนดและสกุลเงินของตนเองหากทราบ มิฉะนั้นใช้ของกองทุน ส่วนที่น้ำหนักไม่ครอบคลุมคิดเป็นประเภท `other`'
  L22:
    en: Loadings. The 21% and 26% apply to the best estimate's absolute value, so they raise a negative reserve too.
    th: 'ส่วนเพิ่ม: ร้อยละ 21 และร้อยละ 26 คิดจากค่าสัมบูรณ์ของค่าประมาณการที่ดีที่สุด จึงเพิ่มสำรองที่ติดลบด้วย'
  L23:
    en: Debt limits. An issuer's registered and unregistered debt each have their own limit. Development banks take the financial institutions' limit, and Thai public bodies are exempt.
    th: 'ขีดจำกัดของตราสารหนี้: ตราสารหนี้ที่ขึ้นทะเบียนและไม่ขึ้นทะเบียนของผู้ออกรายเดียวกันมีขีดจำกัดแยกกัน ธนาคารเพื่อการพัฒนาใช้ขีดจำกัดของสถาบันการเงิน และองค์การของรัฐไทยได้รับยกเว้น'
  L24:
    en: Five years exactly. Table 2.7's last row reads "5 years or more", and clause 5.2.4 "more than 5 years". The clause decides.
    th: 'ห้าปีพอดี: แถวสุดท้ายของตาราง 2.7 ระบุว่า "ตั้งแต่ 5 ปีขึ้นไป" แต่ข้อ 5.2.4 ระบุว่า "มากกว่า 5 ปี" ให้ถือตามข้อ 5.2.4'
  L25:
    en: Fund debt with no issuer type. A rating grades it for specific risk, and without one it is grade 4. Table 3.3 needs the type, so credit risk takes 8% either way.
    th: 'ตราสารหนี้ในกองทุนที่ไม่ระบุประเภทผู้ออก: ความเสี่ยงด้านปัจจัยเฉพาะจัดระดับตามอันดับความน่าเชื่อถือ หากไม่มีอันดับให้เป็นระดับ 4 ตาราง 3.3 ต้องใช้ประเภทผู้ออก ความเสี่ยงด้านเครดิตจึงเป็นร้อยละ 8 ทั้งสองกรณี'
  L26:
    en: "The balance sheet must hold the capital. Where the capital items exceed net assets by more than 1% of their size, the status is judged on the ratio without that excess. The reported ratio does not change, and both are shown."
    th: "งบแสดงฐานะการเงินต้องรองรับเงินกองทุน: หากรายการเงินกองทุนสูงกว่าสินทรัพย์สุทธิเกินร้อยละ 1 ของขนาดรายการเงินกองทุน จะพิจารณาสถานะจากอัตราส่วนที่ไม่นับส่วนเกินนั้น อัตราส่วนที่รายงานไม่เปลี่ยน และแสดงทั้งสองค่า"
  L27:
    en: "Restated reserves. Where the return says which reserves its capital was struck after, retained earnings take the difference from the calculated ones, untaxed and once only."
    th: "การปรับปรุงสำรอง: หากรายงานระบุสำรองที่หักไว้ในเงินกองทุน จะนำผลต่างจากสำรองที่คำนวณได้ไปปรับกำไรสะสมเพียงครั้งเดียวโดยไม่คิดภาษี"
  L28:
    en: "Derivatives. Each leg has the flows of a bond, and a foreign leg joins its currency's position at its value. Credit risk stays on the contract's positive value. An encumbered contract worth 0 or less is not set aside."
    th: "สัญญาอนุพันธ์: แต่ละขามีกระแสเงินสดเสมือนตราสารหนี้ และขาสกุลเงินต่างประเทศนับรวมในฐานะของสกุลเงินนั้นตามมูลค่า ความเสี่ยงด้านเครดิตคิดจากมูลค่าที่เป็นบวกของสัญญา สัญญาที่ติดภาระผูกพันและมีมูลค่าไม่เกิน 0 ไม่ถูกแยกออก"
  L29:
    en: "Funds of funds. Weights multiply, currency and maturity pass down, and each level's rest is `other`. An inner fund with no holdings listed takes the factor for a fund."
    th: "กองทุนที่ลงทุนในกองทุนอื่น: คูณสัดส่วนต่อกันทุกชั้น ใช้สกุลเงินและวันครบกำหนดของชั้นบนหากไม่ระบุ ส่วนที่เหลือของแต่ละชั้นคิดเป็นประเภท `other` กองทุนชั้นในที่ไม่ระบุสินทรัพย์ใช้ค่าความเสี่ยงของกองทุน"
  L30:
    en: "A fund's derivatives and payables. A positive derivative is charged as `other`, and a negative row lowers no fund charge. Derivatives stay out of the currency positions; payables count in them."
    th: "สัญญาอนุพันธ์และเจ้าหนี้ของกองทุน: สัญญาที่มีมูลค่าเป็นบวกคิดเป็นประเภท `other` รายการติดลบไม่ลดความเสี่ยงของกองทุน สัญญาอนุพันธ์ไม่นับในฐานะเงินตราต่างประเทศ ส่วนเจ้าหนี้นับรวม"
  L31:
    en: "One fund. Rows share table 4.1's limit when they have the same security, or else the same issuer."
    th: "กองทุนเดียวกัน: รายการที่มีรหัสหลักทรัพย์เดียวกัน หรือผู้ออกเดียวกันหากไม่ระบุรหัส ใช้ขีดจำกัดตามตาราง 4.1 ร่วมกัน"
  L32:
    en: "Negative recoverables. They net against the reinsurer's other balances in credit risk, and count as 0 in concentration."
    th: "สำรองส่วนที่เรียกคืนที่ติดลบ: หักกลบกับยอดอื่นของผู้รับประกันภัยต่อในความเสี่ยงด้านเครดิต และนับเป็น 0 ในการกระจุกตัว"
