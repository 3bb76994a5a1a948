"""A sample life return as its insurer's own systems would export it, and the layouts that read those files."""
