name: zero-curve
description: >-
  Zero-coupon yields of Thai government bonds, in percent: a row for each Date, and terms such as 3M and 10Y across the
  top. Takes the valuation date and the seven quarter-ends before it, from a file whose name has "zero".
file: zero
dated: {in: column, column: Date, take: quarters}
across: {headings: terms}
tables:
  - table: yield_curves
    columns:
      curve: {source: curve}
      term_years: {across: years}
      rate_pct: {across: cell}
