"""What a column's heading means: its words in any order and spelling, and its unit."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from hxdesk.model.kinds import Kind, ListOf, Quantity, Wall, letters
from hxdesk.units.dimensions import UnitSystem
from hxdesk.units.numbers import FULL_WIDTH, BadValueError

GAUGE = "BWG"
TOLD, EXACT, REWORDED, VAGUE = range(4)
"""How well a heading is known. Of two columns for one key, the better known is read."""

_LONGEST_HEADING = 120
_SAME_WORDS = {
    "temperature": "t temp temps tmp",
    "pressure": "p press pres",
    "inlet": "in inl entering entry supply",
    "outlet": "out outl leaving exit return target",
    "allowed": "allow allowable allowance max maximum permissible permitted available limit",
    "drop": "loss",
    "pressure drop": "dp δp deltap pdrop",
    "flow": "flowrate mdot ṁ",
    "mass flow": "massflow",
    "volume": "vol volumetric",
    "molar": "mole mol molecular",
    "density": "dens rho ρ",
    "viscosity": "visc mu μ",
    "conductivity": "cond lambda λ",
    "capacity": "cap",
    "specific": "sp spec",
    "vapour": "vapor vap",
    "liquid": "liq",
    "fraction": "frac",
    "diameter": "dia diam ø",
    "thickness": "thk",
    "weight": "wt",
    "number": "no nr num",
    "pass": "passes",
    "shell": "shellside",
    "tube": "tubeside",
    "hot": "hotside",
    "cold": "coldside",
    "inlet temperature": "tin",
    "outlet temperature": "tout",
    "hot temperature": "th thot",
    "cold temperature": "tc tcold",
    "hot inlet temperature": "thi thin",
    "hot outlet temperature": "tho thout",
    "cold inlet temperature": "tci tcin",
    "cold outlet temperature": "tco tcout",
    "hot flow": "mh",
    "cold flow": "mc",
    "": "side stream of the at for rate thermal operating op oper average avg mean value",
}
_MEANINGS = {word: same.split() for same, words in _SAME_WORDS.items() for word in words.split()}
_NO_UNIT = ("", "-", "–", "—")


@dataclass(frozen=True)
class Heading:
    """A column that a table may have. `names` are its label and then other wordings.

    A `vague` wording serves only where the table has no better one, and the earlier the better.
    """

    key: str
    kind: Kind
    names: tuple[str, ...]
    vague: tuple[str, ...] = ()

    @property
    def quantity(self) -> Quantity | None:
        kind = self.kind.item if isinstance(self.kind, ListOf) else self.kind
        return kind if isinstance(kind, Quantity) else None

    def text(self, system: UnitSystem) -> str:
        unit = self.quantity.dimension.unit(system) if self.quantity else ""
        return f"{self.names[0]} [{unit}]" if unit else self.names[0]

    def cell(self, raw: Any, system: UnitSystem) -> str | float:
        """An entry for writing under this heading."""
        if isinstance(raw, list):
            cells = (self.cell(item, system) for item in raw)
            return "; ".join(c if isinstance(c, str) else f"{c:.13g}" for c in cells)
        if raw is None or self.quantity is None or "bwg" in str(raw).lower():
            return raw if isinstance(raw, int) else str(raw or "")
        return float(f"{self.quantity.dimension.shown(self.quantity.read(raw), system):.13g}")

    def unit(self, text: str) -> str:
        """The unit that `text` gives this column, or none. Raises BadValueError."""
        unit = text.translate(FULL_WIDTH).strip()
        unit = unit[1:-1].strip() if unit[:1] + unit[-1:] in ("()", "[]", "{}") else unit
        if self.quantity is None or unit in _NO_UNIT:
            return ""
        if isinstance(self.kind, Wall) and letters(unit) in ("bwg", "gauge", "gage", "ga"):
            return GAUGE
        self.quantity.check_unit(unit)
        return unit


@dataclass(frozen=True)
class Meaning:
    """`fault` is that of the unit."""

    heading: Heading
    rank: int
    unit: str = ""
    fault: str = ""


def words_of(text: str) -> frozenset[str]:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=\b[A-Z])(?=[A-Z][a-z])", " ", text).casefold()
    text = re.sub(r"(delta|δ|∆)[\s_-]*p\b", "dp", text.replace("#", " number "))
    text = re.sub(r"\b([oi])[./]d\b", r"\1d", text)
    words = (w if w in _MEANINGS else _singular(w) for w in re.findall(r"[^\W_]+|%", text))
    return frozenset(same for word in words for same in _MEANINGS.get(word, [word]))


def _singular(word: str) -> str:
    return word[:-1] if len(word) > 3 and word.endswith("s") and word[-2] != "s" else word


class Vocabulary:
    """The headings of one kind of table."""

    def __init__(self, headings: Sequence[Heading]) -> None:
        self.headings = {heading.key: heading for heading in headings}
        self._exact = {letters(each.key): each for each in headings}
        self._exact |= {letters(name): each for each in headings for name in each.names}
        self._worded: dict[frozenset[str], tuple[Heading, int]] = {}
        # "Tube in" is a temperature, though it has the words of "In the tubes".
        for each in sorted(headings, key=lambda each: each.quantity is None):
            for name in each.names:
                self._worded.setdefault(words_of(name), (each, REWORDED))
        for each in headings:
            for rank, name in enumerate(each.vague, VAGUE):
                self._worded.setdefault(words_of(name), (each, rank))
        self._worded.pop(frozenset(), None)
        self._words = frozenset().union(*self._worded)
        self._openings = tuple({name[:4] for name in self._exact})

    def meaning(self, text: str) -> Meaning | None:
        """A unit's letters can also be words, as "in" is; the unit comes first where it suits."""
        if len(text) > _LONGEST_HEADING:
            return None
        text, last_resort = text.translate(FULL_WIDTH), None
        if self._words.isdisjoint(words_of(text)) and not letters(text).startswith(self._openings):
            return None  # quickly, as most cells are no heading
        for name, unit, is_set_off in _splits(text):
            if (found := self._named(name)) is None:
                continue
            try:
                if found[0].quantity:
                    return Meaning(*found, found[0].unit(unit) or _implied_unit(found[0], name))
                if unit[0] in "([" and is_set_off and found[1] < VAGUE:
                    last_resort = Meaning(*found)
            except BadValueError as error:
                last_resort = Meaning(*found, fault=error.args[0]) if is_set_off else last_resort
        found = self._named(text)
        return Meaning(*found, _implied_unit(found[0], text)) if found else last_resort

    def told(self, text: str, target: str) -> Meaning | None:
        """What the user says that a heading means. Its unit may stand in either."""
        found = self.meaning(target)
        if found is None or found.unit or found.fault:
            return found and Meaning(found.heading, TOLD, found.unit, found.fault)
        fault = ""
        for _, unit, is_set_off in _splits(text[:_LONGEST_HEADING].translate(FULL_WIDTH)):
            try:
                if is_set_off or len(unit) > 2:  # a stray letter is no unit
                    return Meaning(found.heading, TOLD, found.heading.unit(unit))
            except BadValueError as error:
                fault = fault or error.args[0] * (unit[0] in "([{")
        return Meaning(found.heading, TOLD, fault=fault)

    def hint(self, text: str) -> str:
        """Only for a slip in spelling: a heading that merely looks alike would mislead."""
        known = sorted({*_MEANINGS, *self._words})
        words = re.findall(r"[^\W_]+", re.split(r"[(\[,]", text[:_LONGEST_HEADING])[0].casefold())
        mended = [(get_close_matches(word, known, 1, 0.8) or [word])[0] for word in words]
        found = self._named(" ".join(mended)) if mended != words else None
        return f'; did you mean "{found[0].names[0]}"?' if found else ""

    def _named(self, name: str) -> tuple[Heading, int] | None:
        heading = self.headings.get(name.strip()) or self._exact.get(letters(name))
        if heading and "%" not in name:
            return heading, EXACT
        words = words_of(name)
        return self._worded.get(words) or self._worded.get(words - {"fluid"})


