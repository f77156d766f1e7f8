"""Parsing TOML within limits, so that no small file costs much time or memory."""

import re
import tomllib
from collections.abc import Mapping
from typing import Any

DEEPEST = 16
_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
# The parser's memory grows with the square of a key's parts, so these are found beforehand.
_DEEP_KEY = re.compile(rf"(?m)(?:^|[{{,])[ \t\[]*+(?:{_PART}[ \t]*+\.[ \t]*+){{{4 * DEEPEST}}}")
_TOO_DEEP = f"keys or lists are nested more than {DEEPEST} deep"
_TYPESET = dict(zip("\u00a0\u202f\u3000“”„", '   """', strict=True))


def as_typed(source: str) -> str:
    """With plain spaces and quotes, if only those of a word processor keep it from being read."""
    plain = source
    for typeset, typed in _TYPESET.items():  # `translate` would hold the window on a long list
        plain = plain.replace(typeset, typed)
    return plain if plain != source and not _is_toml(source) and _is_toml(plain) else source


def _is_toml(source: str) -> bool:
    try:
        parse_toml(source)
    except ValueError:
        return False
    return True


def parse_toml(source: str) -> dict[str, Any]:
    """Raises ValueError with the cause."""
    if any(_DEEP_KEY.search(line) for line in source.split("\n") if line.count(".") > DEEPEST):
        raise ValueError(_TOO_DEEP)
    try:
        tables = tomllib.loads(source)
    except RecursionError as error:
        raise ValueError(_TOO_DEEP) from error
    except ValueError as error:
        if isinstance(error, tomllib.TOMLDecodeError):
            raise
        raise ValueError("a whole number has more than 18 digits") from error
    check_values(tables)
    return tables


def check_values(tables: Mapping[str, Any]) -> None:
    """Raises ValueError for what is too deep or too large even to print."""
    level = list(tables.items())
    for _ in range(DEEPEST):
        inner: list[tuple[str, Any]] = []
        for key, value in level:
            if isinstance(value, dict):
                inner += [(f"{key[:80]}.{name}", part) for name, part in value.items()]
            elif isinstance(value, list | tuple):
                inner += [(key, part) for part in value]
            elif isinstance(value, int) and value.bit_length() > 63:
                raise ValueError(f"{key} is a whole number of more than 18 digits")
        level = inner
    if level:
        raise ValueError(_TOO_DEEP)
