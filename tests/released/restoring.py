"""A release's backup, restored by today's code."""

import subprocess
from pathlib import Path

from tests.browser.harness import RBCWEB, demo_environment


def restore_and_run(backup, function, folder):
    """`function` is one of `opening`'s. It writes its files in `folder`."""
    command = f"from tests.released.opening import {function}; {function}()"
    with demo_environment(folder) as environment:
        environment |= {"RBCWEB_DEMO": "1", "PYTHONPATH": str(Path(__file__).parents[2])}
        for arguments in (["restore", backup], ["shell", "--no-imports", "--command", command]):
            done = subprocess.run([RBCWEB, *arguments], env=environment, cwd=folder, capture_output=True, text=True)
            assert done.returncode == 0, done.stdout + done.stderr
