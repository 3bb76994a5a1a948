name: curve-history
description: เส้นอัตราผลตอบแทนรายเดือน / Month-end zero curves
dated: {in: column, column: Curve date, take: quarters}
across: {headings: terms}
tables:
  - table: yield_curves
    columns: {curve: {source: curve}, term_years: {across: years}, rate_pct: {across: cell}}
