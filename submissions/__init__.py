"""The Django side: companies, people, filings, their runs, and the pages that show them."""

import calc  # noqa: F401  (it lets released names be imported where they used to be)
