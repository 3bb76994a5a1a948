name: holdings-report
description: รายงานการถือครองหลักทรัพย์ / The custodian's holdings report
titles: ["หน่วย: บาท"]
unit: baht
dated: {in: title, after: ณ วันที่}
blanks: ["-"]
control: {sum: [ราคาตลาด, ดอกเบี้ยค้างรับ]}
total_rows:
  - {column: เลขที่รายการ, blank: true}
  - {column: ชื่อหลักทรัพย์, starts_with: [รวม]}
tables:
  - table: assets
    columns:
      id: เลขที่รายการ
      portfolio: พอร์ต
      security: รหัสหลักทรัพย์
      name: ชื่อหลักทรัพย์
      issuer: ชื่อผู้ออก
      currency: สกุลเงิน
      value: {sum: [ราคาตลาด, ดอกเบี้ยค้างรับ]}
      face_value: {product: [มูลค่าที่ตราไว้, อัตราแลกเปลี่ยน]}
      coupon_pct: อัตราดอกเบี้ย (%)
      issue_date: วันที่ออก
      maturity_date: วันครบกำหนด
      modified_duration: Mod. Duration
      issuer_ratings: {ratings: {TRIS: TRIS, SP: S&P}}
    codes:
      - column: ประเภทตราสาร
        map:
          พันธบัตรรัฐบาล: {category: bond, issuer_type: thai_government, listed: "yes"}
          พันธบัตรหน่วยงานของรัฐ: {category: bond, issuer_type: thai_state_agency, listed: "yes"}
          หุ้นกู้จดทะเบียน: {category: bond, issuer_type: corporate, listed: "yes"}
          หุ้นกู้สถาบันการเงิน: {category: bond, issuer_type: financial, listed: "yes"}
          หุ้นกู้เสนอขายในวงจำกัด: {category: bond, issuer_type: corporate}
          หุ้นกู้สหรัฐ: {category: bond, issuer_type: corporate, issuer_country: US}
          หุ้นสามัญ SET: {category: equity.set}
          หุ้นสามัญ S&P 500: {category: equity.foreign, issuer_country: US, index: S&P 500}
          กองทรัสต์อสังหาริมทรัพย์: {category: equity.thai_reit}
          หน่วยลงทุน: {category: fund}
          เงินฝากประจำ: {category: deposit, issuer_type: financial}
          ทองคำ: {category: commodity}
