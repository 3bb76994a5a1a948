"""The Django side: companies, people, filings, their runs, and the pages that show them."""
