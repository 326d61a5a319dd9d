"""Run each release's own lessons, as students have them, against today's package.

Every number of their stored outputs must come out again under nbval, though the words around it
may have changed. It needs the git history, and FLOODLAB_DATA for lesson 10.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

ROOT = Path(__file__).resolve().parents[1]
# It keeps the numbers, the verdicts' marks and True or False. Names with a digit count as words,
# and so does the range of shapes in a table's corner. A table's styles and a comparison's key go.
# "p < 0.001" was then written as 0.000. The workbench's p-values had two decimals and now have
# three, so their first is compared.
NUMBERS_ONLY = r"""
[markup]
regex: (?s)<div class="floodlab-comparison".*?</p>|<(table|td|div) [^>]*>
replace: markup

[names]
regex: (?i)pearson ?3|EV1|17C|(k|skew) from -?[\d.]+ to -?[\d.]+
replace: name

[p-values]
regex: p < 0\.001
replace: p = 0.000

[screening]
regex: (: p = 0\.\d)\d+
replace: \1

[words]
regex: (?s).*?(-?\d*\.?\d+(?:e[-+]?\d+)?|[\u2248\u2260\u2020]|True|False|Correct|Not yet|\bnan\b|\Z)
replace: \1|
"""
# Cells whose output was corrected since. They must still run.
CORRECTED = {
    "76f2343": (
        # Its verdicts were too lenient, and did not mark the choices that were inferred.
        "fl.published.compare(",
        "fl.published.totals(",
        # It left out a year with a large flood, and gave no warning.
        'series["water years, from October"]',
        # Its default interval entertained shapes that no river has, and EMA's was too narrow.
        "fit.interval([10, 100]).round()",
        'kinds = ["asymptotic", "bootstrap", "fiducial"]',
        "fl.studies.coverage(",
        "    memory,",
        '"With 100 years": remembering(5500, 100)',
        "bench = Workbench()",
        "analysis = fl.analyse(",
        "print(*analysis.notes",
        # Its partial series of 02RF001 lacked two of the paper's floods.
        "def modes(peaks, bandwidth)",
    ),
    "62ee602": (
        # Its partial series of 02RF001 lacked two of the paper's floods.
        'fl.published.compare("I", records=True)',
        'fl.published.compare("V", records=True)',
        "tally = {}",
        "def humps(peaks",
        '"Pareto": one_hump',
        "rng.permutation(np.append(melt, rain))",
        # Its text is now rounded to three figures. tests/test_releases.py checks the saved files.
        "bench = Workbench()",
        # Its default interval did not allow tails as heavy as those of real rivers.
        "fit.interval([10, 100]).round()",
        'kinds = ["asymptotic", "bootstrap", "fiducial"]',
        "short.interval([2, 100])",
        ".interval(100).loc[100]",
        "fitted.interval(100).round()",
        "fl.studies.coverage(",
        "analysis = fl.analyse(",
        "print(*analysis.notes",
        'ontario.interval(100, "Black")',
        "open_minded.interval(",
    ),
}


def git(*arguments: str) -> str:
    """Return what a git command prints."""
    return subprocess.check_output(["git", *arguments], cwd=ROOT, encoding="utf-8")


def run(release: str) -> int:
    """Check one release's lessons, and return pytest's status."""
    with tempfile.TemporaryDirectory() as folder:
        for path in git("ls-tree", "--name-only", release, "notebooks/").split():
            if path.endswith(".ipynb"):
                notebook = nbformat.reads(git("show", f"{release}:{path}"), as_version=4)
                for cell in notebook.cells:
                    if any(call in cell.source for call in CORRECTED.get(release, ())):
                        cell.metadata.tags = ["nbval-ignore-output"]
                nbformat.write(notebook, Path(folder, Path(path).name))
        Path(folder, "numbers.cfg").write_text(NUMBERS_ONLY, encoding="utf-8")
        options = ["-q", "-n", "2", "--dist=loadfile", "--nbval", "--nbval-current-env"]
        options += ["--nbval-sanitize-with=numbers.cfg"]
        settings = {**os.environ, "FLOODLAB_SERVICE": "no-service:"}
        return subprocess.call([sys.executable, "-m", "pytest", *options], cwd=folder, env=settings)


if __name__ == "__main__":
    os.environ["FLOODLAB_DATA"] = os.path.abspath(os.environ.get("FLOODLAB_DATA", ""))
    raise SystemExit(max(run(path.stem) for path in (ROOT / "tests/releases").glob("*.json")))
