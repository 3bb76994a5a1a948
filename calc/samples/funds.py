"""What each sort of invented fund holds. Debt has `years` to run."""

_US_SHARES = {"name": "US shares", "category": "equity.foreign", "index": "S&P 500", "issuer_country": "US"}
_DEBENTURES = {"name": "Debentures", "category": "bond", "issuer_type": "corporate", "listed": True}

BALANCED = (
    {"name": "Thai listed shares", "category": "equity.set", "weight_pct": 38.0},
    {**_US_SHARES, "weight_pct": 12.0, "currency": "USD"},
    {"name": "Government bonds", "category": "bond", "weight_pct": 30.0, "issuer_type": "thai_government", "years": 6},
    {**_DEBENTURES, "weight_pct": 15.0, "issue_ratings": "TRIS:A", "years": 3},
    {"name": "Cash", "category": "cash", "weight_pct": 5.0},
)
FEEDER = (
    {"name": "Brightmoor US Equity Master Fund", "category": "fund", "weight_pct": 97.0, "currency": "USD"},
    {"name": "Cash", "category": "cash", "weight_pct": 4.0},
    {"name": "Currency forwards", "category": "derivative", "weight_pct": -0.6},
    {"name": "Payables", "category": "other", "weight_pct": -0.4},
)
MASTER = ({**_US_SHARES, "weight_pct": 98.0}, {"name": "Cash", "category": "cash", "weight_pct": 2.0})
"""Its rows take its currency."""
