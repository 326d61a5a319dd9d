"""A Sphinx extension that lets the book's search find numbers, tables and exercises.

Sphinx splits "2.2" at its point and then drops whatever is all digits. Here a number is a word, and
so is a name such as "Table 2.2". The page splits a query by the same pattern as the index.
"""

import json
import re

from docutils import nodes
from sphinx import addnodes
from sphinx.search.en import SearchEnglish

# Leading zeros are skipped, so that exercise 4.1 is exercise 04.1.
NUMBERED = r"\b(?:(table|exercise)s?\s+)?0*(\d+(?:\.\d+)*|(?<=\s)[IV]+)\b"
SPLIT_QUERY = f"""
var splitQuery = (query) => {{
  const found = [];
  const rest = query.replace(new RegExp({json.dumps(NUMBERED)}, "gi"), (_, kind, number) => {{
    found.push(`_${{kind || ""}}_${{number}}_`);
    return " ";
  }});
  return [...found, ...rest.split(/[^\\p{{Letter}}\\p{{Number}}_]+/u).filter((word) => word)];
}};
"""


class EnglishWithNumbers(SearchEnglish):
    """English, with each number between underscores, so that 2.2 is no part of 2.21."""

    js_splitter_code = SPLIT_QUERY

    def split(self, input: str) -> list[str]:
        """Return the words, the numbers, and each table's or exercise's name."""
        found = re.findall(NUMBERED, input, re.IGNORECASE)
        numbers = [f"_{name}_{number}_" for kind, number in found for name in {kind, ""}]
        return [*super().split(input), *numbers]


def index_tables_and_exercises(app, doctree) -> None:
    """Lead a search to the very place: an exercise's paragraph, or a section about a table."""
    for node in list(doctree.findall(lambda node: isinstance(node, nodes.strong | nodes.title))):
        kind = "Exercise" if isinstance(node, nodes.strong) else "Table"
        if found := re.match(rf"{kind} ([\d.]*\d|[IV]+)\b", node.astext()):
            place = node.parent
            if not place["ids"]:
                place["ids"].append(nodes.make_id(found[0]))
            names = sorted({found[0], f"{kind} {found[1].removeprefix('0')}"})
            entries = [("single", name, place["ids"][0], "main", None) for name in names]
            place.append(addnodes.index(entries=entries))


def setup(app) -> None:
    """Register the language and the index's entries."""
    app.add_search_language(EnglishWithNumbers)
    app.connect("doctree-read", index_tables_and_exercises)
