"""The API's Idempotency-Key."""

from django.utils import timezone

from submissions.models import Comment, Token, Version
from tests.submissions.api.caller import ROOT, Caller, failure
from tests.submissions.world import life_file


def post(caller, path, body, key, **options):
    return caller.client.post(ROOT + path, body, headers={"Idempotency-Key": key}, **options)


def test_an_upload_with_a_key_is_made_once_for_as_long_as_its_token_lives(world):
    caller, file = Caller(world.preparer), life_file()

    def upload(key, by=caller):
        file.seek(0)
        return post(by, "filings/", {"file": file}, key)

    first, second = upload("one"), upload("one")
    assert (second.status_code, second["Location"], second.json()) == (201, first["Location"], first.json())
    assert Version.unscoped.get().state == "calculated"
    assert upload("two").json()["id"] != first.json()["id"]
    assert failure(upload("one", by=Caller(world.regulator))) == (403, "not_permitted")
    Token.objects.update(revoked_at=timezone.now())
    assert failure(upload("one")) == (401, "not_authenticated")


def test_another_body_or_no_key_acts_anew_and_a_bad_body_is_refused_as_ever(world):
    caller, path = Caller(world.preparer), f"filings/{world.upload().pk}/comments/"

    def comment(text, key):
        return post(caller, path, {"figure": "tcr", "text": text}, key, content_type="application/json")

    for text, key in (("A", "one"), ("A", "one"), ("B", "one"), ("C", ""), ("C", "")):
        comment(text, key)
    assert [each.text for each in Comment.objects.all()] == ["A", "B", "C", "C"]
    assert failure(comment("x" * 3 * 2**20, "large")) == (400, "invalid")
    assert failure(post(caller, "filings/", b"x", "torn", content_type="multipart/form-data")) == (400, "invalid")
