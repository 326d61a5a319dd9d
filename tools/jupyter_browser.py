"""Run JupyterLab on this machine and drive it with Chromium, for tests and benchmarks."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

PICTURES = ".jp-NotebookPanel:not(.lm-mod-hidden) img.widget-image"
_QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
_OPTIONS = [
    "--no-browser",
    "--ip=127.0.0.1",
    "--expose-app-in-browser",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
]
_SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # so that every cell is on the page
    "apputils-extension/notification": {"fetchNews": "false"},
}


@contextmanager
def chromium(width: int = 1300) -> Iterator[Page]:
    """Yield an empty page, which is this many pixels wide."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        raise SystemExit("This needs Chromium on the PATH. On Debian: apt-get install chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=_QUIET)
        page = browser.new_page(viewport={"width": width, "height": 1000})
        page.set_default_timeout(120_000)
        yield page


@contextmanager
def jupyterlab(folder: Path) -> Iterator[tuple[Page, str]]:
    """Start `floodlab lab` on a folder. Yield a page and the address of its files."""
    with tempfile.TemporaryDirectory() as home, chromium() as page:
        for plugin, values in _SETTINGS.items():
            path = Path(home, "lab/user-settings/@jupyterlab", f"{plugin}.jupyterlab-settings")
            path.parent.mkdir(parents=True)
            path.write_text(json.dumps(values))
        token = secrets.token_hex()
        places = {f"JUPYTER_{name}_DIR": home for name in ("CONFIG", "DATA", "RUNTIME")}
        places["XDG_DATA_HOME"] = home  # a deleted file goes to the trash there
        command = [sys.executable, "-m", "floodlab", "lab", str(folder), "--", *_OPTIONS]
        environment = {**os.environ, **places, "JUPYTER_TOKEN": token}
        log = Path(home, "log")
        with (
            log.open("wb") as output,
            subprocess.Popen(command, env=environment, stdout=output, stderr=output) as server,
        ):
            try:
                while not (
                    found := [p for p in Path(home).glob("jpserver-*.json") if p.stat().st_size]
                ):
                    if server.poll() is not None:
                        raise RuntimeError(log.read_text())
                    time.sleep(0.3)
                time.sleep(1)
                address = json.loads(found[0].read_text())["url"]
                page.goto(f"{address}api/status?token={token}")
                yield page, f"{address}lab/tree/{{}}?reset&token={token}"
            finally:
                server.terminate()


_PANEL = "window.jupyterapp.shell.currentWidget"


def open_notebook(page: Page, address: str, name: str) -> None:
    """Open a notebook, and wait for its kernel."""
    page.goto(address.format(name))
    wait_for_kernel(page, name)


def wait_for_kernel(page: Page, name: str) -> None:
    """Wait until this notebook is in front, and its kernel is idle."""
    page.wait_for_function(
        f"name => window.jupyterapp && {_PANEL}?.context?.path == name"
        f" && {_PANEL}.sessionContext.session?.kernel?.status == 'idle'",
        arg=name,
    )


def run_all(page: Page) -> None:
    """Run every cell, as the Run menu does."""
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")


def close_notebook(page: Page) -> None:
    """Save the notebook, and stop its kernel."""
    page.evaluate(f"{_PANEL}.context.save()")
    page.evaluate(f"{_PANEL}.sessionContext.shutdown()")
