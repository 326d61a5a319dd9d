"""What a saved notebook keeps of the workbench: the picture and the text of its latest result.

They are two outputs of their own, which the form's style hides while it is on the page. If they
were part of the form's output, each update would rebuild the form under the user's hands.
"""

import uuid

import ipywidgets as widgets
from IPython.display import publish_display_data

from floodlab.widgets.controls import view_of

_HOW_TO_GO_ON = (
    "This is the saved result. To bring the form back, run Workbench.latest() in a cell.\n"
    "It comes back as it was, unless the kernel has been restarted."
)


class SavedView:
    """The two outputs that follow the form, wherever it is shown."""

    def __init__(self) -> None:
        self._name, self._is_shown = uuid.uuid4().hex, False
        self._outputs: list[dict[str, object]] = []

    def show(self, form: widgets.Widget) -> None:
        """Put the form on the page, and the outputs after it."""
        publish_display_data(view_of(form))  # type: ignore[no-untyped-call]
        self._is_shown = True
        self._publish(update=False)

    def keep(self, png: bytes | None, text: str) -> None:
        """Replace the outputs."""
        picture: dict[str, object] = {"image/png": png} if png else {"text/plain": ""}
        self._outputs = [picture, {"text/plain": f"{_HOW_TO_GO_ON}\n\n{text}"}]
        if self._is_shown:
            self._publish(update=True)

    def _publish(self, update: bool) -> None:
        for number, output in enumerate(self._outputs):
            which = {"display_id": f"{self._name}-{number}"}
            publish_display_data(output, transient=which, update=update)  # type: ignore[no-untyped-call]
