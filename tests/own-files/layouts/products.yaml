name: products
description: The actuarial system's products, with their cash values.
expected: true
unit: thousand
dated: {in: file_name}
control: CSV (THB '000)
tables:
  - table: liabilities
    columns: {id: Product, cash_value: CSV (THB '000)}
    codes:
      - column: Line
        map: {Ordinary: {class: individual}}
