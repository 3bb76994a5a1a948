"""What the commands need of the machine. No test runs on Windows itself."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from rbcweb.cli import main
from rbcweb.processor import choose_polars_runtime

TESTS = Path(__file__).parents[1]
RELEASED = TESTS / "released" / "1.0.0"

WITHOUT_POSIX = """
import os, signal, sys
for module in "fcntl grp pty pwd resource syslog termios tty".split():
    sys.modules[module] = None
for module, names in (
    (signal, "SIGHUP SIGKILL SIGALRM SIGPIPE SIGCHLD SIGUSR1 alarm setitimer"),
    (os, "fork killpg getuid geteuid setsid chown mkfifo statvfs sched_getaffinity O_NOFOLLOW O_DIRECTORY"),
):
    for name in names.split():
        vars(module).pop(name, None)
from rbcweb.cli import main
sys.exit(main())
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["calc", TESTS / "cases" / "life-rbc2"], "Status: breach"),
        (["stress", TESTS / "cases" / "stress-rbc2", "--json"], '"figures"'),
        (["template", "life", "blank.xlsx"], "blank.xlsx"),
        (["verify", RELEASED / "package.zip", "--key", RELEASED / "signing-keys.pem"], "\nVerified."),
    ],
    ids=["calc", "stress", "template", "verify"],
)
def test_a_command_needs_neither_posix_nor_utf8_by_default(tmp_path, arguments, said):
    """Windows cannot delete a file that is left open, hence the warnings."""
    command = [sys.executable, "-X", "warn_default_encoding", "-W", "always::ResourceWarning", "-c", WITHOUT_POSIX]
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": "cp1252"}
    ran = subprocess.run([*command, *arguments], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
    assert ran.returncode == 0, ran.stderr
    assert said in ran.stdout + ran.stderr
    assert "Warning" not in ran.stderr


def test_the_demo_says_that_it_does_not_run_on_windows(monkeypatch, capsys):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setitem(sys.modules, "rbcweb.demo", None)
    assert main(["demo"]) == 1
    assert "does not run on Windows" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("extensions", "given", "preferred"),
    [
        ({"baseline": ["X86_V2"], "found": ["X86_V3"]}, {}, "32"),
        ({"baseline": ["SSE3"], "found": ["AVX", "FMA3", "AVX2"]}, {}, "32"),
        ({"baseline": ["X86_V2"], "not found": ["X86_V3"]}, {}, None),
        ({"baseline": ["SSE3"], "found": ["AVX", "FMA3"], "not found": ["AVX2"]}, {}, None),
        ({"baseline": ["X86_V2"], "found": ["X86_V3"]}, {"POLARS_PREFER_PKG": "compat"}, "compat"),
    ],
)
def test_polars_leaves_its_compatible_build_only_where_there_is_avx2(monkeypatch, extensions, given, preferred):
    monkeypatch.setattr("numpy.show_config", lambda mode: {"SIMD Extensions": extensions})
    monkeypatch.setattr(os, "environ", dict(given))
    choose_polars_runtime()
    assert os.environ.get("POLARS_PREFER_PKG") == preferred
