"""Check an installed copy of rbcweb: `ENVIRONMENT/bin/python -I tests/check_installed.py`.

It uses only the standard library, so that no test tool can stand in for a dependency that the product forgot.
"""

import importlib.metadata
import os
import platform
import re
import socket
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
import uuid
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

CHECKOUT = Path(__file__).resolve().parents[1]
RBCWEB = Path(sysconfig.get_path("scripts"), "rbcweb")
PATIENCE_SECONDS = 300  # ends a hung check; it is no measure of speed
INSTALLED_UNDER = {"calc": "", "rbcweb": "", "submissions": "", "static": "rbcweb/", "templates": "rbcweb/"}
CATALOGUE = "submissions/locale/th/LC_MESSAGES/django.mo"
MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}


def check_files():
    """Every committed file of the product is installed, with the catalogues compiled into one."""
    listing = subprocess.check_output(["git", "ls-files", "-z", *INSTALLED_UNDER], cwd=CHECKOUT, text=True)
    sources = [name for name in listing.split("\0") if name and not name.endswith(".po")]
    wanted = {INSTALLED_UNDER[name.split("/")[0]] + name for name in sources} | {CATALOGUE}
    missing = wanted - {str(file) for file in importlib.metadata.files("rbcweb")}
    assert not missing, f"Not installed: {sorted(missing)}"
    print(f"All {len(wanted)} files are installed.")


@contextmanager
def demo(folder):
    """The address of the installed `rbcweb demo --empty`, run in `folder` with none of our settings."""
    ours = ("RBCWEB_", "DJANGO_", "PYTHON", "DATABASE_URL", "REDIS_URL")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    environment["RBCWEB_DATA_DIR"] = str(Path(folder, "data"))
    with socket.create_server(("127.0.0.1", 0)) as probe:
        free_port = probe.getsockname()[1]
    command = [RBCWEB, "demo", "--empty", "--port", str(free_port)]
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True) as process:
        watchdog = threading.Timer(PATIENCE_SECONDS, process.terminate)
        watchdog.start()
        try:
            addresses = (found[1] for line in process.stdout if (found := re.search(r"running at (\S+)", line)))
            address = next(addresses, None)
            assert address, "The demo ended without printing its address."
            yield address
        finally:
            watchdog.cancel()
            process.terminate()
            process.stdout.read()  # its children print as they stop


class Visitor:
    """A browser without scripts. An error status raises."""

    def __init__(self, address):
        self.url, self.page, self.language = address, "", "en"
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def fetch(self, link, body=None, headers=()):
        request = Request(urljoin(self.url, link), body, {"Accept-Language": self.language, **dict(headers)})
        return self._opener.open(request, timeout=PATIENCE_SECONDS)

    def visit(self, link, body=None, headers=()):
        with self.fetch(link, body, headers) as response:
            self.url, self.page = response.url, response.read().decode()

    def find(self, pattern):
        found = re.search(pattern, self.page)
        assert found, f"{self.url} has no {pattern}:\n{self.page}"
        return found[1]

    def await_text(self, pattern):
        """Reload until the worker has done its part."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not re.search(pattern, self.page) and "progress/" in self.page and time.monotonic() < deadline:
            time.sleep(0.5)
            self.visit(self.url)
        return self.find(pattern)

    def submit(self, link, **fields):
        self.visit(link, urlencode(fields).encode(), self._csrf())

    def become(self, person):
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())
        self.visit("/")
        self.submit("/demo/become/", email=f"{person}@example.com")

    def export(self, filing, what, language="th"):
        """The file that asking for it adds to the downloads."""
        self.visit(f"{filing}downloads/")
        earlier = re.findall(r'href="/exports/([^"]+)/file/"', self.page)
        self.submit("", what=what, language=language)
        return self.fetch(self.await_text(rf'href="(/exports/(?!{"|".join(earlier) or "/"})[^"]+/file/)"')).read()

    def upload(self, name, content):
        boundary = uuid.uuid4().hex
        head = f'--{boundary}\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        body = head.encode() + content + f"\r\n--{boundary}--\r\n".encode()
        self.visit(self.url, body, self._csrf() | {"Content-Type": f"multipart/form-data; boundary={boundary}"})

    def _csrf(self):
        return {"X-CSRFToken": self.find(r'name="csrfmiddlewaretoken" value="(\w+)"')}


def check_styles(visitor):
    """Whatever the sign-in page and the API's reference load is served, down to the stylesheets' fonts."""
    links = set()
    for page in ("/api/v1/docs/", "/"):
        visitor.visit(page)
        links.update(re.findall(r'(?:href|src)="(/static/[^"]+)"', visitor.page))
    for sheet in [link for link in links if link.startswith("/static/css/")]:
        text = visitor.fetch(sheet).read().decode()
        links.update(urljoin(sheet, link) for link in re.findall(r'url\("(?!data:)([^"]+)"\)', text))
    for needed in ("base.css", "htmx", "Sarabun", "swagger-ui"):
        assert any(needed in link for link in links), f"No page loads {needed}."
    for link in links:
        with visitor.fetch(link) as response:
            assert response.read(), f"{link} is empty."
            served = response.headers.get_content_type()
            assert served == MEDIA_TYPES.get(Path(link).suffix, served), f"{link} is served as {served}."
    print(f"All {len(links)} stylesheets, scripts, fonts and pictures are served.")


def check_languages(visitor):
    """The link that skips to the content has our own words, so Django's catalogue cannot supply them."""
    for visitor.language, words in (("th", "[ก-๛ ]+"), ("en", "Skip to the content")):
        visitor.visit("/")
        visitor.find(f'href="#main">({words})<')
    print("The pages are in Thai and English.")


