"""A program that calls the API."""

from django.test import Client

from submissions.models import Scope
from submissions.support.tokens import issue

ROOT = "/api/v1/"


class Caller:
    def __init__(self, user, scope=Scope.WRITE, **options):
        self.secret = issue(actor=user, owner=user, name="a test", scope=scope, **options)
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.secret}"})

    def get(self, path, **query):
        return self.client.get(ROOT + path, query)

    def post(self, path, body="", **fields):
        return self.client.post(ROOT + path, fields or body, content_type="application/json")

    def upload(self, file, **fields):
        return self.client.post(ROOT + "filings/", {"file": file, **fields})


def failure(response):
    """The status and code of an error, which must have the one shape."""
    error = response.json()
    assert set(error) == {"code", "detail", "fields"}
    assert error["detail"]
    return response.status_code, error["code"]
