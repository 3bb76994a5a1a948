name: deals
description: Treasury's derivatives. A row is one deal with a bank, and both its legs.
expected: true
unit: baht
dated: {in: file_name}
tables:
  - table: assets
    columns:
      id: Deal No
      value: MTM (THB)
      issuer: Counterparty
      issuer_type: {constant: financial}
      issuer_ratings: {ratings: {FITCH_TH: Fitch (tha)}}
      maturity_date: End Date
    codes:
      - column: Product
        map: {CCS: {category: derivative}, FXFWD: {category: derivative}}
  - table: legs
    columns:
      asset: Deal No
      side: {constant: pay}
      currency: Pay Ccy
      notional: Pay Notional (THB)
      coupon_pct: {column: Pay Rate, times: 100}
      maturity_date: End Date
    codes:
      - column: Freq
        map: {S: {coupon_frequency: "2"}}
  - table: legs
    columns:
      asset: Deal No
      side: {constant: receive}
      currency: Rec Ccy
      notional: Rec Notional (THB)
      coupon_pct: {column: Rec Rate, times: 100}
      maturity_date: End Date
    codes:
      - column: Freq
        map: {S: {coupon_frequency: "2"}}
