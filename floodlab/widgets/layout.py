"""The workbench's page: controls beside results, and beside an error its remedies to click."""

from collections.abc import Callable, Collection, Iterable
from itertools import islice

import ipywidgets as widgets

from floodlab.io.source import load
from floodlab.messages import Argument, FloodlabError
from floodlab.widgets.controls import Menu, escape, folding, side_by_side
from floodlab.widgets.forms import FITS, Controls, as_shown

_STYLE = """<style>
.floodlab-controls .widget-checkbox { height: auto; }
.floodlab-controls .widget-checkbox label { white-space: normal; line-height: 1.3; margin: 3px 0; }
.floodlab-controls > * { flex: none; }
.floodlab-controls .widget-inline-hbox, .floodlab-controls .widget-upload { width: auto; }
.floodlab-controls :is(.widget-dropdown, .widget-text, .widget-textarea) {
  flex-direction: column; align-items: stretch; height: auto; }
.floodlab-controls .widget-inline-hbox .widget-label {
  width: auto; height: auto; line-height: 1.5; text-align: left; font-size: 12px; }
.floodlab-controls :is(.widget-dropdown > select, .widget-text input[type=text]) {
  flex: none; width: 100%; }
.floodlab-controls .jupyter-widget-Collapse-contents { padding: 4px 6px; }
.floodlab-results .widget-html-content { line-height: 1.35; min-width: 0; }
.floodlab-results p { margin: 2px 0; }
.floodlab-results img { max-width: 100%; }
.floodlab-results img[alt^="Probability plot"] { width: 700px; }
.floodlab-results [aria-label="Design floods"] { overflow-x: auto; font-size: 12px; }
.floodlab-results [role=status] { overflow: auto; max-height: 92px; padding: 2px 12px;
  border-left: 6px solid #d55e00; background: #fff1e5; color: #000; }
.floodlab-results :is(.what-ifs, .given) {
  background: #e5f1f8; color: #000; padding: 0 6px; margin: 2px 0; }
.floodlab-results .what-ifs :is(p, ul) { margin: 0; }
.floodlab-results table { border-collapse: collapse; }
.floodlab-results :is(th, td) { padding: 0 7px 0 0; text-align: left; white-space: nowrap; }
.floodlab-results :is(th[colspan], th[rowspan]) { white-space: normal; vertical-align: bottom; }
.floodlab-results .number { text-align: right; }
.floodlab-results th { border-bottom: 1px solid #888; }
.floodlab-results small { font-weight: normal; }
.floodlab-results a { color: var(--jp-content-link-color, #0645ad); text-decoration: underline; }
</style>"""


class Page:
    """`box` holds it all. A section folds, and goes when none of its controls applies."""

    def __init__(
        self,
        top: Iterable[widgets.Widget],
        sections: dict[str, Controls],
        beside: Iterable[widgets.Widget],
        below: widgets.Widget,
    ) -> None:
        self._sections = {
            folding(title, widgets.VBox(list(own.values())), title == FITS): own
            for title, own in sections.items()
        }
        size = {"width": "290px", "max_height": "520px", "flex": "none", "overflow": "hidden auto"}
        left = widgets.VBox([*top, *self._sections], layout=size).add_class("floodlab-controls")
        right = widgets.VBox(list(beside), layout={"flex": "1 1 320px", "padding": "0 0 0 10px"})
        for part in (right, below):
            part.add_class("floodlab-results")
        row = widgets.HBox([left, right], layout={"flex_flow": "row wrap"})
        style = widgets.HTML(_STYLE, layout={"display": "none"})
        self.box = widgets.VBox([style, row, below])

    def show(self, controls: Controls, names: Collection[str]) -> None:
        """Show just these controls."""
        for name, control in controls.items():
            control.layout.display = None if name in names else "none"
        for section, own in self._sections.items():
            section.layout.display = None if own.keys() & names else "none"


_MOST_BUTTONS, _LINES, _WIDTH = 8, 60, 200


def remedies(arguments: Iterable[Argument], controls: Controls) -> widgets.Widget:
    """Return a button for each value that a message offers, or a menu if there are many."""
    offers = []
    for argument in arguments:
        if argument.name not in controls:
            continue
        control = controls[argument.name]
        values = argument.choices or [argument.value]
        values = [value for value in values if value not in (None, "")]
        if len(values) > _MOST_BUTTONS:
            offers.append(_menu(control, values))
        else:
            offers += [_button(control, value) for value in values]
    return side_by_side(offers)


def _setter(control: widgets.Widget, value: object) -> Callable[[object], None]:
    def set_it(_: object) -> None:
        if isinstance(control, widgets.Checkbox):
            control.value = True
        elif isinstance(control, widgets.Dropdown):
            control.label = as_shown(value, control)
        else:
            control.value = as_shown(value, control)

    return set_it


def _button(control: widgets.Widget, value: object) -> widgets.Widget:
    label = control.description
    if not isinstance(control, widgets.Checkbox):
        label += f": {as_shown(value, control)}"
    button = widgets.Button(description=label, button_style="primary", layout={"width": "auto"})
    button.on_click(_setter(control, value))
    return button


def _menu(control: widgets.Widget, values: list[object]) -> widgets.Widget:
    options = [("choose…", None), *((as_shown(value, control), value) for value in values)]
    menu = Menu(options=options, description=f"Which {control.description.lower()}?")
    menu.style.description_width = "initial"
    menu.observe(lambda change: _setter(control, change.new)(None), "value")
    return menu


def first_lines(contents: str | bytes) -> str:
    """Return the top of a file, or of each sheet of a workbook, as HTML."""
    try:
        sheets = load(contents)
    except FloodlabError:  # the error above already says that it cannot be opened
        return ""
    lines = []
    for name, sheet in sheets.items():
        rows: Iterable[tuple[int, str]] = enumerate(sheet.text[:100_000].splitlines(), 1)
        if not sheet.text and name:
            lines.append(f"Sheet {name}")
            rows = zip(sheet.grid.lines, map(" | ".join, sheet.grid.rows), strict=True)
        shown = islice(rows, max(8, _LINES // len(sheets)))
        lines += [f"{number:4}  {text[:_WIDTH]}" for number, text in shown]
    style = "max-height:20em;overflow:auto;white-space:pre;line-height:1.3;font-size:12px"
    text = escape("\n".join(lines))
    return f'<b>The first lines</b><pre aria-label="The first lines" style="{style}">{text}</pre>'
