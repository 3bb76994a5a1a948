"""The life insurer's quarterly return: its report, its reserves and its analyses."""
