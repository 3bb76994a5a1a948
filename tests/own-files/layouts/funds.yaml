name: funds
description: What each fund holds, from its manager. The funds are held in portfolio PAR.
dated: {in: file_name}
tables:
  - table: fund_holdings
    columns:
      id: {join: [Fund, Instrument]}
      fund: {join: [{constant: PAR}, Fund]}
      weight_pct: {column: Weight, times: 100}
      maturity_date: Maturity
      issue_ratings: {ratings: {TRIS: TRIS}}
    codes:
      - column: Type
        map:
          Government bond: {category: bond, issuer_type: thai_government}
          Debenture: {category: bond, issuer_type: corporate}
          Listed share: {category: equity.set}
          Cash: {category: cash}
          Other assets/liabilities: {category: other}
