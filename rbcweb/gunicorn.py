"""The web server's settings: `gunicorn rbcweb.wsgi --config python:rbcweb.gunicorn`."""

from rbcweb.environment import log_level
from rbcweb.logs import configuration

logconfig_dict = configuration(log_level())

# Taking in or sending a large file can hold a process for minutes, and a restart should let that finish.
timeout = 300
graceful_timeout = 110

# Otherwise gunicorn believes X-Forwarded-Proto from this machine, whatever RBCWEB_PROXIES says.
secure_scheme_headers: dict[str, str] = {}
