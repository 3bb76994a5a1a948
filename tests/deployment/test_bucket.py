"""How a bucket is spoken to, as seen by a server of our own on loopback."""

import os
import socket
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest
from botocore.exceptions import ReadTimeoutError
from django.core.files.base import ContentFile
from storages.backends.s3 import S3Storage

from rbcweb.environment import file_storage


@pytest.fixture
def bucket_at(monkeypatch):
    for name in [name for name in os.environ if name.startswith("AWS_")]:
        monkeypatch.delenv(name)

    def storage(port, **more):
        variables = {
            "RBCWEB_S3_BUCKET": "returns",
            "AWS_ENDPOINT_URL": f"http://127.0.0.1:{port}",
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_ACCESS_KEY_ID": "dummy",
            "AWS_SECRET_ACCESS_KEY": "dummy",
            "AWS_EC2_METADATA_DISABLED": "true",
            "AWS_CONFIG_FILE": os.devnull,
            "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
            "NO_PROXY": "127.0.0.1",
            "no_proxy": "127.0.0.1",
        }
        for name, value in (variables | more).items():
            monkeypatch.setenv(name, value)
        return S3Storage(**file_storage()["OPTIONS"])

    return storage


def test_a_silent_server_is_given_up_on(bucket_at):
    with socket.create_server(("127.0.0.1", 0)) as silent, pytest.raises(ReadTimeoutError):
        bucket_at(silent.getsockname()[1], RBCWEB_S3_TIMEOUT_SECONDS="0.1").open("uploads/any")


@pytest.mark.parametrize(
    ("variables", "sent"), [({}, False), ({"AWS_REQUEST_CHECKSUM_CALCULATION": "when_supported"}, True)]
)
def test_another_service_gets_checksums_only_if_the_operator_asks(bucket_at, variables, sent):
    headers = []

    class Accepting(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_PUT(self):
            headers.extend(name.lower() for name in self.headers)
            self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response_only(200)
            self.send_header("Content-Length", "0")
            self.send_header("Connection", "close")
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Accepting) as server:
        Thread(target=server.handle_request, daemon=True).start()
        bucket_at(server.server_port, **variables).save("uploads/any", ContentFile(b"figures"))
    assert "authorization" in headers
    assert any("checksum" in name for name in headers) == sent
