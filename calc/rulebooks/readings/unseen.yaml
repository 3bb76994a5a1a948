# Changes to the rules that we know of, but whose texts are not at hand. No value rests on them.
rbc2:
  - en: In December 2025 the OIC announced a cut in the charge on Thai shares from 25% to 18% (Kaohoon International). We have not seen its enactment, scope or date.
    th: เดือนธันวาคม 2568 คปภ. แถลงว่าจะลดค่าความเสี่ยงของหุ้นไทยจากร้อยละ 25 เป็นร้อยละ 18 (Kaohoon International) แต่ยังไม่พบประกาศที่ออกใช้ ขอบเขต และวันมีผลใช้บังคับ
  - en: A new investment notification took effect on 1 December 2025. We have not seen its text.
    th: ประกาศว่าด้วยการลงทุนฉบับใหม่มีผลใช้บังคับเมื่อวันที่ 1 ธันวาคม 2568 แต่ยังไม่มีตัวบท
