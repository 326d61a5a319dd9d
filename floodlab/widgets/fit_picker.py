"""The workbench's list of distributions."""

import ipywidgets as widgets
import traitlets

from floodlab.analysis.fits import BULLETIN_17C
from floodlab.distributions.catalog import FAMILIES
from floodlab.estimation.model import Estimator
from floodlab.widgets.controls import folding

Choice = tuple[str, str]
_USUAL = {
    "annual": (
        ("gev", "lmoments"),
        ("gumbel", "lmoments"),
        ("logpearson3", "moments"),
        BULLETIN_17C,
    ),
    "partial": (("gp", "lmoments"), ("exponential", "ml")),
}
_DEFAULTS = {"annual": _USUAL["annual"][0], "partial": _USUAL["partial"][0], "us": BULLETIN_17C}


class FitPicker(widgets.VBox):  # type: ignore[misc]  # ipywidgets has no types
    """Its `value` holds each chosen (distribution, method), in the order chosen.

    Each has a box of its own. A menu would lose choices, since the browser sends only a control's
    newest value once the kernel is free.
    """

    value = traitlets.Tuple()
    description = "Distributions"

    def __init__(self) -> None:
        self.options = [
            (Estimator(name, method).title, (name, method))
            for name, family in FAMILIES.items()
            for method in family.methods
            if method not in ("gmm", "mixed")  # these need choices of their own: see lesson 06
        ]
        self.series = "annual"
        self._boxes: dict[Choice, widgets.Checkbox] = {}
        for title, choice in self.options:
            box = self._boxes[choice] = widgets.Checkbox(description=title, indent=False)
            box.observe(lambda change, own=choice: self._tick(own, change.new), "value")
        self._others = widgets.VBox()
        self._fold = folding("", self._others)
        super().__init__()
        self.observe(self._draw, "value")
        self.value = (_DEFAULTS["annual"],)
        self._untouched = True

    def follow(self, series: str) -> None:
        """Offer the usual distributions for an "annual", "partial" or "us" series of floods.

        Only the default is replaced, and Bulletin 17C never displaces the user's own choice.
        """
        before, self.series, untouched = self.series, series, self._untouched
        if before != series and (untouched or "partial" in (before, series)):
            old, new = _DEFAULTS[before], _DEFAULTS[series]
            self.value = tuple(dict.fromkeys(new if each == old else each for each in self.value))
            self._draw()
            self._untouched = untouched

    def _draw(self, _: object = None) -> None:
        self._untouched = False
        usual = _USUAL.get(self.series, _USUAL["annual"])
        for choice, box in self._boxes.items():
            box.value = choice in self.value
        self._others.children = [box for choice, box in self._boxes.items() if choice not in usual]
        self.children = [*(self._boxes[choice] for choice in usual), self._fold]
        ticked = sum(box.value for box in self._others.children)
        self._fold.set_title(0, f"More distributions{f' ({ticked} ticked)' if ticked else ''}")

    def _tick(self, choice: Choice, ticked: bool) -> None:
        if ticked != (choice in self.value):
            others = tuple(each for each in self.value if each != choice)
            self.value = (*others, choice) if ticked else others
