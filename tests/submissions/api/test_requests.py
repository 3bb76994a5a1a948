"""Nothing that a request carries is dropped in silence."""

import re
import uuid

from django.test import Client

from submissions.models import Version
from tests.released.interface import names
from tests.submissions.api.caller import ROOT, failure
from tests.submissions.world import life_file


def routes():
    for name in names():
        if name.startswith(f"route {ROOT}") and name.endswith("/"):
            yield re.sub(r"<(\w+).*?>", lambda part: str(uuid.uuid4()) if part[1] == "uuid" else "1", name.split()[1])


def test_no_route_turns_a_post_into_a_get(db, client, settings):
    assert f"{ROOT}filings/" in routes()
    for route in routes():
        answer = client.post(f"{route[:-1]}?a=1")
        assert (answer.status_code, answer["Location"]) == (308, f"{route}?a=1")
    assert client.get(f"{ROOT}filings").status_code == 301
    settings.SECURE_SSL_REDIRECT = True
    answer = Client().post(f"{ROOT}filings/")
    assert (answer.status_code, answer["Location"]) == (308, f"https://testserver{ROOT}filings/")


def test_a_file_under_another_name_is_refused_by_the_api_and_the_page(world, api, browse):
    def two_files():
        return {"file": life_file(), "policies": life_file()}

    answer = api(world.preparer).client.post(f"{ROOT}filings/", two_files())
    assert failure(answer) == (400, "invalid")
    [said] = answer.json()["fields"]["file"]
    assert said.startswith("A file was sent as “policies”, so none was kept.")
    assert said in browse(world.preparer).post("/upload/", two_files()).text
    assert not Version.unscoped.exists()


def test_chunks_that_the_web_server_does_not_decode_are_not_taken_for_no_file(world, api):
    client = api(world.preparer).client
    answer = client.post(f"{ROOT}filings/", {"file": life_file()}, headers={"Transfer-Encoding": "chunked"})
    assert failure(answer) == (400, "invalid")
    assert "with a Content-Length" in answer.json()["detail"]