def _implied_unit(heading: Heading, name: str) -> str:
    words = words_of(name) if heading.key.endswith("density") else frozenset()
    return "API" if "api" in words else "SG" if words & {"sg", "gravity", "gr", "relative"} else ""


def told_of(text: str, columns: Mapping[str, str]) -> str | None:
    """The name in `columns` that stands for this heading, with or without its unit."""
    spellings = (text, re.split(r"[(\[{\n]", text)[0])
    return next(
        (name for each in spellings for name in columns if letters(name) == letters(each) != ""),
        None,
    )


def _splits(text: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to cut off a unit: the name, the unit, and whether a sign sets it off."""
    for cut in re.finditer(r"\s*[,/:]\s*|\s*(?=[(\[{°%])|[\s_]+", text):
        name, unit = text[: cut.start()], text[cut.end() :].lstrip("-– ")
        if name and unit and name.count("(") == name.count(")"):
            is_bracketed = unit[0] + unit[-1] in ("()", "[]", "{}")
            # In a name such as flow_kg_h, the first gap of the unit stands for its slash.
            unit = re.sub("_(per_)?", "/", unit, count=1).replace("_", " ")
            is_apart = bool({",", "\n"} & set(cut[0])) and not re.search(r"[A-Za-z]{5}", unit)
            yield name, unit, is_bracketed or is_apart
            if unit.startswith("in "):
                yield name, unit[3:], False
