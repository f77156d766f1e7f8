"""Reading and printing plain numbers."""

import math
import re

import numpy as np


class BadValueError(ValueError):
    """A typed value cannot be used. Each argument is one cause, with its remedy."""


class NoUnitError(BadValueError):
    """A number that needs a unit has none."""


_FRACTION = re.compile(r"(?:(\d{1,6})[- ])?(\d{1,6})/(\d{1,6})(?![\d.,])")
_DECIMAL = re.compile(
    r"(?P<sign>[-+]?)\s*(?P<digits>\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]*)"
    r"(?P<exponent>[eE][-+]?\d+|\s?[x×*]\s?10\^?[-+]?\d+)?"
)
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # as typed in East Asia
_TYPOGRAPHY = FULL_WIDTH | str.maketrans(
    {"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "⁄": "/"}
    | {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)


def split_number(text: str, decimal_mark: str | None = None) -> tuple[float, str]:
    """Return the number that `text` starts with, and the rest.

    `decimal_mark` settles `1,829` and `1.829`. Without it a point is always decimal, and a comma
    that could also separate thousands is refused.
    """
    text = " ".join(text.translate(_TYPOGRAPHY).split())
    if fraction := _FRACTION.match(text):
        whole, above, below = (int(part or 0) for part in fraction.groups())
        if below == 0:
            raise BadValueError(f'"{text}" divides by zero')
        return whole + above / below, text[fraction.end() :].strip()
    match = _DECIMAL.match(text)
    if match is None:
        raise BadValueError(f'"{text}" does not start with a number')
    digits = _with_decimal_point(re.sub("[ ']", "", match["digits"]), decimal_mark)
    exponent = re.sub(r"\s?[x×*]\s?10\^?", "e", match["exponent"] or "")
    value = float(match["sign"] + digits + exponent)
    if not math.isfinite(value):
        raise BadValueError(f'"{text}" is too large a number')
    return value, text[match.end() :].strip()


def _with_decimal_point(digits: str, decimal_mark: str | None) -> str:
    marks = re.findall("[.,]", digits)
    if not marks:
        return digits
    if len(marks) == 1:
        mark = marks[0]
        could_group = re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits)
        if not could_group or mark == (decimal_mark or "."):
            return digits.replace(",", ".")
        if decimal_mark is None:
            raise BadValueError(
                f'"{digits}" could be {digits.replace(",", ".")} or {digits.replace(",", "")}; '
                "write the one you mean"
            )
        return digits.replace(mark, "")
    group = marks[0]
    decimal = "," if group == "." else "."
    if not re.fullmatch(rf"[1-9]\d{{0,2}}([{group}]\d{{3}})+([{decimal}]\d*)?", digits):
        raise BadValueError(f'"{digits}" is not a number; write it like 1234.5')
    return digits.replace(group, "").replace(decimal, ".")


def format_number(value: float, digits: int = 4, *, grouped: bool = True) -> str:
    """Round to significant digits, but keep every digit before the point."""
    if value == 0:
        return "0"
    if not 1e-7 <= abs(value) < 1e12:
        return f"{value:.{digits}g}"
    if grouped and abs(value) >= 1e5:
        return f"{value:,.0f}"
    if abs(value) >= 10**digits:
        return f"{value:.0f}"
    return np.format_float_positional(value, digits, unique=False, fractional=False, trim="-")
