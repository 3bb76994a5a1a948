import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.deployment.stack import ROOT

NEEDED = [*map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"])]
PINS = [*map(Requirement, (ROOT / "constraints.txt").read_text().splitlines())]


@pytest.mark.parametrize("python", ["3.11", "3.15"])
@pytest.mark.parametrize(
    ("system", "machine"), [("linux", "x86_64"), ("darwin", "x86_64"), ("darwin", "arm64"), ("win32", "AMD64")]
)
def test_each_dependency_has_one_pin_that_fits_on_each_platform(system, machine, python):
    platform = {"sys_platform": system, "platform_machine": machine}
    platform |= {"python_version": python, "python_full_version": f"{python}.0"}

    def here(requirements):
        return [each for each in requirements if not each.marker or each.marker.evaluate(platform)]

    for needed in here(NEEDED):
        [[pin]] = [each.specifier for each in here(PINS) if each.name == canonicalize_name(needed.name)]
        assert pin.version in needed.specifier, needed
    assert any(each.name == "polars-runtime-compat" for each in here(PINS)) == (machine != "arm64")
