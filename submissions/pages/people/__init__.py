"""The pages on which admins manage people and companies, and people their own accounts."""
