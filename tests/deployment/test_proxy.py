"""The manual's nginx example in front of gunicorn, with only its ports and its certificate changed."""

import hashlib
import json
import os
import re
import socket
import ssl
import subprocess
import sys
from contextlib import ExitStack, closing, suppress
from http.client import HTTPConnection, HTTPSConnection
from urllib.parse import urlencode

import pytest
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from submissions.middleware import LIMITS
from submissions.storage.sizes import ATTACHMENT
from tests.browser.harness import PATIENCE_SECONDS, demo_environment, find_program, free_port, wait_until
from tests.deployment.certificate import write_certificate
from tests.deployment.stack import ROOT
from tests.faults.servers import Process
from tests.submissions.world import life_file

pytestmark = pytest.mark.slow

MB = 2**20
AROUND_THE_EXAMPLE = """
daemon off; master_process off; pid nginx.pid; events {}
http {
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path f; uwsgi_temp_path u; scgi_temp_path s;
    include example.conf;
}
"""


class Site:
    """It has no worker, so an upload stays as it was taken in."""

    def __init__(self, folder, stack):
        self.folder, self.port, self.web_port = folder, free_port(), free_port()
        self.url, self.certificate = f"https://127.0.0.1:{self.port}", write_certificate(folder)
        nginx = [find_program("nginx", "/usr/sbin/nginx"), "-p", folder, "-c", "nginx.conf", "-e", "stderr"]
        environment = stack.enter_context(demo_environment(folder)) | {
            "PYTHONPATH": str(ROOT),
            "DJANGO_SETTINGS_MODULE": "rbcweb.settings",
            "RBCWEB_SECRET_KEY": os.urandom(32).hex(),
            "RBCWEB_HOSTS": "rbc.example.com, 127.0.0.1",
            "RBCWEB_URL": self.url,
            "RBCWEB_PROXIES": "1",
        }
        seeded = subprocess.check_output([sys.executable, "-m", "tests.faults.seed"], env=environment, text=True)
        self.token = {"Authorization": f"Bearer {seeded.split()[0]}"}
        self._configure_nginx()
        web = f"gunicorn rbcweb.wsgi -c python:rbcweb.gunicorn -b 127.0.0.1:{self.web_port} --threads 2"
        for name, command in (("web", [sys.executable, "-m", *web.split(), "--no-control-socket"]), ("nginx", nginx)):
            server = Process(command, folder / f"{name}.log", env=environment, cwd=folder)
            stack.callback(server.kill)
            server.start()
        wait_until(self._answers, lambda: "".join(log.read_text() for log in folder.glob("*.log")))

    def _configure_nginx(self):
        example = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/operations.md").read_text("utf-8"), re.DOTALL)[1]
        example = example.replace("listen 443", f"listen 127.0.0.1:{self.port}").replace(":8000", f":{self.web_port}")
        (self.folder / "example.conf").write_text(re.sub(r"/etc/ssl/[^;]+", str(self.certificate), example))
        (self.folder / "nginx.conf").write_text(AROUND_THE_EXAMPLE)

    def _answers(self):
        with suppress(ConnectionError):
            return self.ask("GET", "/healthz")[0].status == 200

    def connect(self, direct=False):
        if direct:
            return closing(HTTPConnection("127.0.0.1", self.web_port, timeout=PATIENCE_SECONDS))
        trust = ssl.create_default_context(cafile=self.certificate)
        return closing(HTTPSConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS, context=trust))

    def ask(self, method, path, body=None, headers=(), direct=False):
        """A body that is an iterator goes in chunks. `direct` goes as from a proxy that does not gather them."""
        with self.connect(direct) as connection:
            forwarded = {"X-Forwarded-Proto": "https"} if direct else {}
            connection.request(method, path, body, self.token | forwarded | dict(headers))
            response = connection.getresponse()
            return response, response.read()

    def upload(self, body, path="/api/v1/filings/", **options):
        return self.ask("POST", path, body, {"Content-Type": MULTIPART_CONTENT}, **options)

    def count(self):
        return json.loads(self.ask("GET", "/api/v1/filings/?all=true")[1])["count"]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with ExitStack() as stack:
        yield Site(tmp_path_factory.mktemp("proxy"), stack)


def a_return():
    file = life_file()
    return file.file.getvalue(), encode_multipart(BOUNDARY, {"file": file})


def test_addresses_keep_the_port_and_a_form_passes_the_origin_check(site):
    response, body = site.upload(a_return()[1])
    assert response.headers["Location"] == f"{site.url}/api/v1/filings/{json.loads(body)['id']}/"
    response, page = site.ask("GET", "/accounts/login/")
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page.decode())[1]
    form = urlencode({"csrfmiddlewaretoken": token, "login": "nobody@example.com", "password": "wrong"})
    headers = {"Origin": site.url, "Cookie": response.headers["Set-Cookie"].partition(";")[0]}
    headers["Content-Type"] = "application/x-www-form-urlencoded"
    assert b"the password is wrong" in site.ask("POST", "/accounts/login/", form, headers)[1]


@pytest.mark.parametrize(("beyond", "status"), [(3 * MB, b"100"), (1000 * MB, b"413")])
def test_nginx_lets_in_the_largest_request_that_the_site_takes(site, beyond, status):
    size = max(limit.size * limit.files for limit in (ATTACHMENT, *LIMITS.values())) + beyond
    with site.connect() as connection:
        connection.request("POST", "/upload/", headers={"Content-Length": size, "Expect": "100-continue"})
        assert connection.sock.recv(100).split()[1] == status


@pytest.mark.parametrize("direct", [False, True])
def test_an_upload_in_chunks_is_kept_whole(site, direct):
    file, body = a_return()
    response, answer = site.upload(iter([body[:100], body[100:]]), direct=direct)
    assert response.status == 201, answer
    kept = site.ask("GET", f"/api/v1/filings/{json.loads(answer)['id']}/file/")[1]
    assert hashlib.sha256(kept).digest() == hashlib.sha256(file).digest()


def test_json_in_chunks_is_read_and_has_the_same_limit(site):
    route = f"/api/v1/filings/{json.loads(site.upload(a_return()[1])[1])['id']}/exports/"
    for chunks, said in (([b'{"what": ', b'"poem"}'], b"poem"), ([b" " * MB, b" " * MB, b"{}"], b"larger than 2 MB")):
        response, answer = site.ask("POST", route, iter(chunks), {"Content-Type": "application/json"}, direct=True)
        assert (response.status, said in answer) == (400, True), answer


def test_chunks_past_the_limit_or_cut_short_are_told_so_and_leave_nothing(site):
    before, body = site.count(), a_return()[1]
    response, answer = site.upload(iter([body[:200], *[bytes(MB)] * 120]), direct=True)
    assert (response.status, json.loads(answer)["code"]) == (413, "too_large")
    with site.connect(direct=True) as connection:
        headers = {"Content-Type": MULTIPART_CONTENT, "Transfer-Encoding": "chunked", "X-Forwarded-Proto": "https"}
        connection.request("POST", "/api/v1/filings/", b"%x\r\n%s" % (len(body), body[:-50]), site.token | headers)
        connection.sock.shutdown(socket.SHUT_WR)
        response = connection.getresponse()
        assert (response.status, b"could not be read to its end" in response.read()) == (400, True)
    assert site.count() == before


@pytest.mark.parametrize("direct", [False, True])
def test_a_large_upload_without_the_slash_hears_where_to_go(site, direct):
    response, _ = site.upload(bytes(20 * MB), "/api/v1/filings", direct=direct)
    assert (response.status, response.headers["Location"]) == (308, "/api/v1/filings/")
