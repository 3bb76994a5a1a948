name: fund-holdings
description: สินทรัพย์ของแต่ละกองทุน / What each fund holds, in a file from its manager
dated: {in: file_name}
control: Weight
tables:
  - table: fund_holdings
    columns:
      id: {join: [Fund, Line], with: /}
      fund: Fund
      name: Instrument
      weight_pct: {column: Weight, times: 100}
      currency: Ccy
      maturity_date: Maturity
      issue_ratings: {ratings: {TRIS: TRIS}}
    codes:
      - column: Type
        map:
          SET share: {category: equity.set}
          S&P 500 share: {category: equity.foreign, issuer_country: US, index: S&P 500}
          Government bond: {category: bond, issuer_type: thai_government}
          Debenture: {category: bond, issuer_type: corporate, listed: "yes"}
          Master fund: {category: fund}
          Forward: {category: derivative}
          Cash: {category: cash}
          Other assets/liabilities: {category: other}
