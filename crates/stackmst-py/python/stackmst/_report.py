"""A report, in a notebook or in a file."""

from html import escape
from typing import Any

from . import _core
from ._job import Flags, job
from ._types import Path

NOTEBOOK_HEIGHT = "900px"


class Report:
    """The page and the picture that `stackmst report` makes. A notebook shows the page."""

    def __init__(self, options: Flags, network: _core.Network, subject: Any) -> None:
        job("report", options).render(network, subject, None)
        # The notes have been told.
        self._job = job("report", [*options, ("quiet", "true")])
        self._of = network, subject

    def html(self) -> str:
        """A page that needs no other file, with pan, zoom and a table that explains each price."""
        return self._job.render(*self._of, "html").decode()

    def svg(self) -> str:
        """The figures and the drawing, with no script."""
        return self._job.render(*self._of, "svg").decode()

    def write(self, path: Path) -> None:
        """Write the page or the picture, as the extension html or svg says."""
        self._job.save(*self._of, path)

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles, ids and script apart from the notebook's.
        style = f"width: 100%; height: {NOTEBOOK_HEIGHT}; border: 0"
        page = escape(self.html())
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'
