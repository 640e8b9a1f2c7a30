"""Turns a call's case, data and keywords into words of the command line, and into the temporary files that they name."""

import hashlib
import json
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._errors import InputError, warn

FilePath: TypeAlias = str | os.PathLike[str]
Case: TypeAlias = Mapping[str, Any] | FilePath
DataSet: TypeAlias = ArrayLike | Mapping[str, ArrayLike] | FilePath
Data: TypeAlias = DataSet | list[Any] | tuple[Any, ...]

# The last words of the keys that can name a file, and the flags that do.
FILE_KEYS = {"file", "start_file", "transport", "interfaces", "contour", "diffusivity"}
FILE_FLAGS = {"jx", "jy"}

# A stored run outlasts a change to these parts of its case, so they have no say in the name of its folder.
PARTS_BESIDE_A_RUN = {"title", "output", "theory", "check", "stability"}

# No overlay can tell more sets of data apart, so a longer list of arrays is probably the frames of one run.
MOST_DATA_SETS = 8

CASE_FILE = "case.toml"


class Inputs:
    """The inputs of one call. Its files go into `scratch`, which the caller removes."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self._name = "case"
        self._run_keys: dict[str, str] = {}
        self.has_arrays = False
        self.has_evolution = False

    @property
    def usual_folder(self) -> Path:
        """Where the case's long runs are kept: the command's own folder, marked with a digest of any keys given in Python."""
        if not self._run_keys:
            return Path("output", self._name)
        digest = hashlib.sha256(json.dumps(self._run_keys, sort_keys=True).encode()).hexdigest()
        return Path("output", f"{self._name}-{digest[:10]}")

    def case(self, case: Case, overrides: Mapping[str, Any]) -> list[str]:
        if isinstance(case, Mapping):
            path = self._scratch / CASE_FILE
            path.write_text(self._toml(case), encoding="utf-8", errors="backslashreplace")
        elif _is_path(case):
            path = Path(case).expanduser()
            self._name = path.stem
        else:
            raise InputError(f"A case is a dictionary or a path, not {type(case).__name__}.")

        self.has_evolution = _mentions_evolution(path) or any(
            key.lower().startswith("evolution.") for key, _ in _flatten(overrides)
        )

        # The first word must not look like a flag.
        word = os.path.join(".", path) if str(path).startswith("-") else str(path)
        return [word, *(f"--set={key}={self._assign(key, value)}" for key, value in _flatten(overrides))]

    def data(self, data: Data, pooled: bool) -> list[str]:
        sets = _data_sets(data)
        if len(sets) > MOST_DATA_SETS and not pooled and not any(map(_is_path, sets)):
            warn(f"The list is taken as {len(sets)} separate runs. If it holds the frames of one, pass np.stack(frames).")

        names = ["data"] if len(sets) == 1 else [f"data-{number + 1}" for number in range(len(sets))]
        return [f"--data={self._file(one, name)}" for one, name in zip(sets, names, strict=True)]

    def flags(self, options: Mapping[str, Any]) -> list[str]:
        """True is the bare flag, False and None leave it out, and a list repeats it."""
        words = []
        for name, value in options.items():
            flag = "--" + name.replace("_", "-")
            if value is None or isinstance(value, bool | np.bool_):
                words += [flag] if value else []
            elif name in FILE_FLAGS:
                words.append(f"{flag}={self._file(value, name)}")
            elif name == "columns" and _is_list(value):
                words.append(f"{flag}={','.join(value)}")
            else:
                words += [f"{flag}={item}" for item in (value if _is_list(value) else [value])]
        return words

    def tidy(self, text: str) -> str:
        """The text without the temporary folder, and without the lines of a case file that the user never saw."""
        folder = f"{self._scratch}{os.sep}"
        return re.sub(re.escape(folder + CASE_FILE) + r"(:\d+)?", "case", text).replace(folder, "")

    def _file(self, data: Any, name: str) -> str:
        if _is_path(data):
            return str(os.path.expanduser(data))
        _arrays.save(data, self._scratch / name)
        self.has_arrays = True
        return str(self._scratch / name)

    def _toml(self, case: Mapping[str, Any]) -> str:
        values = dict(_flatten(case))

        # Otherwise the figures would be headed with the name of the temporary file.
        if "title" not in map(str.lower, values):
            values["title"] = ""
        lines = [f"{_quoted(key)} = {self._assign(key, value)}" for key, value in values.items()]
        lines += [f"[{_quoted(name)}]" for name, section in case.items() if isinstance(section, Mapping) and not section]
        return "\n".join(lines) + "\n"

    def _assign(self, key: str, value: Any) -> str:
        """The key's value as TOML. It is also noted for the folder's name."""
        words = key.lower().replace("-", "_").split(".")
        if words[-1] in FILE_KEYS:
            scanned = words[0] == "scan" and _is_list(value)
            value = [self._case_file(key, one) for one in value] if scanned else self._case_file(key, value)

        text = _literal(key, value)
        if words[0] not in PARTS_BESIDE_A_RUN:
            self._run_keys[".".join(words)] = text.replace(_quoted(str(self._scratch)).strip('"'), "")
        return text

    def _case_file(self, key: str, value: Any) -> Any:
        """A full path, since the program would look beside the case file. An array's file is named by its contents."""
        if _is_path(value):
            path = os.path.abspath(os.path.expanduser(value))
            is_formula = key.lower().endswith("diffusivity") and not os.path.isfile(path)
            return value if is_formula else path
        if np.isscalar(value):
            return value

        written = Path(self._file(value, re.sub(r"[^\w.]", "_", key)))
        digest = hashlib.sha256(written.read_bytes()).hexdigest()
        return written.replace(written.with_name(f"array-{digest[:16]}.npy"))


def _mentions_evolution(case_file: Path) -> bool:
    """Whether a line starts with that heading or key. A file that cannot be read is left for the program to refuse."""
    try:
        text = case_file.read_bytes().replace(b"\0", b"")  # UTF-16 then reads like UTF-8
    except OSError:
        return False
    return re.search(rb"""(^|[\r\n])[^\w#\r\n]*evolution\b""", text, re.IGNORECASE) is not None


def _is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _data_sets(data: Any) -> list[Any]:
    """The members of a list of arrays or paths. Numbers in plain lists, however nested, are one array."""
    if not isinstance(data, list | tuple):
        return [data]
    if not data:
        raise InputError("The list of data is empty.")
    is_one_array = all(isinstance(item, list | tuple | int | float | np.number | np.bool_) for item in data)
    return [data] if is_one_array else list(data)


def _flatten(keys: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each key by its full name. None leaves a key at its default."""
    for name, value in keys.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{prefix}{name}.")
        elif value is not None:
            yield f"{prefix}{name}", value


def _literal(key: str, value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if _is_list(value):
        return f"[{', '.join(_literal(key, item) for item in value)}]"
    if _is_path(value):
        return _quoted(os.fspath(value))
    if isinstance(value, bool | int | float):
        return repr(value).lower()
    raise InputError(f"case: {key} must be a number, text or a list, not {type(value).__name__}.")


def _quoted(text: str) -> str:
    """TOML's strings are JSON's, except that DEL must be escaped too."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
