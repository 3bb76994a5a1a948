"""Settings, routes, Celery and the command line: what wires the product together."""

import calc  # noqa: F401  (it lets released names be imported where they used to be)
from rbcweb.processor import choose_polars_runtime

choose_polars_runtime()
