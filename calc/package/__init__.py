"""The signed package: its layout, how it is written, and how it is checked with no server."""
