"""The product's own settings for a real installation, on throw-away state.

Each pytest process imports this afresh, and so has a data folder and a database of its own.
"""

import os
import secrets
import tempfile

from rbcweb.catalogues import compile_catalogues

_data_dir = tempfile.TemporaryDirectory(prefix="rbcweb-tests-")

os.environ.setdefault("POLARS_MAX_THREADS", "1")  # the tables are small, and xdist has the other cores

for _name in [name for name in os.environ if name.startswith("RBCWEB_")]:
    del os.environ[_name]
os.environ.update(
    RBCWEB_DATA_DIR=_data_dir.name,
    RBCWEB_SECRET_KEY=secrets.token_urlsafe(50),
    RBCWEB_HOSTS="testserver",
    RBCWEB_URL="http://testserver",
)

from rbcweb.settings import *  # noqa: E402, F403
from rbcweb.settings import DATABASES  # noqa: E402

compile_catalogues()

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or each new client would list every static file

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # Threads that share an in-memory database fail on a lock instead of waiting for it.
    DATABASES["default"]["TEST"] = {"NAME": f"{_data_dir.name}/test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"  # it need not survive a power cut
