"""From typed entries to a Case, finding every fault on the way."""

from dataclasses import fields as attributes
from typing import Any

from hxdesk.errors import InputError, Problem, problem
from hxdesk.model.case import (
    ANY_KETTLE,
    ANY_TYPE,
    ROLES,
    STEAM,
    Case,
    Catalog,
    Construction,
    Costs,
    Entries,
    Geometry,
    Limits,
    Project,
    Role,
    Stream,
)
from hxdesk.model.entries import defaults_for, method_of
from hxdesk.model.fields import FIELDS, FORMAT, SECTIONS, phase_change
from hxdesk.model.fields.process import PROPERTIES
from hxdesk.model.fluids.stream import settle_fluid
from hxdesk.model.hints import hint_in_context
from hxdesk.model.kinds import RangeError, Text, suggestion
from hxdesk.model.usual import BY_PHASE
from hxdesk.units.numbers import BadValueError, NoUnitError
from hxdesk.units.scales import Gravity


def format_problem(entries: Entries) -> Problem | None:
    version = entries.get("format")
    if version is None:
        return problem("format", "is missing; a case file starts with format = {}", FORMAT)
    if type(version) is not int or version < 1:
        return problem("format", "must be a whole number; write format = {}", FORMAT)
    if version > FORMAT:
        text = "this file has format {}, from a newer hxdesk; this one reads up to {}, so update it"
        return problem("format", text, version, FORMAT)
    return None


def is_known(key: str) -> bool:
    return key in FIELDS or key == "format"


