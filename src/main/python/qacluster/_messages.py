"""How a fit speaks to a Python program: warnings, notices and progress."""

from __future__ import annotations

import html
import inspect
import logging
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_POLL_SECONDS = 0.25
_LIBRARIES = ("qacluster", "pyspark", "contextlib")

_progress_delay: float | None = 5.0


class QaWarning(UserWarning):
    """Something that does not stop a fit, but that its user should know."""


def show_progress(after: float | None = 5.0) -> None:
    """Has fits show their progress on standard error once they have run for so many seconds.

    With ``None`` they never do.
    """
    global _progress_delay
    _progress_delay = after


def warn(message: str) -> None:
    """Warns in the name of the user's own line, however deep in a pipeline the fit ran."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _LIBRARIES:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, QaWarning, stacklevel=level)


def in_notebook(page: str) -> str:
    """A frame keeps a page's styles from the notebook, and the base keeps its links inside."""
    based = page.replace("<head>", '<head><base href="about:srcdoc">', 1)
    style = "width: 100%; height: 720px; border: 0"
    return (
        f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(based)}"></iframe>'
    )


@contextmanager
def relaying(jvm: Any, spelt: Callable[[str], str] = str) -> Iterator[Any]:
    """Gives a listener for the JVM, and passes on what it hears."""
    events = jvm.qacluster.python.FitEvents(sys.stderr is not None and sys.stderr.isatty())
    ended = threading.Event()
    # The fit stays on the caller's thread, which holds the job group and takes interrupts.
    display = threading.Thread(target=_display, args=(events, ended, _progress_delay), daemon=True)
    display.start()
    try:
        yield events
    finally:
        events.close()
        ended.set()
        display.join()
        for notice in events.notices():
            logging.getLogger("qacluster").info("%s", spelt(notice))
        for message in events.warnings():
            warn(spelt(message))


def _display(events: Any, ended: threading.Event, delay: float | None) -> None:
    last = ended.wait(delay)
    if last and delay != 0:
        return
    while True:
        print(events.takeProgress(), end="", file=sys.stderr, flush=True)
        if last:
            return
        last = ended.wait(_POLL_SECONDS)


@contextmanager
def relaying_from_connect() -> Iterator[None]:
    """PySpark only logs the warnings that a Spark Connect server sends with a model."""
    thread = threading.get_ident()

    def as_warning(record: logging.LogRecord) -> bool:
        ours = record.thread == thread and record.levelno == logging.WARNING
        for line in record.getMessage().splitlines() if ours else ():
            warn(line)
        return not ours

    logger = logging.getLogger("pyspark.ml.util")
    logger.addFilter(as_warning)
    try:
        yield
    finally:
        logger.removeFilter(as_warning)
