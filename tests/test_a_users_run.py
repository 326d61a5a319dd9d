"""The test command as a user meets it, with neither other people's files nor any records."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAPERS, LESSON_10 = "reproduce_the_papers", "10_nottawasaga_from_the_gauge"
COUNTING_LOOPS = """
import asyncio, sys, pytest
loops, create = [], asyncio.BaseEventLoop.__init__
asyncio.BaseEventLoop.__init__ = lambda loop: loops.append(loop) or create(loop)
status = pytest.main(sys.argv[1:])
print("Open loops:", sum(not loop.is_closed() for loop in loops))
sys.exit(status)
"""


def closing_lines(*arguments):
    """Run pytest on the two notebooks that use records, and return what follows its progress."""
    theirs = ("FLOODLAB_TEST_DATA", "FLOODLAB_NO_SKIPS")
    settings = {name: value for name, value in os.environ.items() if name not in theirs}
    notebooks = [f"notebooks/{name}.ipynb" for name in (PAPERS, LESSON_10)]
    command = [sys.executable, "-c", COUNTING_LOOPS, "-q", *notebooks, *arguments]
    done = subprocess.run(command, cwd=ROOT, env=settings, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    return done.stdout.rpartition("[100%]")[2].strip().splitlines()


@pytest.mark.slow
def test_the_skips_take_two_lines_and_no_event_loop_is_left_open():
    skips, remedy, totals, loops = closing_lines("tests/fitting/test_kansas.py")
    assert skips.startswith("We skipped") and "FLOODLAB" not in skips + remedy
    assert "lesson 10" in remedy and "--records" in remedy
    assert " passed" in totals and loops == "Open loops: 0"


@pytest.mark.slow
def test_the_remedy_checks_lesson_10_from_the_cache(shared, tmp_path):
    shutil.copytree(shared / "records", tmp_path / "cache", copy_function=shutil.copyfile)
    totals, _ = closing_lines("--records")
    assert " passed" in totals and "skipped" not in totals
