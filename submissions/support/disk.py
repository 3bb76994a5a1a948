"""Telling a full disk from other faults, under whichever exceptions it arrives."""

import errno
import sqlite3

_POSTGRESQL_FULL = "53100"
# SQLite gives the second when it has no room for the index of its log, and then cannot even read.
_SQLITE_FULL = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_SHMSIZE)


def is_full(problem: BaseException | None) -> bool:
    """Whether this, or an exception that led to it, is for lack of room."""
    return problem is not None and (_says_full(problem) or is_full(problem.__cause__ or problem.__context__))


def _says_full(problem: BaseException) -> bool:
    if isinstance(problem, OSError):
        # `tempfile` chooses its folder by writing in each, and hides why it could not.
        return problem.errno in (errno.ENOSPC, errno.EDQUOT) or "No usable temporary directory" in str(problem)
    return (
        getattr(problem, "sqlite_errorcode", None) in _SQLITE_FULL
        or getattr(problem, "pgcode", None) == _POSTGRESQL_FULL
    )
