title: {en: A financial business group, th: กลุ่มธุรกิจทางการเงิน}
rulebooks: [bank_group]

readings:
  G1:
    en: We keep off-balance items between consolidated companies, as the regulator's examples do.
    th: คงรายการนอกงบดุลระหว่างบริษัทที่จัดทำงบการเงินรวมไว้ ตามตัวอย่างของผู้กำกับดูแล
  G2:
    en: We take a blank `own_rwa` to be the subsidiary's on-balance exposures and holdings before eliminations, again as the examples do.
    th: หากไม่ระบุ `own_rwa` ให้ใช้ฐานะในงบดุลและเงินลงทุนของบริษัทลูกก่อนตัดรายการระหว่างกัน ตามตัวอย่างเช่นกัน
  G3:
    en: We admit only a bank's minority to CET1, even under joint control; apply the three rates whatever the buffer's phase-in; and charge no minority share of a deficit.
    th: นับส่วนได้เสียที่ไม่มีอำนาจควบคุมเป็น CET1 เฉพาะของธนาคาร แม้เป็นการควบคุมร่วม ใช้อัตราทั้งสามโดยไม่ขึ้นกับการทยอยบังคับใช้เงินกองทุนส่วนเพิ่ม และไม่ปันส่วนที่ขาดให้ผู้ถือหุ้นส่วนน้อย
  G4:
    en: We apply double gearing to the institution too, before the thresholds, and to a deposit taker that Solo leaves out. Waived, exempt and dropped holdings also escape the pools; that favours the filer, so each draws a warning.
    th: หักการนับเงินกองทุนซ้ำกับตัวสถาบันการเงินด้วย โดยหักก่อนใช้เกณฑ์ขั้นต่ำ และใช้กับผู้รับฝากเงินที่ไม่อยู่ในกลุ่ม Solo ด้วย เงินลงทุนที่ได้รับผ่อนผัน ได้รับยกเว้น หรือถูกตัดออก ไม่นับรวมในยอดที่เทียบกับเกณฑ์ ซึ่งเป็นคุณแก่ผู้รายงาน จึงมีคำเตือนทุกรายการ
  G5:
    en: We count an indirect holding where its issuer is outside the group, which reconciles Q&A 1 with Q&A 4, and give it no weight.
    th: นับการถือทางอ้อมเมื่อผู้ออกอยู่นอกกลุ่ม ซึ่งทำให้คำถาม-คำตอบข้อ 1 และข้อ 4 สอดคล้องกัน และไม่คิดน้ำหนักความเสี่ยง
  G6:
    en: We add the group's share of a subsidiary's equity less its carrying value. That admits shares carried at cost and removes goodwill; under the equity method it is 0.
    th: บวกส่วนของกลุ่มในส่วนของผู้ถือหุ้นของบริษัทลูก หักด้วยมูลค่าตามบัญชีของเงินลงทุน วิธีนี้รองรับหุ้นที่บันทึกด้วยราคาทุนและตัดค่าความนิยมออก หากใช้วิธีส่วนได้เสียจะเท่ากับ 0
  G7:
    en: We date the TFRS 9 steps at each half-year's end.
    th: การทยอยรับรู้ผลกระทบจาก TFRS 9 แต่ละขั้นมีผล ณ วันสิ้นงวดครึ่งปี
  G8:
    en: We take the general provision's cap from the covering letter, and leave IRB RWA out of its base.
    th: ใช้เพดานของเงินสำรองทั่วไปตามหนังสือนำส่ง และไม่รวมสินทรัพย์เสี่ยงตามวิธี IRB ในฐานคำนวณ
  G9:
    en: We use the bank's capital components and weights for a credit foncier group.
    th: กลุ่มบริษัทเครดิตฟองซิเอร์ใช้องค์ประกอบเงินกองทุนและน้ำหนักความเสี่ยงของธนาคาร
  G10:
    en: We ignore the expired 60% floor on IRB rollout, and leave all holdings, not only equity, out of coverage.
    th: ไม่ใช้เกณฑ์ขั้นต่ำร้อยละ 60 ของการทยอยใช้วิธี IRB ซึ่งสิ้นผลแล้ว และไม่นับเงินลงทุนทุกประเภท มิใช่เฉพาะตราสารทุน ในสัดส่วนความครอบคลุม
  G11:
    en: We do not round each surplus, so the examples' Full total capital is 9,600.87 and 8,570.87, each 0.01 above the printed figure.
    th: ไม่ปัดเศษเงินกองทุนส่วนเกินแต่ละรายการ เงินกองทุนทั้งสิ้นระดับ Full ของตัวอย่างจึงเป็น 9,600.87 และ 8,570.87 ซึ่งสูงกว่าตัวเลขที่พิมพ์ไว้ 0.01
  G12:
    en: We read the examples' weight of "25" as 250%, let indirect holdings count towards Full where one example says "directly", and recover a lost formula and lost amounts from the examples' workings.
    th: อ่านน้ำหนัก "25" ในตัวอย่างเป็นร้อยละ 250 นับการถือทางอ้อมในระดับ Full แม้ตัวอย่างหนึ่งระบุว่า "โดยตรง" และหาสูตรกับจำนวนเงินที่ขาดหายไปจากวิธีคำนวณในตัวอย่าง
