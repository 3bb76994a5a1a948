title: {en: Reserves from policies, th: สำรองประกันภัยจากข้อมูลกรมธรรม์}
rulebooks: [rbc1, rbc2]

readings:
  V1:
    en: The valuation notification that sets the projection's details is not at hand. The product's yearly model stands in for it, and the actuary gives the 75th-percentile margins.
    th: ยังไม่มีตัวบทของประกาศการประเมินราคาที่กำหนดรายละเอียดของการประมาณการ จึงใช้แบบจำลองรายปีของระบบแทน และนักคณิตศาสตร์ประกันภัยเป็นผู้ระบุค่าเผื่อความผันผวนที่เปอร์เซ็นไทล์ที่ 75
  V2:
    en: The notification writes ± without saying at what level the sign is chosen. For each product and percentile, we use the pair of signs that gives the highest net reserve on the reserve curve; in a tie, up. `gross_75` and `expenses` use the 75th percentile's pair.
    th: ประกาศใช้เครื่องหมาย ± โดยไม่ระบุว่าเลือกเครื่องหมายที่ระดับใด สำหรับแต่ละแบบประกันและแต่ละเปอร์เซ็นไทล์ ระบบใช้คู่เครื่องหมายที่ให้สำรองสุทธิสูงสุดตามอัตราคิดลดสำรอง หากเท่ากันใช้ค่าปรับเพิ่ม `gross_75` และ `expenses` ใช้คู่เครื่องหมายของเปอร์เซ็นไทล์ที่ 75
