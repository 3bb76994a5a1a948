"""Talking to the broker. It is soon given up on when dead or silent, since a person may be waiting."""

import logging
from typing import Any

from celery import current_app, signature
from kombu import Connection

log = logging.getLogger(__name__)

PATIENCE_SECONDS = 2


def offer(task: str, argument: str) -> bool:
    """Whether the broker took the message."""
    try:
        with _connection() as broker:
            signature(task, args=[argument], options={"connection": broker}).apply_async()
    except Exception as problem:  # each transport has errors of its own, and none may lose the user's work
        log.warning("The broker did not take %s(%s), which waits for the sweep: %r", task, argument, problem)
        return False
    return True


def has_backlog() -> bool:
    """Whether the broker is known to hold messages that no worker has taken."""
    return bool(backlog())


def backlog() -> int | None:
    """How many messages no worker has taken, or None if the broker does not answer."""
    try:
        with _connection() as broker:
            queue = current_app.amqp.queues[current_app.conf.task_default_queue].bind(broker.default_channel)
            declared: Any = queue.queue_declare()
            return int(declared.message_count)
    except Exception as problem:
        log.warning("The broker cannot be reached: %r", problem)
        return None


def _connection() -> Connection:
    limits: dict[str, Any] = (
        {"connect_args": {"timeout": PATIENCE_SECONDS}}
        if current_app.conf.broker_url.startswith("sqla+")
        else {"socket_timeout": PATIENCE_SECONDS, "socket_connect_timeout": PATIENCE_SECONDS}
    )
    return current_app.connection_for_write(transport_options={"max_retries": 0, **limits})
