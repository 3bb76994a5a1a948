"""`rbcweb demo`."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

_NOT_ON_WINDOWS = (
    "rbcweb demo: the site does not run on Windows, as its web server and workers need Linux or macOS. Run it under "
    "WSL. The commands calc, stress, template and verify work here."
)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, default=8000, metavar="N", help="on 127.0.0.1 (default: %(default)s)")
    parser.add_argument("--empty", action="store_true", help="give a new demo its companies and people, but no returns")


def run(options: Namespace) -> int:
    if sys.platform == "win32":
        print(_NOT_ON_WINDOWS, file=sys.stderr)
        return 1
    from rbcweb import demo

    return demo.run(options.port, empty=options.empty)


def _port(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) < 2**16):
        raise ArgumentTypeError(f"{text} is not a port from 1 to 65535")
    return int(text)
