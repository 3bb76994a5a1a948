"""Each return's schema, declared once, and the one reader."""
