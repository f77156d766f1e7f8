"""A vapour that condenses on any tubes, and outside horizontal or vertical ones."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from hxdesk.correlations import condensation
from hxdesk.correlations.two_phase import homogeneous_density
from hxdesk.model.results import Notice, Properties, Step, notice
from hxdesk.model.stages import Stage
from hxdesk.numerics.arrays import Array, Real
from hxdesk.numerics.lazy import lazy
from hxdesk.rating.flow import Wall
from hxdesk.rating.sides.side import WALL_ROUNDS, Contact, ShellSide, Solved
from hxdesk.rating.sides.two_phase import TwoPhase
from hxdesk.rating.steps import steps_of
from hxdesk.units import dimensions as dim

_LITTLE_SUBCOOLING, _MUCH_SUBCOOLING = 0.01, 0.2  # of the area
LEAST_LIQUID = 1e-4  # of the flow
_CHILL_ROUNDS = 2  # a film changes little with its temperature
_FELT_GAS_FILM = 0.005  # Z, from which the gas film is a twentieth of a condensate's or more
_LEAST_OPEN = 0.1  # of a flooded shell


class Condensing(TwoPhase):
    formula: str
    source: str
    accuracy: str

    @property
    def description(self) -> str:  # type: ignore[override]
        """Its last sentence says how far the result can be trusted."""
        sources, doubts = self.source, [self.accuracy]
        if self.phases.sensible_share.any():
            sources += " The gas film of the mixture is by Silver, Bell and Ghaly."
            doubts.append("the gas film to 30 %, up to 30 K of glide")
        if self.phases.is_liquid.any():
            doubts.append("subcooling to a factor of two")
        return f"{sources} Uncertainty: {'; '.join(doubts)}."

    @abstractmethod
    def _film_coefficient(self, wetted: Real) -> Real:
        """Of the condensate, by zone. It rises with the share of the area that is `wetted`."""

    def _own_film(self, wall: Wall) -> Real:
        return self._condensate_film(wall)

    def _condensate_film(self, wall: Wall) -> Real:
        film = self._all_wet if self.phases.is_wet.all() else self._resistance(wall.wetted)
        return film * np.exp(wall.thickening / 3)

    def _resistance(self, wetted: Real) -> Real:
        return self.is_wet / self._film_coefficient(wetted)

    @lazy
    def _all_wet(self) -> Real:
        return self._resistance(1.0)

    @lazy
    def _qualities(self) -> Array:
        """Of the liquid, at each station of the curve."""
        return np.asarray(condensation.log_film_quality(Properties(**self.phases.curve.liquid)))

    @property
    def wall_rounds(self) -> int:
        if not self.phases.is_wet.all():
            return WALL_ROUNDS
        return _CHILL_ROUNDS * bool(np.ptp(self._qualities))

    def wall_at(self, contact: Contact) -> Wall:
        """The film is halfway to the wall's temperature, and its `thickening` is that of μ / k³ρ².
        A liquid that drains better cold earns nothing.
        """
        midway = (self.flow.local.temperature + contact.surface) / 2
        chilled = np.interp(midway, self.phases.curve.temperatures, self._qualities)
        thickening = 3 * np.maximum(condensation.log_film_quality(self.liquid) - chilled, 0)
        if self.phases.is_wet.all():
            return Wall(thickening)
        wetted = np.sum(contact.area_shares * self.is_wet, axis=0)
        return Wall(thickening, flux=contact.difference / contact.resistance, wetted=wetted)

    @property
    def worst_wall(self) -> Wall | None:
        """Where the bundle settles the film but for its chill: that of the coldest wall."""
        if self._alone_shares.any() or not self.phases.is_wet.all():
            return None
        stations, own = self.phases.curve.temperatures, self.flow.zoned.temperature[:, None]
        coldest = (own + self.flow.zones.streams["cold"].edges.min()) / 2
        reachable = np.interp(np.clip(stations, coldest, own), stations, self._qualities)
        chilled = self.flow.ahead(reachable.min(axis=1))
        return Wall(3 * np.maximum(condensation.log_film_quality(self.liquid) - chilled, 0))

    @lazy
    def _condensed(self) -> Array:
        """The share of the flow that is liquid in each zone. A wet wall makes it from the start,
        while the vapour beside it is still superheated.
        """
        phases, condensed = self.phases, 1 - self.phases.vapour_fraction
        if np.any(phases.is_wet & (condensed <= 0)):
            duty = self.flow.zones.duty * phases.is_wet
            condensed = (np.cumsum(duty) - duty / 2) / duty.sum() * (1 - phases.fractions[-1])
        return self.flow.ahead(np.maximum(condensed, LEAST_LIQUID))

    def _falling_film(self, *, baffled: bool) -> Real:
        flow = self.flow.mass_flow / (np.pi * self.diameter * self.hardware.open_tubes)
        return condensation.falling_film(
            self.liquid, self.vapour.density, self._condensed * flow, baffled=baffled
        )

    @lazy
    def _lost_pressure(self) -> Array:
        """At each edge. Beyond the inlet nozzle, it is spread as the vapour's friction is."""
        along = np.cumsum(self._multipliers["vapour"] * self.flow.zones.duty)
        shares = self.flow.ahead(np.append(0, along / along[-1]))
        whole = self.pressure_drop(self._friction)
        inlet = np.minimum(self.inlet_drop, whole)
        return np.asarray(inlet + shares * (whole - inlet))

    @lazy
    def lost_difference(self) -> Array:
        """The coldest vapour meets each of several passes, so no zone then loses under the mean."""
        lost, edges = self._lost_pressure, self.flow.local.edges
        shift, ends = self.phases.curve.saturation_shift, (slice(-1), slice(1, None))
        saturation = [self.flow.ahead(each) for each in self.phases.saturation]
        falls = np.array(
            [
                np.fmax(edges[end] - saturated - shift(saturated, -lost[end]), 0)
                for end, saturated in zip(ends, saturation, strict=True)
            ]
        )
        weights = self.flow.ahead(self.flow.zones.weights * self.phases.is_wet)
        mean = np.sum(falls.mean(axis=0) * weights, axis=0) / weights.sum()
        return np.maximum(falls, (self.geometry.tube_passes > 1) * self.is_wet * mean)

    @property
    def regimes(self) -> list[str]:
        phases = self.phases
        kinds = phases.is_dry, phases.is_liquid, phases.vapour_fraction >= 1
        names = ["desuperheating", "subcooling", "wet desuperheating"]
        return list(map(str, np.select(kinds, names, "condensing")))

    def _steps(self, solved: Solved, friction: str) -> Iterator[Step]:
        chill = np.exp(-solved.wall.thickening / 3) * self.is_wet
        film, wet = chill * self._film_coefficient(solved.wall.wetted), solved.mean(self.is_wet)
        # fmt: off
        return steps_of(
            f"Condensing in the {self.name}",
            ("wetted_share", "Area that is wet", dim.FRACTION, wet,
             "the condensing zones, and superheat where a dry wall would be under saturation"),
            ("film_temperature_factor", "For the film's temperature, φ", dim.NUMBER,
             solved.mean(chill) / wet,
             "k (ρ² / μ)^⅓ halfway to the wall, over that at saturation; at most 1"),
            ("condensate_coefficient", "Condensate's film", dim.COEFFICIENT,
             solved.mean(film) / wet, f"φ × {self.formula}"),
            *self._common_rows(solved, friction),
            ("saturation_fall", "Fall of the saturation temperature", dim.TEMPERATURE_DIFFERENCE,
             self.lost_difference.max(), "Clausius-Clapeyron, for the pressure lost"),
        )
        # fmt: on

    def warnings(self, solved: Solved) -> Iterator[Notice]:
        if not self.phases.is_liquid.any():
            return
        share = solved.mean(self.flow.ahead(self.phases.is_liquid))
        if share > _LITTLE_SUBCOOLING:
            text = "Subcooling takes {} of the area, which must run flooded, and is imprecise."
            text += " A separate cooler would be smaller and surer." * (share > _MUCH_SUBCOOLING)
            yield notice(
                "subcooling", "hot.outlet_temperature", text, dim.FRACTION(round(share, 2))
            )


