"""Words the failures of the LCD keywords, and shows the display in Robot's log."""

import html
import re
from typing import Sequence, Tuple

from robot.api import logger

MOST_CELLS_SHOWN = 8


def frame(lines: Sequence[str], width: int = 0) -> str:
    width = max([width, *map(len, lines)])
    rule = "─" * width
    return "\n".join([f"┌{rule}┐", *(f"│{line:<{width}}│" for line in lines), f"└{rule}┘"])


def expected_and_actual(expected: Sequence[str], actual: Sequence[str]) -> str:
    rows = [*expected, *[""] * (len(actual) - len(expected))]
    return f"Expected:\n{frame(rows, len(actual[0]))}\nActual:\n{frame(actual)}"


def timeline(screens: Sequence[Tuple[float, Sequence[str]]]) -> str:
    """A line for each screen, since Robot cuts the middle out of a message of more than 40."""
    return "\n".join(["The last finished screens:",
                      *(f"{time:11.6f} s  │{'│'.join(lines)}│" for time, lines in screens)])


def side_by_side(expected: Sequence[str], actual: Sequence[str]) -> str:
    """Two glyphs, each a list of rows."""
    height = max(len(expected), len(actual))
    padded = [[*rows, *[""] * (height - len(rows))] for rows in (expected, actual)]
    return "\n".join(["Expected  Actual", *(f"{left:<10}{right}" for left, right in zip(*padded))])


def differing_cells(expected_sheet: str, actual_sheet: str) -> str:
    """Explains how two sheets of dots differ."""
    expected, actual = _cells(expected_sheet), _cells(actual_sheet)
    if expected.keys() != actual.keys():
        return f"It is of a {_size(expected)} display, and this is a {_size(actual)}."
    places = [place for place in expected if expected[place] != actual[place]]
    shown = [f"Row {row}, column {column}:\n{side_by_side(expected[row, column], actual[row, column])}"
             for row, column in places[:MOST_CELLS_SHOWN]]
    return "\n".join([f"Cells that differ: {len(places)}.", *shown])


def log_picture(png_base64: str, lines: Sequence[str]) -> None:
    text = html.escape(frame(lines))
    logger.info(f'<img src="data:image/png;base64,{png_base64}" style="max-width:100%"><pre>{text}</pre>', html=True)


def plain(text: str) -> str:
    """Spells out control characters other than the line end, so that they cannot steer a terminal."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f]", lambda match: f"\\x{ord(match.group()):02X}", text)


def _cells(sheet: str) -> "dict[tuple[int, int], tuple[str, ...]]":
    return {(row, column): cell
            for row, band in enumerate(sheet.split("\n\n"))
            for column, cell in enumerate(zip(*(line.split() for line in band.splitlines())))}


def _size(cells: "dict[tuple[int, int], tuple[str, ...]]") -> str:
    last_row, last_column = max(cells, default=(-1, -1))
    return f"{last_column + 1}x{last_row + 1}"
