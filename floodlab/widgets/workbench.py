"""The workbench: from a file to a report, with no code to write."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import ipywidgets as widgets

from floodlab.analysis import export, figures, saving
from floodlab.analysis.analyze import Analysis, analyze
from floodlab.analysis.fits import suits_bulletin_17c
from floodlab.messages import Argument, FloodlabError
from floodlab.plots.canvas import to_bytes
from floodlab.progress import part_of
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks
from floodlab.widgets import forms, layout, results
from floodlab.widgets.arguments import (
    Source,
    analysis_arguments,
    applying,
    chosen,
    identity,
    is_partial,
    keywords,
    plot_arguments,
)
from floodlab.widgets.controls import ProgressBar, bundle, escape, warning
from floodlab.widgets.layout import Page

# Within one file, these choose a station's record.
_SITE = ("station", "sheet", "column")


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

    def __init__(self) -> None:
        top, self._sections = forms.source_controls(), forms.sections()
        self.controls = dict(top)
        for section in self._sections.values():
            self.controls |= section
        self.analysis: Analysis | None = None
        self.code, self.error = "", ""
        self.files: dict[str, bytes] = {}
        # What belongs to a record, and its value before the user touches it.
        own = (forms.DAILY, forms.WHAT_IF, forms.HISTORY, forms.READING)
        self._usual = {name: self.controls[name].value for t in own for name in self._sections[t]}
        self._identity, self._site = identity(self.controls), self._chosen_site()
        self._source: Source | None = None
        self._record: DailyFlow | Peaks | None = None
        self._annual = "annual"  # or "us", for a record that suits Bulletin 17C
        self._paused, self._progress = False, ProgressBar()
        self._message, self._question = widgets.HTML(), widgets.VBox()
        self._results, self._links, self._details = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self._screen = results.new_screen()
        self._reread = widgets.Button(description="Read it again")
        beside = [self._message, self._question, self._results, self._links, self._progress.bar]
        self._page = Page([*top.values(), self._reread], self._sections, beside, self._details)
        self.box = self._page.box
        for control in self.controls.values():
            control.observe(self._update, "value")
        self._reread.on_click(self._update)
        self.controls["path"].on_msg(self._on_enter)
        self._update()

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        text = export.as_text(self.analysis) if self.analysis else self.error
        return bundle(self.box, self.files.get("floods.png"), text)

    def _wording(self, argument: Argument) -> str:
        return forms.as_box(argument, self._sections)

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
        self._message.value = cleared = self._leave_old_record()
        asked: tuple[Argument, ...] = ()
        try:
            self._open()
            if self._source is None or self._record is None:
                self._message.value = f"{cleared}<p>Give a record, on the left.</p>"
            else:
                self._show(self._source.code, self._record)
        except FloodlabError as error:
            asked = error.message.arguments
            self._ask(error, cleared)
        finally:
            self._show_controls(asked)
            self._progress(1)

    @contextmanager
    def _changing_controls(self) -> Iterator[None]:
        self._paused = True
        try:
            yield
        finally:
            self._paused = False

    def _chosen_site(self) -> list[str]:
        return [self.controls[name].value for name in _SITE]

    def _changed(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if self.controls[name].value != self._usual[name]]

    def _leave_old_record(self) -> str:
        """If the record has changed, reset the last one's settings, and return a notice."""
        record, names = identity(self.controls), list(self._usual)
        if record == self._identity:
            same_site = self._chosen_site() == self._site
            names = (
                [] if same_site else [n for n in names if n not in self._sections[forms.READING]]
            )
        gone = []
        with self._changing_controls():
            for name in self._changed(names):
                control = self.controls[name]
                gone.append(f"{control.description} ({forms.as_shown(control.value, control)})")
                control.value = self._usual[name]
        self._identity, self._site = record, self._chosen_site()
        return f"<p>Reset for the new record: {escape('; '.join(gone))}.</p>" if gone else ""

    def _open(self) -> None:
        """Open the record if it may have changed. The old one's results go first."""
        source = None
        try:
            source = chosen(self.controls, self._progress)
        finally:
            if source != self._source:
                self._source, self._record = source, None
                self.analysis, self.code, self.files = None, "", {}
                self._results.value = self._links.value = self._details.value = ""
        if source is not None and self._record is None:
            self._record = source.open()
            self._annual = "us" if suits_bulletin_17c(self._record) else "annual"

    def _ask(self, error: FloodlabError, cleared: str) -> None:
        self.error = error.message.worded(self._wording)
        kept = "<p>Below is this record's last good result.</p>" if self.analysis else ""
        self._message.value = cleared + warning(self.error) + kept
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

    def _show(self, line: str, record: DailyFlow | Peaks) -> None:
        """Show the estimates at once, then their confidence limits, and last the downloads."""
        with self._changing_controls():
            partial = is_partial(self.controls, record)
            self.controls["fits"].follow("partial" if partial else self._annual)
        arguments = analysis_arguments(self.controls, record)
        look = plot_arguments(self.controls)
        before = self._results.value, self._links.value

        def preview(estimates: Analysis) -> None:
            self._links.value = ""
            self._results.value = results.main(
                estimates, self._screen, self._wording, waiting=True, **look
            )

        try:
            progress = part_of(self._progress, 0.1, 0.6)
            analysis = analyze(record, **arguments, progress=progress, preview=preview)
            self._results.value = results.main(
                analysis, self._screen, self._wording, waiting=False, **look
            )
        except FloodlabError:
            self._results.value, self._links.value = before
            raise
        settings = "".join(f"    {keyword},\n" for keyword in keywords(arguments))
        self.analysis = analysis
        self.code = (
            f"import floodlab as fl\n\nrecord = {line}\n"
            f"analysis = fl.analyze(\n    record,\n{settings})\n"
            'print(*analysis.warnings, analysis.table, sep="\\n")\n'
        )
        self._details.value = results.details(analysis, record, self._wording, self.code)
        self._progress(0.8)
        figure = figures.with_remarks(analysis, self._wording, **look)
        self.files = {
            "report.html": saving.contents(analysis, ".html", self._wording, **look),
            "floods.csv": saving.contents(analysis, ".csv", self._wording),
            "floods.png": to_bytes(figure, "png"),
            "floods.svg": to_bytes(figure, "svg"),
            "floods.py": self.code.encode(),
        }
        self._links.value = results.links(self.files)
