"""Rules for the whole test run, notebooks and docstrings included."""

import os

import pytest

import floodlab as fl

os.environ["FLOODLAB_SERVICE"] = "no-service:"  # tests never download
if "FLOODLAB_DATA" in os.environ:  # a notebook runs in its own folder
    os.environ["FLOODLAB_DATA"] = os.path.abspath(os.environ["FLOODLAB_DATA"])


def pytest_collection_modifyitems(items):
    """Skip lesson 10 unless FLOODLAB_DATA holds the records that its outputs came from."""
    checked = fl.published.gauges().query("period == 'inferred'").index
    folder = os.environ.get("FLOODLAB_DATA")
    if not (folder and all(os.path.isfile(f"{folder}/{gauge}.csv") for gauge in checked)):
        for item in items:
            if "10_nottawasaga" in item.nodeid and "stored" not in item.nodeid:
                item.add_marker(pytest.mark.skip("lesson 10's records are not in FLOODLAB_DATA"))


def pytest_sessionfinish(session):
    """With FLOODLAB_NO_SKIPS, a skipped test fails the run."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("FLOODLAB_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nFLOODLAB_NO_SKIPS is set, and tests were skipped.")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
