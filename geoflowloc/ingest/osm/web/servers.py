"""Asking a web server: bounded retries, `Retry-After`, plain errors, and a wait that can be cancelled."""

import time
from collections.abc import Callable
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import TypeVar

import requests

from geoflowloc.support.cores import in_background
from geoflowloc.support.errors import InputError
from geoflowloc.support.progress import Progress, report

USER_AGENT = f"geoflowloc/{version('geoflowloc')} (evacuation planning)"
ATTEMPTS = 4
FIRST_WAIT_S = 5.0
QUOTA_WAIT_S = 30.0
"""Overpass sends no Retry-After, and its operators ask for this much after a 429."""
CONNECT_SECONDS = 30
LONGEST_WAIT_S = 300.0
BUSY = (429, 502, 503, 504)
POLL_S = 0.1

Answer = TypeVar("Answer")


def ask(request: Callable[[], Answer], url: str, stage: str, progress: Progress | None) -> Answer:
    """Make a request, again while the server is busy."""
    attempt = 0
    while True:
        attempt += 1
        try:
            return in_background(request, stage, progress)
        except requests.HTTPError as error:
            assert error.response is not None
            _wait(_pause_after(error.response, url, attempt), progress)
        except (requests.exceptions.ChunkedEncodingError, requests.exceptions.ContentDecodingError):
            raise InputError(f"{url} broke off its reply, so it is partial. Try again.") from None
        except requests.RequestException as error:
            raise InputError(
                f"{url} cannot be reached ({type(error).__name__}). Check the network connection and the "
                "address, or give an OSM file as network.path."
            ) from None


def _pause_after(response: requests.Response, url: str, attempt: int) -> float:
    status = response.status_code
    if status not in BUSY:
        raise InputError(f"{url} refused the request (HTTP {status}). Check the address, or use another server.")
    pause = _retry_after(
        response.headers.get("Retry-After", ""), (QUOTA_WAIT_S if status == 429 else FIRST_WAIT_S) * 2 ** (attempt - 1)
    )
    if attempt == ATTEMPTS or pause > LONGEST_WAIT_S:
        why = f"after {attempt} attempts" if attempt == ATTEMPTS else f"and asks for a pause of {pause:,.0f} s"
        raise InputError(f"{url} is busy (HTTP {status}) {why}. Try later, or use another server.")
    return pause


def _retry_after(header: str, default: float) -> float:
    """The header holds either seconds or a date."""
    try:
        return float(header) if header.strip().isdigit() else parsedate_to_datetime(header).timestamp() - time.time()
    except ValueError:
        return default


def _wait(seconds: float, progress: Progress | None) -> None:
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        report(progress, "Waiting for a busy server", 1 - left / seconds)
        time.sleep(min(left, POLL_S))
