name: ledger
description: The trial balance.
expected: true
unit: baht
dated: {in: file_name}
accounts:
  column: รหัสบัญชี
  balance: {sum: [{column: เดบิต, if_blank: "0"}, {column: เครดิต, if_blank: "0", times: -1}]}
  balanced: true
  totals:
    - {prefixes: ["1"], table: return, column: total_assets, also: true}
    - {prefixes: ["11"], table: assets, column: value, with: {id: cash, category: cash}}
    - {prefixes: ["12"], table: assets, column: value, agrees_with: [custodian, deals]}
    - {prefixes: ["14"], table: assets, column: value, with: {id: policy loans, category: loan.policy}}
    - {prefixes: ["19"], table: assets, column: value, with: {id: other, category: other}}
    - {prefixes: ["21"], table: return, column: reserves_in_capital, times: -1}
    - {prefixes: ["22", "29"], table: return, column: other_liabilities, times: -1}
    - {prefixes: ["31"], table: capital, column: amount, with: {item: ordinary_shares}, times: -1}
    - {prefixes: ["32"], table: capital, column: amount, with: {item: share_premium}, times: -1}
    - {prefixes: ["33", "4", "5"], table: capital, column: amount, with: {item: retained_earnings}, times: -1}
    - {prefixes: ["34"], table: capital, column: amount, with: {item: investment_revaluation}, times: -1}