class CondensingOutside(Condensing, ShellSide):
    """Shear earns nothing, or a search would drive the baffles together."""

    nozzle_heads = 2.2
    needs_plate = True

    @property
    def _bank(self) -> ShellSide:
        bank = self._as_all["vapour"]
        assert isinstance(bank, ShellSide)
        return bank

    @property
    def mass_flux(self) -> Real:
        return self._bank.mass_flux

    @property
    def diameter(self) -> Real:
        return self.geometry.tube_outer_diameter

    @property
    def crossing_shares(self) -> tuple[Real, Real]:
        between, at_ends = self._bank.crossing_shares
        return between * self._crowding, at_ends * self._crowding

    @property
    def needs_cross_flow(self) -> bool:
        """A pure vapour condenses whichever way it goes, but a gas must be cooled by the tubes."""
        return bool(self.flow.zones.weights @ self._alone_shares >= _FELT_GAS_FILM)

    @property
    def _crowding(self) -> Real:
        """How much faster the vapour goes than in the whole shell. The bundle settles it."""
        return 1.0

    @lazy
    def _friction(self) -> Real:
        return self._mean_multipliers["vapour"] * self._bank.friction(Wall()) * self._crowding**2

    def least_friction(self, stage: Stage) -> Real:
        least = super().least_friction(stage)
        return least * self._crowding**2 if stage >= Stage.BUNDLE else least

    @property
    def fractions(self) -> dict[str, Real] | None:
        return self._bank.fractions

    @lazy
    def _alone_shares(self) -> Array:
        return np.asarray(self.phases.is_dry + self.phases.sensible_share)

    @lazy
    def _multipliers(self) -> dict[str, Array]:
        """As an even mixture: about a half, where all condenses."""
        phases = self.phases
        density = homogeneous_density(
            phases.vapour_fraction, phases.liquid.density, phases.vapour.density
        )
        return {"vapour": np.asarray(self._reference["vapour"].density / density)}

    def _own_film(self, wall: Wall) -> Real:
        film = super()._own_film(wall)
        if not self.phases.is_liquid.any():
            return film
        flux = self._most_pool_flux if wall.flux is None else wall.flux
        return film + self.flow.ahead(self.phases.is_liquid) / self._pool(flux)

    def _pool(self, flux: Real) -> Real:
        """Condensate is subcooled where it stands, round flooded tubes."""
        still = condensation.still_liquid(self.liquid, self.phases.expansion, flux, self.diameter)
        return still * self.flow.ahead(np.exp(-0.14 * self.phases.thickening))

    @lazy
    def _most_pool_flux(self) -> Real:
        widest = self.flow.local.edges[:-1] - self.flow.service.balance.cold.inlet_temperature
        return widest / (self.solid_resistance + 1 / self._pool(widest / self.solid_resistance))

    def steps(self, solved: Solved) -> Iterator[Step]:
        friction = f"that of the inlet's vapour throughout × {self._mean_multipliers['vapour']:.3f}"
        if (crowding := float(self._crowding)) > 1:
            friction += f" × {crowding:.3f}², for the room that a pool or seals take"
        return self._steps(solved, friction)


