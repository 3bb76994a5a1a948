name: curves
description: The investment team's month-end zero curves.
headings: [1Y, 10Y]
dated: {in: column, column: Date, take: quarters}
across: {headings: terms}
tables:
  - table: yield_curves
    columns: {curve: {source: curve}, term_years: {across: years}, rate_pct: {across: cell}}
