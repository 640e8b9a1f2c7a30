"""The files of a result, as they were when it was made."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from ._errors import MacroTheoryError

# This much is read at once, the small files first, so that a result outlives a later command on its folder.
# The rest, such as the fields of a large ensemble, is read when it is asked for.
BYTES_HELD = 100_000_000

T = TypeVar("T")


class Folder:
    """Files by their names in an output folder, such as "stripes-2/rho.npy"."""

    def __init__(self, path: Path | None = None, names: Iterable[str] = (), bytes_held: float = BYTES_HELD) -> None:
        self.path = None if path is None else path.absolute()
        self._places = {name: self.path / name for name in names if (self.path / name).is_file()} if self.path else {}
        self._stamps = {name: _stamp(place) for name, place in self._places.items()}
        self._held: dict[str, bytes] = {}
        for name in sorted(self._stamps, key=self._stamps.__getitem__):
            bytes_held -= self._stamps[name][0]
            if bytes_held >= 0:
                self._held[name] = self._places[name].read_bytes()

    @classmethod
    def of_summary(cls, path: Path, summary: Mapping[str, Any], is_temporary: bool = False) -> "Folder":
        """Only the files that the summary lists, since the folder may hold the user's own too."""
        return cls._of(path, listed_files(summary), is_temporary)

    @classmethod
    def of_table(cls, path: Path, name: str, is_temporary: bool = False) -> "Folder":
        """The files of eos or transport, which have no summary."""
        beside = [f"figures/{name}.{extension}" for extension in ("csv", "pdf", "svg", "txt")]
        return cls._of(path, [f"{name}.csv", f"{name}.png", *beside], is_temporary)

    @classmethod
    def _of(cls, path: Path, names: Iterable[str], is_temporary: bool) -> "Folder":
        folder = cls(path, names, float("inf") if is_temporary else BYTES_HELD)
        if is_temporary:
            folder.path = None
        return folder

    @property
    def names(self) -> Iterable[str]:
        return self._places.keys()

    def read(self, name: str) -> bytes:
        if name in self._held:
            return self._held[name]

        place = self._places[name]
        if not place.is_file() or _stamp(place) != self._stamps[name]:
            raise MacroTheoryError(f"{place} has been replaced or removed since this result was made. Load the folder again.")
        return place.read_bytes()

    def having(self, extension: str) -> dict[str, str]:
        """The files with an extension, by their names without it. The companions of figures are left out."""
        files = (name for name in self.names if name.endswith(extension) and "figures" not in name.split("/")[:-1])
        return {name.removesuffix(extension): name for name in files}


class Shelf(Mapping[str, T]):
    """A read-only dictionary whose values are made from files when they are asked for."""

    def __init__(self, files: Mapping[str, str], make: Callable[[str], T]) -> None:
        self._files = files
        self._make = make

    def __getitem__(self, key: str) -> T:
        if key not in self._files:
            raise KeyError(f"{key}: this result has {', '.join(self) or 'none of that kind'}.")
        return self._make(self._files[key])

    def __contains__(self, key: object) -> bool:
        return key in self._files

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)

    def __repr__(self) -> str:
        return f"<{', '.join(self) or 'none'}>"


def listed_files(summary: Mapping[str, Any]) -> list[str]:
    return [name for part in summary["parts"].values() for name in part["files"]]


def _stamp(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns
