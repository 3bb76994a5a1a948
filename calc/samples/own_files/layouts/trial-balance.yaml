name: trial-balance
description: งบทดลอง / The trial balance
unit: baht
dated: {in: file_name}
accounts:
  column: เลขที่บัญชี
  balance: {sum: [{column: เดบิต, if_blank: "0"}, {column: เครดิต, if_blank: "0", times: -1}]}
  balanced: true
  totals:
    - {prefixes: ["1", "13", "18"], table: return, column: total_assets, also: true}
    - {prefixes: ["11"], table: assets, column: value, with: {id: CSH, name: Cash, category: cash, portfolio: Shareholders}}
    - {prefixes: ["121"], table: assets, column: value, agrees_with: [holdings-report]}
    - {prefixes: ["122", "23"], table: assets, column: value, agrees_with: [deal-list]}
    - {prefixes: ["13", "18"], leave_out: นับเฉพาะในสินทรัพย์รวม รายตัวอยู่ใน return.xlsx / Only in total assets since return.xlsx itemises them}
    - {prefixes: ["14"], table: assets, column: value, with: {id: POL, name: Policy loans, category: loan.policy, portfolio: Shareholders}}
    - {prefixes: ["15"], table: assets, column: value, with: {id: HQ, name: Head office, category: property.own_use, portfolio: Shareholders}}
    - {prefixes: ["16"], table: assets, column: value, with: {id: INV, name: "Office building, let", category: property.other, portfolio: Shareholders}}
    - {prefixes: ["17"], table: assets, column: value, with: {id: ACC, name: Accrued interest, category: other.accrued_income, portfolio: Shareholders}}
    - {prefixes: ["19"], table: assets, column: value, with: {id: OTH, name: Prepayments and other assets, category: other, portfolio: Shareholders}}
    - {prefixes: ["21"], leave_out: สำรองประเมินใหม่จากกระแสเงินสด / Reserves are valued from the cash flows}
    - {prefixes: ["23", "29"], table: return, column: other_liabilities, times: -1, also: true}
    - {prefixes: ["29"], leave_out: นับเฉพาะในหนี้สินอื่น / Only in other liabilities}
    - {prefixes: ["31"], table: capital, column: amount, with: {item: ordinary_shares}, times: -1}
    - {prefixes: ["32"], table: capital, column: amount, with: {item: share_premium}, times: -1}
    - {prefixes: ["33", "4", "5"], table: capital, column: amount, with: {item: retained_earnings}, times: -1}
    - {prefixes: ["34"], table: capital, column: amount, with: {item: other_reserves}, times: -1}
    - {prefixes: ["35"], table: capital, column: amount, with: {item: property_revaluation}, times: -1}