class CaseReader:
    """Reads every field once. Sound parts stay usable while other parts have faults."""

    def __init__(self, entries: Entries, *, needs_geometry: bool = False) -> None:
        self._entries = dict(entries)
        self._values: dict[str, Any] = {}
        self._has_geometry = needs_geometry
        self.problems = [_unknown(key) for key in entries if not is_known(key)]
        if fault := format_problem(entries):
            self.problems.append(fault)
        self._read_fields({**defaults_for(entries), **entries})
        self._settle_fluids()
        self._refuse_gas_gravities()
        self._compare_tube_counts()
        if self._has_geometry:
            self._settle_pitch()
            self._settle_allocation()
            self._compare_types()
            self._require_baffles()

    def streams(self) -> tuple[Stream, Stream] | None:
        if any(fault.field.startswith((*ROLES, "duty")) for fault in self.problems):
            return None
        return self._stream("hot"), self._stream("cold")

    @property
    def is_pooled(self) -> bool:
        """Whether the cold stream boils in a kettle or a thermosiphon."""
        return phase_change.is_kettle(self._entries) or phase_change.is_thermosiphon(self._entries)

    @property
    def duty(self) -> float | None:
        duty: float | None = self._values["duty"]
        return duty

    def case(self, source: str = "") -> Case:
        if self.problems:
            raise InputError(self.problems)
        return Case(
            method=self._values["method"],
            objective=self._values["objective"],
            tube_side=self._values["tube_side"],
            duty=self._values["duty"],
            hot=self._stream("hot"),
            cold=self._stream("cold"),
            limits=self._section(Limits, "limits"),
            construction=self._section(Construction, "construction"),
            catalog=self._section(Catalog, "catalog"),
            geometry=self._geometry() if self._has_geometry else None,
            costs=self._section(Costs, "costs"),
            operating_cases=self._values["operating_cases"] or (),
            title=self._values["title"],
            project=self._section(Project, "project"),
            entries=self._entries,
            source=source,
        )

    def _read_fields(self, entries: Entries) -> None:
        method = method_of(entries)
        for key, field in FIELDS.items():
            self._values[key] = "" if isinstance(field.kind, Text) else None
            if key in entries:
                try:
                    value = field.kind.read(entries[key])
                    self._values[key] = value if field.serves(method) else None
                except NoUnitError:
                    self.problems.append(problem(key, "{}", hint_in_context(entries, key)))
                except RangeError as error:
                    self.problems.append(Problem(key, error.message))
                except BadValueError as error:
                    self.problems += [problem(key, "{}", cause) for cause in error.args]
            elif field.required and (self._has_geometry or not key.startswith("geometry.")):
                self.problems.append(problem(key, "is missing. {}", field.hint))

    def _settle_fluids(self) -> None:
        for role in ROLES:
            properties = [f"{role}.{field.key}" for field in PROPERTIES]
            self._values[f"{role}.is_steam"] = phase_change.is_steam(self._entries, role)
            if self._values[f"{role}.is_steam"]:
                self._values[f"{role}.name"] = self._values[f"{role}.name"] or STEAM.title()
                self._values[f"{role}.fluid"] = "water"
            if f"{role}.heat_curve" in self._entries:
                properties = []
            elif phase_change.changes_phase(self._entries, role):
                names = (
                    "saturation_temperature",
                    "latent_heat",
                    *(f.key for f in phase_change.OF_PHASES),
                )
                properties = [f"{role}.{name}" for name in names]
            untyped = [key for key in properties if key not in self._entries]
            self.problems += settle_fluid(role, self._entries, self._values, untyped)

    def _refuse_gas_gravities(self) -> None:
        """A gas's is against air, and would be read as a liquid's."""
        for role in ROLES:
            density, viscosity = (
                self._values[f"{role}.{name}"] for name in ("density", "viscosity")
            )
            is_thin = (
                isinstance(viscosity, float) and viscosity < BY_PHASE["liquid"]["viscosity"][0]
            )
            if isinstance(density, Gravity) and (is_thin or self._values[f"{role}.phase"] == "gas"):
                text = "a gravity is taken as a liquid's; give a gas's density at its pressure"
                self.problems.append(problem(f"{role}.density", text))

    def _compare_tube_counts(self) -> None:
        counts: dict[object, float] = {}
        for row in self._values["catalog.tube_counts"] or ():
            bundle = tuple(
                round(value, 5) for name, value in sorted(row.items()) if name != "count"
            )
            if counts.setdefault(bundle, row["count"]) != row["count"]:
                text = "gives both {} and {} tubes for one bundle; keep one row"
                self.problems.append(
                    problem("catalog.tube_counts", text, counts[bundle], row["count"])
                )

    def _settle_pitch(self) -> None:
        given = [key for key in ("geometry.pitch_ratio", "geometry.pitch") if key in self._entries]
        if len(given) != 1:
            self.problems.append(
                problem("geometry.pitch_ratio", "give either pitch_ratio or pitch, and not both")
            )
        pitch, tube = self._values["geometry.pitch"], self._values["geometry.tube"]
        if pitch is not None and tube is not None:
            ratio = self._values["geometry.pitch_ratio"] = pitch / tube.outer_diameter
            if ratio < 1.01:
                text = "must be wider than the tube by 1 % or more, or the tubes would overlap"
                self.problems.append(problem("geometry.pitch", text))

    def _require_baffles(self) -> None:
        given = {"geometry.baffle_count", "geometry.baffle_spacing"} & self._entries.keys()
        if not given and not phase_change.is_kettle(self._entries):
            self.problems.append(
                problem("geometry.baffle_count", "is missing; give it or the spacing")
            )

    def _settle_allocation(self) -> None:
        keys = ("tube_side", "geometry.tube_side")
        if any(fault.field in keys for fault in self.problems):
            return
        sides = {self._values[key] for key in keys} & set(ROLES)
        if not sides and phase_change.boils(self._entries):
            sides = {"hot" if phase_change.is_kettle(self._entries) else "cold"}
        if not sides:
            text = 'must say which stream is in this exchanger\'s tubes: "hot" or "cold"'
            self.problems.append(problem("tube_side", text))
        elif len(sides) > 1:
            text = "contradicts the case's tube_side; change one"
            self.problems.append(problem("geometry.tube_side", text))
        else:
            self._values["geometry.tube_side"] = sides.pop()

    def _compare_types(self) -> None:
        given, wanted = (
            self._values[f"{table}.tema_type"] for table in ("geometry", "construction")
        )
        if not (given and wanted) or given == wanted:
            return
        if wanted != (ANY_KETTLE if given[1] == "K" else ANY_TYPE):
            text = '{} contradicts the case\'s TEMA type, "{}"; change one'
            self.problems.append(problem("geometry.tema_type", text, given, wanted))

    def _geometry(self) -> Geometry:
        tube = self._values["geometry.tube"]
        values = {"tube_outer_diameter": tube.outer_diameter, "tube_wall": tube.wall}
        values |= {"shells_in_series": 1, "shells_in_parallel": 1}
        for attribute in attributes(Geometry):
            if (value := self._values.get(f"geometry.{attribute.name}")) is not None:
                values[attribute.name] = value
        return Geometry(**values)

    def _stream(self, role: Role) -> Stream:
        stream: Stream = self._section(Stream, role)
        return stream

    def _section(self, kind: Any, prefix: str) -> Any:
        values = {}
        for attribute in attributes(kind):
            key = f"{prefix}.{attribute.name}"
            nested = key in SECTIONS
            values[attribute.name] = (
                self._section(attribute.type, key) if nested else self._values[key]
            )
        return kind(**values)


def _unknown(key: str) -> Problem:
    if key in SECTIONS:
        return problem(key, "must be a table, headed [{}]", key)
    owner, _, name = key.rpartition(".")
    siblings = [k.rpartition(".")[2] for k in (*FIELDS, *SECTIONS) if k.rpartition(".")[0] == owner]
    elsewhere = [known for known in FIELDS if known.rpartition(".")[2] == name]
    hint = f'; did you mean "{elsewhere[0]}"?' if elsewhere else suggestion(name, siblings)
    return problem(key, "is not a known key{}", hint or "; remove it")


def read_case(entries: Entries, source: str = "") -> Case:
    return CaseReader(entries).case(source)
