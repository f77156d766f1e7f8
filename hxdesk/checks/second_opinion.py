"""A single-phase shell side by the method that the case does not use."""

from collections.abc import Iterator
from dataclasses import replace

from hxdesk.checks.methods import method_for
from hxdesk.model.case import DELAWARE, STREAM_ANALYSIS
from hxdesk.model.fields.process import METHODS
from hxdesk.model.results import Notice, SecondOpinion, notice
from hxdesk.numerics.arrays import finite
from hxdesk.rating.rating import Rating
from hxdesk.units import dimensions as dim

_OTHER_METHOD = {STREAM_ANALYSIS: DELAWARE, DELAWARE: STREAM_ANALYSIS}


def second_opinion(rating: Rating) -> SecondOpinion | None:
    method = _OTHER_METHOD.get(rating.case.method)
    if method is None or rating.shell.flow.state.saturation:
        return None
    physics = method_for(replace(rating.case, method=method)).physics
    other = Rating(rating.service, rating.hardware, physics, rating.zones)
    film = other.mean(other.coefficient(other.shell, other.wall(other.shell)))
    figures = film, other.pressure_drop(other.shell), 1 / other.resistance
    coefficient, drop, overall = map(float, figures)
    return SecondOpinion(method, coefficient, drop, overall, finite(other.excess_area))


def too_small(rating: Rating, opinion: SecondOpinion | None) -> Iterator[Notice]:
    excess = opinion.excess_area if opinion else None
    if opinion and excess is not None and excess < 0 <= rating.excess_area:
        text = (
            "{} finds this exchanger {} short of the area that the duty needs. Have the vendor "
            "confirm it."
        )
        name, lack = METHODS[opinion.method], dim.FRACTION(round(-excess, 3))
        yield notice("second_opinion", "method", text, name, lack)


def disagreement(rating: Rating, opinion: SecondOpinion | None) -> Iterator[Notice]:
    """Where the case's own method passes, and the other misses by more than the margin."""
    if opinion is None:
        return
    yield from too_small(rating, opinion)
    name, margin = METHODS[opinion.method], rating.case.limits.excess_area
    drop = opinion.shell_pressure_drop
    allowed = rating.case.stream(rating.shell.flow.role).allowed_pressure_drop
    if allowed and rating.pressure_drop(rating.shell) <= allowed < drop / (1 + margin):
        text = "{} gives a shell-side ΔP of {}, where {} is allowed. Have the vendor confirm it."
        values = (dim.PRESSURE_DROP(each).to_digits(3) for each in (drop, allowed))
        yield notice("second_opinion", "method", text, name, *values)
