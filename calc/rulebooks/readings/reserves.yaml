title: {en: Reserves from policies, th: สำรองประกันภัยจากข้อมูลกรมธรรม์}
rulebooks: [rbc1, rbc2]

readings:
  V1:
    en: The valuation notification that sets the projection's details is not at hand. The product's yearly model stands in for it, and the actuary gives the 75th-percentile margins.
    th: ยังไม่มีตัวบทของประกาศการประเมินราคาที่กำหนดรายละเอียดของการประมาณการ จึงใช้แบบจำลองรายปีของระบบแทน และนักคณิตศาสตร์ประกันภัยเป็นผู้ระบุค่าเผื่อความผันผวนที่เปอร์เซ็นไทล์ที่ 75
  V2:
    en: The notification writes ± without saying at what level the sign is chosen. For each product and percentile, we use the pair of signs that gives the highest net reserve on the reserve curve; in a tie, up. `gross_75` and `expenses` use the 75th percentile's pair.
    th: ประกาศใช้เครื่องหมาย ± โดยไม่ระบุว่าเลือกเครื่องหมายที่ระดับใด สำหรับแต่ละแบบประกันและแต่ละเปอร์เซ็นไทล์ ระบบใช้คู่เครื่องหมายที่ให้สำรองสุทธิสูงสุดตามอัตราคิดลดสำรอง หากเท่ากันใช้ค่าปรับเพิ่ม `gross_75` และ `expenses` ใช้คู่เครื่องหมายของเปอร์เซ็นไทล์ที่ 75
  V3:
    en: A decreasing cover follows a loan that is repaid in equal yearly instalments over the remaining term, and a death pays the balance at the start of that year. Cash back goes to everyone alive at the year's end, before any lapse, and in the last year too. Cash back and surrender values are shares of `sum_assured`, never of the cover. An annuity is first paid at the end of the year in which the life reaches `annuity_age`.
    th: ความคุ้มครองแบบลดลงเป็นไปตามยอดหนี้ที่ผ่อนชำระรายปีเท่ากันตลอดระยะเวลาคงเหลือ และกรณีเสียชีวิตจ่ายตามยอดหนี้ ณ ต้นปีนั้น เงินคืนจ่ายแก่ผู้ที่ยังมีชีวิต ณ สิ้นปีทุกรายก่อนการขาดอายุ รวมถึงปีสุดท้าย เงินคืนและมูลค่าเวนคืนคิดจาก `sum_assured` ไม่ใช่จากความคุ้มครอง บำนาญงวดแรกจ่าย ณ สิ้นปีที่ผู้เอาประกันภัยมีอายุครบ `annuity_age`
