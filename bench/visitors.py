"""People at their browsers. Import this only once the site is `installed`."""

import re
import time
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPResponse

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.utils.crypto import get_random_string

from bench.results import require
from bench.site import Site
from submissions.models import Appointment, Company, Regulator, Role, User

PATIENCE_SECONDS = 600
_POLL = re.compile(r'hx-get="([^"]+/progress/)" hx-trigger="load delay:(\d+)ms"')


@dataclass(frozen=True)
class Visitor:
    address: str
    session: str

    def get(self, path: str) -> str:
        response, page = self._request("GET", path)
        require(response.status == 200, f"{path} answered {response.status}")
        return page

    def upload(self, workbook: bytes) -> str:
        """The new version's path."""
        form = encode_multipart(BOUNDARY, {"file": SimpleUploadedFile("return.xlsx", workbook)})
        response, _ = self._request("POST", "/upload/", form)
        require(response.status == 302, f"An upload was answered {response.status}")
        return response.headers["Location"]

    def await_result(self, path: str) -> str:
        """Poll as often as the page itself asks to, then load the result."""
        deadline, page = time.monotonic() + PATIENCE_SECONDS, self.get(path)
        while poll := _POLL.search(page):
            require(time.monotonic() < deadline, f"{path} is still being calculated")
            time.sleep(int(poll[2]) / 1000)
            page = self.get(poll[1]) or self.get(path)
        require(f"{path}figures/" in page, f"{path} shows no result")
        return path

    def file(self, workbook: bytes) -> str:
        return self.await_result(self.upload(workbook))

    def _request(self, method: str, path: str, body: bytes | None = None) -> tuple[HTTPResponse, str]:
        token = get_random_string(32)
        headers = {"Cookie": f"sessionid={self.session}; csrftoken={token}", "X-CSRFToken": token}
        with closing(HTTPConnection(self.address, timeout=PATIENCE_SECONDS)) as connection:
            connection.request(method, path, body, headers | ({"Content-Type": MULTIPART_CONTENT} if body else {}))
            response = connection.getresponse()
            return response, response.read().decode()


def new_company() -> Company:
    number = Company.objects.count() + 1
    return Company.objects.create(code=f"B{number}", name_en=f"Insurer {number}", name_th=f"ประกันชีวิต {number}")


def signed_in(site: Site, role: Role, company: Company | None = None) -> Visitor:
    """A new person in that role: at `company`, or else at the regulator."""
    user = User.objects.create_user(f"person{User.objects.count()}@example.com", name=role.value, language="en")
    Appointment.objects.create(user=user, role=role, company=company, regulator="" if company else Regulator.OIC)
    browser = Client()
    browser.force_login(user)
    return Visitor(site.address, str(browser.session.session_key))
