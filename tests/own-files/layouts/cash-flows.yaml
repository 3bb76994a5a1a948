name: cash-flows
description: The actuarial system's flows, net of reinsurance, with income positive.
titles: ["THB '000"]
expected: true
unit: thousand
dated: {in: file_name}
across: {headings: calendar_years}
tables:
  - table: liability_cash_flows
    columns: {product: Product, year: {across: years}}
    codes:
      - column: Basis
        map:
          P75: {net_75: {across: cell, times: -1}}
          P95: {net_95: {across: cell, times: -1}}
    total_by: [product, year]
