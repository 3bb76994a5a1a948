"""Settings, routes, Celery and the command line: what wires the product together."""
