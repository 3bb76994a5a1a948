"""The child process. It does one piece of work at a time for its parent, and never loads Django."""

import os
import signal
import sys
import threading
import traceback
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from calc.findings import InvalidReturn
from calc.kinds import read_filed
from calc.layouts import Layout
from calc.tables.data import Return
from calc.tables.parsing.report import Report
from calc.tables.parsing.sources import on_place
from calc.tables.reader import PartlyRead

Parcel = tuple[str, dict[str, Any], dict[str, Any]]


def read_into(folder: Path, path: Path, name: str, layouts: Sequence[Layout] = ()) -> Parcel:
    """Leave each table in `folder` as Arrow IPC. Returns the kind, each table's place, and the rest of the return."""
    return _leave_in(folder, read_filed(path, name=name, layouts=layouts))


def read_partly_into(
    folder: Path, path: Path, name: str, layouts: Sequence[Layout] = ()
) -> tuple[Parcel, Report | None]:
    """As `read_into`. A file with bad cells is left there too, and comes with the report on them."""
    try:
        return read_into(folder, path, name, layouts), None
    except PartlyRead as refusal:
        return _leave_in(folder, refusal.ret), refusal.report


def _leave_in(folder: Path, ret: Return) -> Parcel:
    for table_name, table in ret.tables.items():
        table.rows.write_ipc(folder / table_name)
    places = {
        name: (table.sheet, dict(table.letters), dict(table.blank_rows), table.origins)
        for name, table in ret.tables.items()
    }
    rest = {key: value for key, value in vars(ret).items() if key not in ("schema", "tables")}
    return ret.schema.name, places, rest


def serve(parent: Connection) -> None:
    # A worker that is told to stop first finishes its job, and needs this process for that.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.SIG_IGN)
    with suppress(OSError):  # if the machine runs out before the cap is reached, Linux should pick this process
        Path("/proc/self/oom_score_adj").write_text("1000")
    requests: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=[parent, requests], daemon=True).start()
    on_place.set(lambda place: parent.send(("place", place)))
    while True:
        parent.send(_outcome(*requests.get()))


def _listen(parent: Connection, requests: SimpleQueue[Any]) -> None:
    """However the parent dies its end closes, and this process then ends, even in the middle of a file."""
    try:
        while True:
            requests.put(parent.recv())
    except (EOFError, OSError):
        os._exit(0)
    except BaseException:
        traceback.print_exc()
        os._exit(1)


def _outcome(work: Any, arguments: tuple[Any, ...]) -> tuple[str, Any]:
    try:
        return "done", work(*arguments)
    except InvalidReturn as refusal:
        return "invalid", refusal.findings
    except MemoryError:
        return "exhausted", None
    except RecursionError:
        return "aborted", traceback.format_exc(limit=5)
    except Exception:
        return "crashed", traceback.format_exc()
    except BaseException:  # a panic in a parser that is written in Rust
        return "aborted", traceback.format_exc()


if __name__ == "__main__":
    serve(Connection(int(sys.argv[1])))
