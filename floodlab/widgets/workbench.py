"""The workbench: from a file to a report, with no code to write."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import ClassVar

import ipywidgets as widgets

from floodlab.analysis import export, figures, saving
from floodlab.analysis.analyze import Analysis, analyze
from floodlab.analysis.fits import suits_bulletin_17c
from floodlab.messages import Argument, FloodlabError
from floodlab.plots.canvas import to_bytes
from floodlab.progress import part_of
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks
from floodlab.series.units import conversion
from floodlab.widgets import forms, layout, results
from floodlab.widgets.arguments import (
    Source,
    analysis_arguments,
    applying,
    chosen,
    for_the_series,
    identity,
    is_partial,
    keywords,
    plot_arguments,
)
from floodlab.widgets.controls import ProgressBar, escape, side_by_side, warning
from floodlab.widgets.layout import Page
from floodlab.widgets.pinning import Pin
from floodlab.widgets.saved_view import SavedView

_HOW_TO_GO_ON = (
    "This is the saved result. To bring the form back, run Workbench.latest() in a cell.\n"
    "It comes back as it was, unless the kernel has been restarted."
)

# Within one file, these choose a station's record.
_SITE = ("station", "sheet", "column", "where")


class Workbench:
    """A notebook form that opens a record, analyzes it, and offers the results for download.

    Attributes
    ----------
    analysis : Analysis or None
        The last successful analysis of the current record.
    code : str
        Python code that repeats that analysis.
    files : dict of str to bytes
        The contents of each download, by file name.
    controls : dict of str to ipywidgets.Widget
        The controls, by name. Setting the `value` of one updates the results.
    error : str
        The current error message, or "".

    Examples
    --------
    >>> from floodlab import widgets
    >>> widgets.Workbench()  # doctest: +SKIP
    """

    _latest: ClassVar[Workbench | None] = None

    def __init__(self) -> None:
        top, self._sections = forms.source_controls(), forms.sections()
        self.controls = dict(top)
        for section in self._sections.values():
            self.controls |= section
        self.analysis: Analysis | None = None
        self.code, self.error = "", ""
        self.files: dict[str, bytes] = {}
        # What belongs to a record, and its value before the user touches it.
        own = (forms.SKEW, forms.DAILY, forms.WHAT_IF, forms.HISTORY, forms.READING)
        self._usual = {name: self.controls[name].value for t in own for name in self._sections[t]}
        self._identity, self._site = identity(self.controls), self._chosen_site()
        self._factor = 1.0  # from the record's own units to those that are shown
        self._source: Source | None = None
        self._record: DailyFlow | Peaks | None = None
        self._annual = "annual"  # or "us", for a record that suits Bulletin 17C
        self._paused, self._progress = False, ProgressBar()
        self._message, self._question = widgets.HTML(), widgets.VBox()
        self._results, self._links, self._details = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self._screen, self._saved = results.new_screen(), SavedView()
        self._pin: Pin | None = None
        self._shown: Pin | None = None  # the result on the screen, as it would be pinned
        self._pin_it = widgets.Button(description="Pin this result", layout={"width": "auto"})
        self._unpin = widgets.Button(description="Unpin", layout={"width": "auto"})
        self._reread = widgets.Button(description="Read it again", layout={"width": "auto"})
        beside = [self._message, self._question, self._results, self._links, self._progress.bar]
        buttons = side_by_side([self._reread, self._pin_it, self._unpin])
        self._page = Page([*top.values(), buttons], self._sections, beside, self._details)
        self.box = self._page.box
        for control in self.controls.values():
            control.observe(self._update, "value")
        self._reread.on_click(self._update)
        self._pin_it.on_click(lambda _: self._set_pin(self._shown))
        self._unpin.on_click(lambda _: self._set_pin(None))
        self.controls["path"].on_msg(self._on_enter)
        self._update()

    @classmethod
    def latest(cls) -> Workbench:
        """Return the workbench that was last shown in this kernel, just as it was left.

        Returns
        -------
        Workbench
            That workbench, or a new one if none has been shown since the kernel started.

        Examples
        --------
        >>> from floodlab import widgets
        >>> widgets.Workbench.latest()  # doctest: +SKIP
        """
        return Workbench._latest or cls()

    def _ipython_display_(self) -> None:
        Workbench._latest = self
        self._saved.show(self.box)

    def _as_text(self) -> str:
        """Return what is on the screen, for a saved notebook."""
        parts = [self.error]
        if self._shown is not None and self._source is not None:
            peaks = self._shown.analysis.peaks
            parts += [peaks.source or ""] if self._source.contents else []  # the file's name
            parts.append(repr(self._shown.analysis))
            against = self._pin.passages(self._shown) if self._pin else []
            parts += [export.passage_as_text(results.PIN_TITLE, each) for each in against]
        return "\n\n".join(filter(None, parts)) or "No record has been given."

    def _wording(self, argument: Argument) -> str:
        is_for_daily_flows = argument.name in self._sections[forms.DAILY]
        if is_for_daily_flows and not for_the_series(self.controls, self._record):
            return f"the {argument.name}"  # these floods were extracted elsewhere
        return forms.as_box(argument, self._sections)

    def _set_pin(self, pin: Pin | None) -> None:
        self._pin = pin
        self._update()

    def _on_enter(self, *_: object) -> None:
        """Read the path again if its file has changed. A new path has been read already."""
        try:
            unchanged = chosen(self.controls, self._progress) == self._source
        except FloodlabError:
            unchanged = False
        if not unchanged:
            self._update()

    def _update(self, _: object = None) -> None:
        if self._paused:
            return
        self._progress(0)
        self.error, self._question.children = "", ()
        self._message.value = self._leave_old_record()
        asked: tuple[Argument, ...] = ()
        try:
            self._open()
            if self._source is None or self._record is None:
                self._message.value += "<p>Give a record, on the left.</p>"
            else:
                self._show(*self._in_chosen_units(self._source.code, self._record))
        except FloodlabError as error:
            asked = error.message.arguments
            self._ask(error)
        finally:
            self._show_controls(asked)
            text = f"{_HOW_TO_GO_ON}\n\n{self._as_text()}"
            self._saved.keep(self.files.get("floods.png"), self._screen.description(), text)
            self._progress(1)

    @contextmanager
    def _changing_controls(self) -> Iterator[None]:
        self._paused = True
        try:
            yield
        finally:
            self._paused = False

    def _chosen_site(self) -> dict[str, str]:
        return {name: self.controls[name].value for name in _SITE}

    def _changed(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if self.controls[name].value != self._usual[name]]

    def _leave_old_record(self) -> str:
        """If the record has changed, reset the last one's settings, and return a notice."""
        names, old_site = set(self._usual), self._site
        if identity(self.controls) == self._identity:
            if self._chosen_site() == old_site:
                return ""
            is_new_sheet = self.controls["sheet"].value != old_site["sheet"]
            left_a_sheet = is_new_sheet and (old_site["sheet"] or self._record is not None)
            names -= {"sheet"} if left_a_sheet else self._sections[forms.READING].keys()
        notice = self._reset([name for name in self._usual if name in names], "record")
        self._identity, self._site = identity(self.controls), self._chosen_site()
        return notice

    def _reset(self, names: Iterable[str], new: str) -> str:
        """Put these controls back as they were at first, and return a notice of what they held."""
        gone = []
        with self._changing_controls():
            for name in self._changed(names):
                control = self.controls[name]
                gone.append(f"{control.description} ({forms.as_shown(control.value, control)})")
                control.value = self._usual[name]
        return f"<p>Reset for the new {new}: {escape('; '.join(gone))}.</p>" if gone else ""

    def _typed_flows(self) -> list[str]:
        return [name for name in forms.FLOWS if re.search(r"\d", self.controls[name].value)]

    def _in_chosen_units(
        self, line: str, record: DailyFlow | Peaks
    ) -> tuple[str, DailyFlow | Peaks]:
        """Convert the record and its code. Flows that were typed in other units are reset."""
        units = self.controls["convert"].value
        factor = 1.0 if units is None else conversion(record.units, units)[0]
        if factor != self._factor:
            self._message.value += self._reset(self._typed_flows(), "units")
            self._factor = factor
        return (
            (line, record)
            if factor == 1
            else (f"{line}.converted({units!r})", record.converted(units))
        )

    def _as_pin(self, analysis: Analysis) -> Pin:
        settings = {}
        for name in (name for name in self._usual if name != "trend_year"):
            control = self.controls[name]
            shown = forms.as_shown(control.value, control)
            units = analysis.peaks.units if name in self._typed_flows() else None
            settings[control.description] = f"{shown} {units}" if units else shown
        contents = self._source.contents if self._source else None
        return Pin(analysis, (*self._identity, contents), settings)

    def _open(self) -> None:
        """Open the record if it may have changed. The old one's results go first."""
        source = None
        try:
            source = chosen(self.controls, self._progress)
        finally:
            if source != self._source:
                self._source, self._record = source, None
                self.analysis, self.code, self.files, self._shown = None, "", {}, None
                self._results.value = self._links.value = self._details.value = ""
        if source is not None and self._record is None:
            self._record = source.open()
            self._annual = "us" if suits_bulletin_17c(self._record) else "annual"

    def _ask(self, error: FloodlabError) -> None:
        self.error = error.message.worded(self._wording)
        kept = "<p>Below is this record's last good result.</p>" if self.analysis else ""
        self._message.value += warning(self.error) + kept
        parts = [layout.remedies(error.message.arguments, self.controls)]
        if self.analysis is None and self._source and self._source.contents:
            parts.append(widgets.HTML(layout.first_lines(self._source.contents)))
        self._question.children = parts

    def _show_controls(self, asked: Iterable[Argument]) -> None:
        """Show what applies, what a message names, and whatever is set and so still acts."""
        notes = self.analysis.notes if self.analysis else ()
        named = {each.name for each in asked} | {a.name for note in notes for a in note.arguments}
        floods = self.analysis.peaks if self.analysis else None
        names = (named | set(self._changed(self._usual))) - self._sections[forms.DAILY].keys()
        names |= {"shapes"} if self.controls["shapes"].value else set()
        names |= applying(self.controls, self._record, floods)
        self._page.show(self.controls, names)
        self._reread.layout.display = None if "path" in names else "none"
        self._pin_it.layout.display = None if self._shown else "none"
        self._unpin.layout.display = None if self._pin else "none"

    def _show(self, line: str, record: DailyFlow | Peaks) -> None:
        """Show the estimates at once, then their confidence limits, and last the downloads."""
        with self._changing_controls():
            partial = is_partial(self.controls, record)
            self.controls["fits"].follow("partial" if partial else self._annual)
        arguments = analysis_arguments(self.controls, record)
        look = plot_arguments(self.controls)
        before = self._results.value, self._links.value

        def draw(analysis: Analysis, waiting: bool) -> None:
            against = self._pin.passages(self._as_pin(analysis)) if self._pin else []
            curve = self._pin.curve(analysis) if self._pin else None
            self._links.value = ""
            self._results.value = results.main(
                analysis, self._screen, self._wording, waiting, against, curve, **look
            )

        try:
            progress = part_of(self._progress, 0.1, 0.6)
            analysis = analyze(
                record,
                **arguments,
                progress=progress,
                preview=lambda estimates: draw(estimates, waiting=True),
            )
            draw(analysis, waiting=False)
        except FloodlabError:
            self._results.value, self._links.value = before
            raise
        settings = "".join(f"    {keyword},\n" for keyword in keywords(arguments))
        self.analysis, self._shown = analysis, self._as_pin(analysis)
        self.code = (
            f"import floodlab as fl\n\nrecord = {line}\n"
            f"analysis = fl.analyze(\n    record,\n{settings})\n"
            "print(analysis)\n"
        )
        if isinstance(record, DailyFlow):  # its hydrograph must pass through the floods
            record = record.scaled(arguments.get("scale_floods", 1))
        self._details.value = results.details(analysis, record, self._wording, self.code)
        self._progress(0.8)
        figure = figures.with_remarks(analysis, **look)  # a file's reader has no boxes to fill in
        self.files = {
            "report.html": saving.contents(analysis, ".html", **look),
            "floods.csv": saving.contents(analysis, ".csv"),
            "floods.png": to_bytes(figure, "png"),
            "floods.svg": to_bytes(figure, "svg"),
            "floods.py": self.code.encode(),
        }
        self._links.value = results.links(self.files)
