name: deal-list
description: สัญญาอนุพันธ์ของฝ่ายบริหารเงิน / The treasury's derivatives, each with both its legs
unit: baht
dated: {in: file_name}
tables:
  - table: assets
    columns:
      id: Deal No
      portfolio: Book
      name: {join: [Counterparty, Product], with: " "}
      category: {constant: derivative}
      value: MTM (THB)
      issuer: Counterparty
      issuer_type: {constant: financial}
      issuer_ratings: {ratings: {TRIS: TRIS}}
      maturity_date: End Date
  - table: legs
    columns:
      asset: Deal No
      side: {constant: pay}
      currency: Pay Ccy
      notional: Pay Notional (THB)
      value: Pay PV (THB)
      coupon_pct: {column: Pay Rate, times: 100}
      maturity_date: End Date
  - table: legs
    columns:
      asset: Deal No
      side: {constant: receive}
      currency: Rec Ccy
      notional: Rec Notional (THB)
      value: Rec PV (THB)
      coupon_pct: {column: Rec Rate, times: 100}
      maturity_date: End Date
