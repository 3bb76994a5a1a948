title: {en: The stress test, th: การทดสอบภาวะวิกฤต}
rulebooks: [rbc1, rbc2]

readings:
  S1:
    en: Whatever matures is replaced in kind. A year-end position therefore keeps the opening date, terms and rules.
    th: รายการที่ครบกำหนดถูกแทนด้วยรายการชนิดเดียวกัน ฐานะ ณ สิ้นปีจึงใช้วันที่ อายุคงเหลือ และหลักเกณฑ์เดียวกับฐานะตั้งต้น
  S2:
    en: The manual ties sales to GDP and expenses to inflation. Commission and the reserve increase follow premium; renewals and benefits move only if the company says so.
    th: คู่มือผูกยอดขายกับ GDP และผูกค่าใช้จ่ายกับเงินเฟ้อ ค่าบำเหน็จและสำรองที่เพิ่มขึ้นแปรตามเบี้ยประกันภัย ส่วนเบี้ยปีต่ออายุและผลประโยชน์เปลี่ยนเฉพาะเมื่อบริษัทระบุ
  S3:
    en: >-
      The Thai curve reprices bonds in any currency, and derivatives whose flows are listed. Loans and deposits keep their
      values.
    th: เส้นอัตราผลตอบแทนของไทยใช้ตีราคาใหม่สำหรับตราสารหนี้ทุกสกุลเงิน รวมถึงตราสารอนุพันธ์ที่ระบุกระแสเงินสดไว้ เงินให้กู้ยืมและเงินฝากคงมูลค่าเดิม
  S4:
    en: >-
      A downgrade raises charges and leaves prices alone. Short-term symbols and reinsurers stay. The manual confines it to
      "long-term debt, or debt with over a year to run": every long-term symbol moves, even in a bond's last year.
    th: การปรับลดอันดับทำให้ค่าความเสี่ยงสูงขึ้นโดยไม่กระทบราคา อันดับระยะสั้นและอันดับของผู้รับประกันภัยต่อคงเดิม คู่มือให้ปรับลดเฉพาะตราสารหนี้ระยะยาวหรือที่มีอายุคงเหลือเกินหนึ่งปี ระบบจึงปรับลดอันดับระยะยาวทุกรายการ แม้ตราสารจะอยู่ในปีสุดท้าย
  S5:
    en: Futures pay off whether or not the rules recognise the hedge. The gain is cash, untaxed, and the hedge's size follows the market.
    th: ฟิวเจอร์สให้ผลตอบแทนไม่ว่าหลักเกณฑ์จะรับรู้การป้องกันความเสี่ยงนั้นหรือไม่ กำไรถือเป็นเงินสดและไม่คิดภาษี ขนาดของการป้องกันความเสี่ยงเปลี่ยนตามตลาด
  S6:
    en: Tax falls on a positive operating profit. Gains are not taxed, and a loss earns no credit.
    th: คิดภาษีจากกำไรจากการดำเนินงานที่เป็นบวก กำไรจากมูลค่าสินทรัพย์ไม่คิดภาษี และผลขาดทุนไม่ได้รับประโยชน์ทางภาษี
  S7:
    en: Stress to failure is immediate, as the method says, although the manual's reporting section speaks of the year's end.
    th: การทดสอบจนถึงจุดวิกฤตเกิดขึ้นทันทีตามที่วิธีการกำหนด แม้ส่วนการรายงานของคู่มือจะกล่าวถึงสิ้นปี
  S8:
    en: The manual's list of scenarios governs over the other sizes in its narrative and examples.
    th: รายการสถานการณ์ในคู่มือมีผลเหนือกว่าขนาดอื่นที่ปรากฏในคำบรรยายและตัวอย่าง
  S9:
    en: A reserve moves by the change in its flows' value, so one that was given directly keeps its margin over them. A product with no flows cannot move, which flatters the result and draws a warning. Short-term reserves stay, although the manual lets inflation reach them; put that in the plan's column for the scenario.
    th: สำรองเปลี่ยนตามมูลค่าของกระแสเงินสดที่เปลี่ยนไป สำรองที่ระบุมาโดยตรงจึงคงส่วนต่างจากกระแสเงินสดไว้ แบบประกันที่ไม่มีกระแสเงินสดจะไม่เปลี่ยน ซึ่งทำให้ผลดีเกินจริงและมีคำเตือน สำรองระยะสั้นคงเดิม แม้คู่มือจะให้เงินเฟ้อมีผลถึงสำรองนี้ หากมีผลดังกล่าวให้ระบุในคอลัมน์ของสถานการณ์นั้นในแผนธุรกิจ
