import pytest

from rbcweb.environment import is_demo


@pytest.mark.parametrize(
    ("variables", "has_secret", "expected"),
    [
        ({}, True, True),
        ({}, False, False),
        ({"RBCWEB_DEMO": "1"}, False, True),
        ({"RBCWEB_DEMO": "0"}, True, False),
        ({"RBCWEB_SECRET_KEY": "a real installation's"}, True, False),
    ],
)
def test_a_demos_folder_is_known_unless_the_environment_says_otherwise(
    tmp_path, monkeypatch, variables, has_secret, expected
):
    for name in ("RBCWEB_DEMO", "RBCWEB_SECRET_KEY"):
        monkeypatch.setenv(name, variables.get(name, ""))
    if has_secret:
        (tmp_path / "secret-key").write_text("the demo's")
    assert is_demo(tmp_path) is expected
