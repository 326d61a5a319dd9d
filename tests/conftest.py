import os
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

import floodlab as fl

settings.register_profile("quick", max_examples=60, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def no_records(monkeypatch, tmp_path):
    """Keep every test from this computer's records."""
    monkeypatch.delenv("FLOODLAB_DATA", raising=False)
    monkeypatch.setenv("FLOODLAB_CACHE", str(tmp_path / "cache"))


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's files, which is not part of the repository."""
    folder = os.environ.get("FLOODLAB_TEST_DATA")
    if not folder:
        pytest.skip("FLOODLAB_TEST_DATA is not set, so the published examples are not at hand")
    return Path(folder).resolve()


@pytest.fixture
def records(shared, monkeypatch):
    monkeypatch.setenv("FLOODLAB_DATA", str(shared / "records"))


@pytest.fixture
def example(shared):
    return lambda name: fl.read(shared / "worked-examples" / f"{name}.csv")


@pytest.fixture
def rng():
    return np.random.default_rng(2024)


@pytest.fixture(scope="session")
def saskatoon():
    return fl.datasets.saskatoon()


@pytest.fixture(scope="session")
def river():
    return fl.datasets.simulated_river()
