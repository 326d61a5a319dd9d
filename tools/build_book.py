"""Build the lessons and the manual into a static site, build/book, from the stored outputs."""

import shutil
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx

ROOT = Path(__file__).resolve().parents[1]
SOURCE, BOOK = ROOT / "build/book-source", ROOT / "build/book"
CONTENTS = """
```{toctree}
:caption: Lessons
:glob:
:hidden:
notebooks/*
```

```{toctree}
:caption: Manual
:glob:
:hidden:
docs/*
data/README
CONTRIBUTING
```
"""
SETTINGS = {
    "project": "floodlab",
    "root_doc": "README",
    "html_theme": "sphinx_book_theme",
    "html_title": "floodlab",
    "html_show_copyright": False,
    "html_theme_options": {
        "footer_content_items": [],
        "use_download_button": False,
        "navbar_persistent": [],
    },
    "html_context": {"default_mode": "light"},
    "html_math_renderer": "mathml",
    "myst_enable_extensions": ["dollarmath"],
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
}
HOME = '<!doctype html><meta http-equiv="refresh" content="0; url=README.html">'


def write_mathml(display: str) -> tuple:
    """Return Sphinx's pair of visitors that write an equation as MathML, which needs no network."""

    def visit(writer, node) -> None:
        mathml = convert(node.astext(), display=display)
        block = f'<div style="margin:1.2em 0;padding:4px;overflow-x:auto">{mathml}</div>'
        writer.body.append(block if display == "block" else mathml)
        raise nodes.SkipNode

    return visit, None


def setup(app: Sphinx) -> None:
    """Register the equation writer. Sphinx loads this file as an extension."""
    app.add_html_math_renderer("mathml", write_mathml("inline"), write_mathml("block"))


def build() -> int:
    """Copy the sources, build, and return Sphinx's status. A warning fails the build."""
    for folder in (SOURCE, BOOK):
        shutil.rmtree(folder, ignore_errors=True)
    for pattern in ("README.md", "CONTRIBUTING.md", "docs/*", "data/*.md", "notebooks/*.ipynb"):
        for path in ROOT.glob(pattern):
            (SOURCE / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, SOURCE / path.relative_to(ROOT))
    with (SOURCE / "README.md").open("a", encoding="utf-8") as readme:
        readme.write(CONTENTS)
    settings = {**SETTINGS, "extensions": ["myst_nb", Path(__file__).stem]}
    (SOURCE / "conf.py").write_text("".join(f"{k} = {v!r}\n" for k, v in settings.items()))
    app = Sphinx(SOURCE, SOURCE, BOOK, SOURCE / ".trees", "html", status=None, warningiserror=True)
    app.build()
    (BOOK / "index.html").write_text(HOME)
    print(f"Open {BOOK / 'index.html'}")
    return app.statuscode


if __name__ == "__main__":
    raise SystemExit(build())
