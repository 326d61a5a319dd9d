"""The project's own rules: layers, dependencies, and docs that are true."""

import ast
import doctest
import inspect
import json
import pydoc
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import floodlab as fl
from floodlab.analysis import export
from floodlab.cli import main
from floodlab.distributions.catalog import FAMILIES
from tools.build_book import namespaces, public_members, public_names

ROOT = Path(__file__).parents[1]
DOCS = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    ROOT / "data/README.md",
    *sorted(ROOT.glob("docs/*.md")),
]


def loaded_by(code):
    script = (
        f"import sys\ntry: {code}\nexcept SystemExit: pass\nprint(*sys.modules, file=sys.stderr)"
    )
    return set(
        subprocess.run(
            [sys.executable, "-c", script], capture_output=True, check=True, text=True
        ).stderr.split()
    )


def test_the_library_loads_no_drawing_widgets_or_network():
    loaded = loaded_by("import floodlab as fl; fl.analyze(fl.datasets.saskatoon())")
    assert "scipy.special" in loaded
    heavy = {"matplotlib", "ipywidgets", "urllib.request", "http.client", "httpx", "scipy.signal"}
    assert not loaded & heavy


def test_help_needs_no_scientific_library():
    loaded = loaded_by("from floodlab.cli import main; main(['--help'])")
    assert "floodlab.cli" in loaded and not loaded & {"numpy", "scipy", "pandas"}


def test_the_package_shows_its_names_before_they_are_loaded():
    namespace = {}
    exec("from floodlab import *", namespace)
    assert "fit" in dir(fl) and namespace["fit"] is fl.fit and not hasattr(fl, "nothing")


def test_the_version_is_the_same_everywhere(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    cited = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))["version"]
    in_json = json.loads(export.as_json(fl.analyze([3, 5, 4, 9, 6], interval="asymptotic")))
    assert capsys.readouterr().out.strip() == cited == in_json["version"] == fl.__version__


def test_the_recorded_versions_meet_every_requirement():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = (ROOT / "constraints.txt").read_text().splitlines()[1:]
    pinned = {canonicalize_name(name): at for name, at in (line.split("==") for line in lines)}
    extras = [name for extra in project["optional-dependencies"].values() for name in extra]
    for wanted in map(Requirement, [*project["dependencies"], *extras]):
        assert pinned[canonicalize_name(wanted.name)] in wanted.specifier, wanted


def test_environment_is_in_step_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    wanted = [*project["dependencies"], *project["optional-dependencies"]["test"]]
    by_pip = [name for name in wanted if name.startswith("dataretrieval")]
    assert conda[1:] == [*(name for name in wanted if name not in by_pip), "pip"]
    exact = re.fullmatch(r"python=3\.(\d+)", conda[0])  # Binder's builder understands no other
    assert int(exact[1]) >= int(project["requires-python"].removeprefix(">=3."))
    assert pip == {"pip": [*by_pip, "-e ."]}


@pytest.mark.parametrize("path", DOCS, ids=lambda path: str(path.relative_to(ROOT)))
def test_examples_run_and_links_lead_somewhere(path):
    text = path.read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, path.name, None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples).failed == 0
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (path.parent / target).exists(), target


def test_the_paths_in_the_map_of_the_code_exist():
    text = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8").partition("\n## Commands")[0]
    paths = re.findall(r"`([\w/]+(?:/|\.py|\.md))`", text)
    assert len(paths) > 40
    for path in paths:
        assert (ROOT / path).exists() or (ROOT / "floodlab" / path).exists(), path


def lines_of_code(path):
    text = path.read_text(encoding="utf-8")
    docstrings = {
        line
        for node in ast.walk(ast.parse(text))
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        for line in range(node.lineno, node.end_lineno + 1)
    }
    lines = enumerate(map(str.strip, text.splitlines()), start=1)
    return sum(number not in docstrings and line[:1] not in ("", "#") for number, line in lines)


