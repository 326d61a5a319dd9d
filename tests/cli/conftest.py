import errno
import os
from contextlib import contextmanager
from pathlib import Path

import pytest

from floodlab.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch, saskatoon, river):
    monkeypatch.chdir(tmp_path)
    saskatoon.to_frame().to_csv("peaks.csv", index=False)
    river.flow.between(1961, 1980).to_frame().to_csv("daily.csv", index=False)

    def run(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def held_open(monkeypatch):
    """Keep a file from being renamed or replaced, as Excel does. On Windows, any opening does."""

    @contextmanager
    def held_open(path):
        def guarded(move):
            def unless_held(*names):
                if Path(path).resolve() in [Path(name).resolve() for name in names]:
                    raise PermissionError(errno.EACCES, "It is being used by another process")
                return move(*names)

            return unless_held

        with open(path), monkeypatch.context() as patch:
            for name in ("rename", "replace") if os.name != "nt" else ():
                patch.setattr(os, name, guarded(getattr(os, name)))
            yield

    return held_open
