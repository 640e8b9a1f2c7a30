"""Tables, as NumPy's structured arrays: table["rho"] is a column, and pandas.DataFrame(table) takes the whole."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Table: TypeAlias = NDArray[np.void]


def from_columns(columns: Mapping[str, NDArray[Any]]) -> Table:
    length = max(map(len, columns.values()), default=0)
    table = np.empty(length, dtype=[(name, column.dtype) for name, column in columns.items()])
    for name, column in columns.items():
        table[name] = column
    return table


def from_rows(rows: Sequence[Mapping[str, Any]], text: Sequence[str] = ()) -> Table:
    """The table of JSON objects. A nested object gives columns such as place.x, and lists are left out.

    A missing number is NaN, and missing text is empty. The columns named in `text` are there even if no row fills them.
    """
    cells = [dict(_cells(row)) for row in rows]
    names = dict.fromkeys([*text, *(name for row in cells for name in row)])
    nested = {name.partition(".")[0] for name in names if "." in name}
    values = {name: [row.get(name) for row in cells] for name in names if name not in nested}
    return from_columns({name: _text(column) if name in text else _column(column) for name, column in values.items()})


def from_csv(contents: bytes) -> Table:
    header, *rows = csv_rows(contents)
    return from_columns({name: _parsed([row[index] for row in rows]) for index, name in enumerate(header)})


def csv_rows(contents: bytes) -> list[list[str]]:
    return list(csv.reader(io.StringIO(contents.decode("utf-8-sig"), newline="")))


def numbers(cells: Sequence[str]) -> NDArray[np.float64]:
    return np.array([float(cell) if cell else np.nan for cell in cells], dtype=np.float64)


def _cells(row: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in row.items():
        if isinstance(value, dict):
            yield from _cells(value, f"{prefix}{name}.")
        elif not isinstance(value, list):
            yield prefix + name, value


def _column(values: Sequence[Any]) -> NDArray[Any]:
    if any(isinstance(value, str) for value in values):
        return _text(values)
    return np.array([np.nan if value is None else value for value in values])


def _text(values: Sequence[Any]) -> NDArray[np.str_]:
    return np.array(["" if value is None else str(value) for value in values], dtype=np.str_)


def _parsed(cells: Sequence[str]) -> NDArray[Any]:
    """Numbers are floats, even in a column of zeros. Only a seed is too long for one, and stays a whole number."""
    try:
        column = numbers(cells)
    except ValueError:
        return _text(cells)

    loses_digits = np.any(np.abs(column) > 2**53) and all(cell.lstrip("-").isdigit() for cell in cells)
    return np.array([int(cell) for cell in cells]) if loses_digits else column
