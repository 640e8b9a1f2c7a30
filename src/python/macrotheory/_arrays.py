"""Writes the user's arrays as files that the program reads."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError


def save(data: Any, path: Path) -> None:
    """Writes an array, or named arrays. The same numbers give the same bytes, whatever their type and order in memory."""
    columns = _named(data)
    with path.open("wb") as file:
        if columns is None:
            np.save(file, _canonical(data, path.name))
        else:
            arrays: dict[str, Any] = {name: _canonical(values, f"{path.name}[{name!r}]") for name, values in columns.items()}
            np.savez(file, **arrays)


def _named(data: Any) -> dict[str, Any] | None:
    """The members of a dictionary, a structured array or a DataFrame with a header. None for a plain array."""
    if isinstance(data, Mapping):
        return {str(name): values for name, values in data.items()}

    names = data.dtype.names if isinstance(data, np.ndarray) else getattr(data, "columns", None)
    if names is None or not all(isinstance(name, str) for name in names):
        return None
    return {name: data[name] for name in names}


def _canonical(data: Any, name: str) -> NDArray[Any]:
    """The numbers in C order: as bytes if they all fit, which keeps a stack of snapshots small, and otherwise as float64."""
    if np.ma.is_masked(data):  # type: ignore[no-untyped-call]
        raise InputError(f"{name}: some values are masked, but every site needs one.")

    try:
        array = np.asarray(data)
        if array.dtype == object:
            array = array.astype(np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name}: this is not a rectangular array of numbers ({error}).") from None

    if array.dtype.kind not in "biuf":
        raise InputError(f"{name}: the values must be real numbers, but their type is {array.dtype}.")

    with np.errstate(invalid="ignore"):
        small = array.astype(np.int8, order="C", copy=False)
    return small if np.array_equal(small, array) else array.astype(np.float64, order="C", copy=False)
