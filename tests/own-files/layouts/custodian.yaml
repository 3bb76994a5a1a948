name: custodian
description: The custodian's report of holdings. A holding is a portfolio and a security.
titles: ["หน่วย: บาท"]
expected: true
unit: baht
dated: {in: title, after: ณ วันที่}
control: ราคาตลาด
total_rows:
  - {column: รหัสหลักทรัพย์, blank: true}
  - {column: ชื่อผู้ออก, starts_with: [รวม]}
tables:
  - table: assets
    columns:
      id: {join: [พอร์ต, รหัสหลักทรัพย์]}
      security: รหัสหลักทรัพย์
      portfolio: พอร์ต
      issuer: ชื่อผู้ออก
      currency: สกุลเงิน
      value: {sum: [ราคาตลาด, {column: ดอกเบี้ยค้างรับ, if_blank: "0"}]}
      face_value: {product: [มูลค่าที่ตราไว้, อัตราแลกเปลี่ยน]}
      coupon_pct: อัตราดอกเบี้ย (%)
      maturity_date: วันครบกำหนด
      issuer_ratings: {ratings: {TRIS: TRIS, FITCH: Fitch, SP: S&P}}
    codes:
      - column: ประเภทตราสาร
        map:
          พันธบัตรรัฐบาล: {category: bond, issuer_type: thai_government}
          พันธบัตรรัฐวิสาหกิจ: {category: bond, issuer_type: thai_state_agency}
          หุ้นกู้: {category: bond, issuer_type: corporate, listed: "yes"}
          หุ้นกู้สถาบันการเงิน: {category: bond, issuer_type: financial, listed: "yes"}
          หุ้นกู้ต่างประเทศ: {category: bond, issuer_type: corporate, issuer_country: US}
          หุ้นสามัญ: {category: equity.set}
          หน่วยลงทุน: {category: fund}
          เงินฝากประจำ: {category: deposit, issuer_type: financial}
      - column: งวดจ่าย
        map:
          Annual: {coupon_frequency: "1"}
          Semi: {coupon_frequency: "2"}
          Quarterly: {coupon_frequency: "4"}
          Monthly: {coupon_frequency: "12"}
          "": {}
