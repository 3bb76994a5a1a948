name: product-list
description: แบบประกันและมูลค่าเวนคืน / The actuarial system's products and their cash values
unit: thousand
dated: {in: file_name}
tables:
  - table: liabilities
    columns: {id: Product, cash_value: Cash value (THB '000)}
    codes:
      - column: Line
        map:
          Ordinary: {class: individual}
          Group: {class: group_life}
          PA: {class: accident_health}