class OutsideHorizontalTubes(CondensingOutside):
    formula = "1.51 k (ρ Δρ g / μ²)^⅓ (4Γ / μ)^−⅓; Γ = condensate / (length × tubes^⅔) that are wet"
    source = (
        "Condensing outside horizontal tubes: Nusselt with Kern's loading and no credit for shear."
    )
    accuracy = "the condensing film errs low, by 20 % or more; its pressure drop is good to 50 %"

    @lazy
    def _loading(self) -> Real:
        """Of all the liquid that leaves: each shell in series drains onto the next one's tubes."""
        condensate = self.flow.mass_flow * (1 - self.phases.fractions[-1])
        tubes = np.cbrt(self.hardware.open_tubes) ** 2
        return condensate / (self.hardware.baffling.length * tubes)

    def _film_coefficient(self, wetted: Real) -> Real:
        """A pool takes tubes, as in Kern's Example 12.5; a dry wall takes length."""
        loading = self._loading / (wetted if self.phases.is_dry.any() else np.cbrt(wetted) ** 2)
        return condensation.outside_horizontal_tubes(self.liquid, self.vapour.density, loading)

    def _least_own_film(self) -> Real:
        """The loading is a factor of every zone's film."""
        weights = self.flow.ahead(self.flow.zones.least_weights)
        unloaded = condensation.outside_horizontal_tubes(self.liquid, self.vapour.density, 1.0)
        film = np.sum(weights * self.is_wet / unloaded) * np.cbrt(self._loading)
        if not self.phases.is_liquid.any():
            return film
        flooded = weights * self.flow.ahead(self.phases.is_liquid)
        return film + np.sum(flooded / self._pool(self._most_pool_flux), axis=0)

    @lazy
    def _mean_multipliers(self) -> dict[str, float]:
        """The vapour goes the whole length of the shell, over any pool."""
        zones, above = self.flow.zones, ~self.phases.is_liquid
        by_zone, weightings = self._multipliers["vapour"], (zones.duty, zones.weights)
        return {"vapour": max(float(np.average(by_zone, weights=w * above)) for w in weightings)}

    @lazy
    def _crowding(self) -> Real:
        return self._sealed_crowding / self._unflooded

    @property
    def _unflooded(self) -> Real:
        """Without the films of coolant and gas, which would make the pool's share smaller."""
        if not self.phases.is_liquid.any():
            return 1.0
        resistance = self.solid_resistance + self._own_film(Wall())
        areas = self.flow.ahead(self.flow.zones.weights) * resistance
        above = np.sum(areas * self.flow.ahead(~self.phases.is_liquid), axis=0)
        return np.maximum(above / np.sum(areas, axis=0), _LEAST_OPEN)

    @lazy
    def _sealed_crowding(self) -> Real:
        """From side to side, the rows left out under the nozzles are lanes along the flow. A pure
        vapour may use them; for a gas they are sealed.
        """
        if not self.needs_cross_flow:
            return 1.0
        hardware = self.hardware
        closed = (hardware.centre_diameter - 2 * hardware.top_row) * hardware.open_share
        return 1 / np.maximum(1 - closed / hardware.flow_width, _LEAST_OPEN)

    def warnings(self, solved: Solved) -> Iterator[Notice]:
        yield from super().warnings(solved)
        if self.geometry.tube_passes > 1 and self._unflooded < 1 - _LITTLE_SUBCOOLING:
            text = "The coolant must enter at the bottom: the pool is rated against the first pass."
            yield notice("first_pass_at_bottom", None, text)
        if self._sealed_crowding > 1:
            text = (
                "Order seal plates over and under the bundle, from the first baffle to the last, "
                "besides any sealing strips: the gas is rated as if none passed through the room "
                "left for the nozzles."
            )
            yield notice("nozzle_lane_seals", None, text)


class OutsideVerticalTubes(CondensingOutside):
    formula = (
        "k (ρ Δρ g / μ²)^⅓ × Nusselt's, Kutateladze's or Labuntsov's local form in Re = 4Γ / μ"
    )
    source = (
        "Condensing outside vertical tubes: a falling film after Nusselt, Kutateladze and "
        "Labuntsov, with no credit for shear and little for turbulence."
    )
    accuracy = "the condensing film is good to 35 %; its pressure drop to 50 %"

    @lazy
    def _film(self) -> Real:
        return self._falling_film(baffled=True)

    def _film_coefficient(self, wetted: Real) -> Real:
        return self._film