def check_return(visitor):
    """The filled example is uploaded, calculated, exported in Thai, approved, signed and packaged."""
    visitor.become("preparer")
    visitor.visit("/upload/")
    visitor.upload("example.xlsx", visitor.fetch("/workbooks/life/example/").read())
    ratio, filing = visitor.await_text(r'/figures/car_pct/"[^>]*>\s*([\d,.]+)'), visitor.url
    pdf = visitor.export(filing, "report")
    assert pdf.startswith(b"%PDF-"), "The report is no PDF."
    assert b"Sarabun" in pdf, "The report lacks its Thai font."
    assert b"xl/workbook.xml" in visitor.export(filing, "audit"), "The audit workbook is no workbook."
    print(f"The example's ratio is {ratio}%, and its report is a PDF of {len(pdf):,} bytes.")
    visitor.submit(f"{filing}send/")
    for person, page, step in (("compliance", "review/", "approve/"), ("ceo", "sign/", "sign/")):
        visitor.become(person)
        visitor.visit(filing + page)
        visitor.submit(filing + step, seen=visitor.find(r'name="seen" value="(\w+)"'))
    check_package(visitor.export(filing, "package"), visitor.fetch("/signing-keys.pem").read())


def check_package(package, keys):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "package.zip").write_bytes(package)
        Path(folder, "keys.pem").write_bytes(keys)
        command = [RBCWEB, "verify", "package.zip", "--key", "keys.pem"]
        verified = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert verified.returncode == 0, verified.stdout + verified.stderr
    print("Its signed package verifies.")


def check_queue_count():
    """The sweep waits while the embedded broker holds messages, so one that was delivered must not be counted."""
    script = """
from kombu import Connection
with Connection("sqla+sqlite:///broker.sqlite3") as broker, broker.SimpleQueue("jobs", no_ack=True) as queue:
    queue.put("first"), queue.put("second"), queue.get()
    assert queue.qsize() == 1, "A delivered message is still counted."
"""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-I", "-c", script], cwd=folder, check=True)
    print("The embedded broker counts its queue.")


def check_polars():
    """Where NumPy finds no AVX2, the build of Polars that needs it is not loaded."""
    if platform.machine() == "x86_64":
        script = "import sys, rbcweb, polars; assert '_polars_runtime_compat' in sys.modules"
        older = {"NPY_DISABLE_CPU_FEATURES": "X86_V3 AVX2"}
        subprocess.run([sys.executable, "-I", "-c", script], env=older, check=True)
        print("Polars runs without AVX2.")


if __name__ == "__main__":
    check_files()
    check_queue_count()
    check_polars()
    with tempfile.TemporaryDirectory() as folder, demo(folder) as address:
        for check in (check_styles, check_languages, check_return):
            check(Visitor(address))
