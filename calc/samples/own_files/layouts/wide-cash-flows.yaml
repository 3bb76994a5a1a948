name: wide-cash-flows
description: กระแสเงินสดจากระบบคณิตศาสตร์ประกันภัย / The actuarial system's cash flows, with years across the top
titles: ["Net outgo, THB '000"]
unit: thousand
dated: {in: file_name}
across: {headings: years}
tables:
  - table: liability_cash_flows
    columns: {product: Product, year: {across: years}}
    codes:
      - column: Basis
        map:
          P75: {net_75: {across: cell}}
          P75 gross: {gross_75: {across: cell}}
          P95: {net_95: {across: cell}}
          BE: {best_estimate: {across: cell}}
          Expenses: {expenses: {across: cell}}
    total_by: [product, year]
