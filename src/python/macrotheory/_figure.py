"""A figure that the program drew."""

import os
import posixpath
from pathlib import Path

from ._errors import InputError
from ._folder import Folder


class Figure:
    """One of a result's figures. A notebook shows it, and save() writes it."""

    def __init__(self, folder: Folder, file: str) -> None:
        self._folder = folder
        self._file = file

    @property
    def png(self) -> bytes:
        return self._folder.read(self._file)

    @property
    def caption(self) -> str:
        return self._folder.read(self._beside(".txt")).decode("utf-8").strip()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the figure as .pdf, .svg or .png, or its plotted numbers as .csv."""
        target = Path(path).expanduser()
        extension = target.suffix.lower()
        if extension not in (".pdf", ".svg", ".png", ".csv"):
            raise InputError(f"{target}: the name must end in .pdf, .svg, .png or .csv.")
        target.write_bytes(self.png if extension == ".png" else self._folder.read(self._beside(extension)))

    def _beside(self, extension: str) -> str:
        parent, name = posixpath.split(self._file)
        return posixpath.join(parent, "figures", name.removesuffix(".png") + extension)

    def __repr__(self) -> str:
        return f"<Figure {self._file}>"

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.png, {"width": shown_width(self.png)}


def shown_width(png: bytes) -> int:
    """A third of the width in the file's header: its 300 dots per inch become a screen's 100."""
    return int.from_bytes(png[16:20], "big") // 3
