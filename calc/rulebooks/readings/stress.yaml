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
      The Thai curve reprices bonds in any currency, and derivatives by their legs or listed flows. Loans and deposits keep their
      values.
    th: เส้นอัตราผลตอบแทนของไทยใช้ตีราคาใหม่สำหรับตราสารหนี้ทุกสกุลเงิน รวมถึงตราสารอนุพันธ์ที่ระบุขาของสัญญาหรือกระแสเงินสดไว้ เงินให้กู้ยืมและเงินฝากคงมูลค่าเดิม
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
  S10:
    en: "In the simplified downgrade each notch moves a third of a holding one grade down: three move all of it, and a fourth moves a third of that again. Rated fund debt with no issuer type moves in specific risk, and keeps its credit factor."
    th: "การปรับลดอันดับตามวิธีอย่างง่าย แต่ละขั้นปรับหนึ่งในสามของรายการลงหนึ่งระดับ สามขั้นจึงปรับทั้งรายการ และขั้นที่สี่ปรับอีกหนึ่งในสาม ตราสารหนี้ในกองทุนที่มีอันดับแต่ไม่ระบุประเภทผู้ออกถูกปรับในความเสี่ยงด้านปัจจัยเฉพาะ โดยค่าความเสี่ยงด้านเครดิตคงเดิม"
  S11:
    en: "When last year's sales fell, a share of that growth below 1 counts as 1. Otherwise the severe scenario would sell the most."
    th: "หากยอดขายปีก่อนลดลง สัดส่วนของอัตราการเติบโตที่ต่ำกว่า 1 ให้นับเป็น 1 มิฉะนั้นสถานการณ์รุนแรงมากจะมียอดขายสูงที่สุด"
