"""Ask a server, and never wait for long."""

import logging
import os
import queue
import ssl
import threading
import time
import urllib.request

import certifi

from floodlab import __version__
from floodlab.io.limits import MOST_BYTES
from floodlab.io.services.service import Unreachable

PAUSES = (1.0, 3.0)  # seconds before each retry
LONGEST_WAIT = 30.0  # seconds; a server that asks for more is not waited for
#: The Water Survey's usage policy asks a program to name itself.
USER_AGENT = f"floodlab/{__version__} (a workbook of flood frequency analysis)"

# Without a handler its log would be printed: that it cannot draw maps, and each failed page.
logging.getLogger("dataretrieval").addHandler(logging.NullHandler())


def wait(pause: float | None, asked: float | None, advice: str = "") -> None:
    """Pause before a retry, if one is left, for at least as long as a Retry-After has asked."""
    if asked and (asked > LONGEST_WAIT or pause is None):
        span = f"{asked / 60:.0f} minutes" if asked > 120 else f"{asked:.0f} s"
        raise Unreachable(f"the service asks for a wait of {span}. Try again after that{advice}")
    time.sleep(max(pause or 0, asked or 0))


def blame_settings(error: BaseException, *proxies: str) -> None:
    """Raise if the certificates, or one of these proxy variables, explain a failed connection."""
    names = [name for name in ("SSL_CERT_FILE", "SSL_CERT_DIR") if os.environ.get(name)]
    fault = "certificates that are missing, or that do not vouch for the service"
    other = "your network's current certificates"
    if "certificate" not in str(error).lower():
        settings = os.environ.items()
        names = [n for n, to in settings if n.lower() in proxies and to.lower().startswith("socks")]
        fault, other = "a SOCKS proxy, which could not be used", "an http:// proxy"
    if names:
        listed = " and ".join(names)
        raise Unreachable(
            f"the environment names {fault}. Unset {listed}, or give {other} there, and then "
            "start Python again"
        ) from None


def trusted_certificates() -> ssl.SSLContext:
    """Trust the system's certificates, where a campus puts its own, and certifi's too.

    python.org's Python for macOS has none until its user installs them.
    """
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def get(url: str, timeout: float) -> bytes:
    """Return the body at an address, or give up at the timeout.

    urlopen's own timeout does not cover looking up the host, which can hang without a network.
    """
    outcome: queue.Queue[bytes | Exception] = queue.Queue()

    def work() -> None:
        try:
            secure = urllib.request.HTTPSHandler(context=trusted_certificates())
            request = urllib.request.Request(url, headers={"User-Agent": USER_AGENT})
            with urllib.request.build_opener(secure).open(request, timeout=timeout) as reply:
                outcome.put(reply.read(MOST_BYTES))
        except Exception as error:  # raised again below, in the caller's thread
            outcome.put(error)

    threading.Thread(target=work, daemon=True).start()
    try:
        result = outcome.get(timeout=timeout)
    except queue.Empty:
        raise TimeoutError("timed out") from None
    if isinstance(result, Exception):
        raise result
    return result