def test_the_sizes_in_the_map_are_right_to_a_tenth():
    text = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")
    rows = re.findall(r"\| (`[^|]+`) \| ([\d,]+) \|$", text, re.MULTILINE)
    assert len(rows) == 8
    for names, stated in rows:
        patterns = [re.sub("/$", "/**/*.py", name) for name in re.findall(r"`(.+?)`", names)]
        paths = [path for pattern in patterns for path in (ROOT / "floodlab").glob(pattern)]
        size = int(stated.replace(",", ""))
        assert sum(map(lines_of_code, paths)) == pytest.approx(size, rel=0.1), names


def test_reference_is_an_index_of_the_public_names():
    text = (ROOT / "docs/reference.md").read_text(encoding="utf-8").partition("## Older names")[0]
    names = {*(f"fl.{name}" for name in public_names(fl)), *namespaces()} - {"fl"}
    assert sorted(re.findall(r"^\| `([\w.]+)` \|", text, re.MULTILINE)) == sorted(names)


def sections(function):
    """Return the text under each heading of a numpydoc docstring."""
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}$", inspect.getdoc(function) or "", flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def undescribed_parameters(function):
    found = sections(function)
    text = found.get("Parameters", "") + found.get("Other Parameters", "")
    entries = re.findall(r"^[^\s:][^:\n]*", text, re.MULTILINE)  # each is "name, name : type"
    named = {name.strip(" *\\") for entry in entries for name in entry.split(",")}
    return [name for name in inspect.signature(function).parameters if name not in {*named, "self"}]


@pytest.mark.parametrize("title", namespaces())
def test_public_docstrings_are_complete(title):
    lacking = {}
    for name, value in public_names(namespaces()[title]).items():
        assert value.__doc__, name
        if inspect.isclass(value):
            for member in public_members(value):
                if callable(method := getattr(value, member)):
                    lacking[f"{name}.{member}"] = undescribed_parameters(method)
        elif callable(value):
            returns = inspect.signature(value).return_annotation not in (None, "None")
            wanted = ["Returns", "Examples"] if returns else ["Examples"]
            absent = [heading for heading in wanted if not sections(value).get(heading, "").strip()]
            lacking[name] = undescribed_parameters(value) + absent
    assert not {name: missing for name, missing in lacking.items() if missing}


def test_help_shows_a_signature_that_can_be_read():
    shown = pydoc.render_doc(fl.fit, renderer=pydoc.plaintext)
    assert "fit(" in shown and not re.search(
        r"numpy\._typing|_SupportsArray|_NestedSequence", shown
    )


def test_methods_table_is_the_catalog():
    text = (ROOT / "docs/methods.md").read_text(encoding="utf-8")
    for name, family in FAMILIES.items():
        row = re.search(rf"^\| `{name}` \|([^|]*)\|", text, re.MULTILINE)
        assert re.findall(r"`([\w-]+)`", row[1]) == list(family.methods)


def test_readme_totals_are_the_scorecards(records):
    text = (ROOT / "README.md").read_text(encoding="utf-8")
    for found in (False, True):
        totals = fl.published.totals(fl.published.scorecard(found)).sum()
        assert f"| {' | '.join(map(str, totals))} |" in text


def test_readme_coverage_is_that_of_the_table():
    page = (ROOT / "docs/intervals.md").read_text(encoding="utf-8")
    rows = [
        (line.split("|")[1].strip(), [100 - int(low) - int(high) for low, high in percents])
        for line in page.splitlines()
        if (percents := re.findall(r"\| (\d+), (\d+); ", line))
    ]
    usual = [cells for title, cells in rows if title in ("GEV, bootstrap", "GEV, asymptotic")]
    # The README's claim is for the default interval, the right distribution and a plausible shape.
    others = "Kernel|outside|wrong|second cause|any shape|bootstrap|asymptotic"
    default = [cells for title, cells in rows if not re.search(others, title)]
    assert len(usual) == 2 and len(default) > 20
    ranges = [f"{min(map(min, group))} to {max(map(max, group))}" for group in (usual, default)]
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert re.findall(r"(\d+ to \d+)% of the time", readme) == ranges
