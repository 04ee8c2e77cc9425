"""A real surface: what it emits, in which directions, and what becomes of the radiation that falls on it."""

from ...equations.quantities import phi, theta
from ...equations.radiation import lambert
from ...modelling import Step, Study, Text, prose
from ...modelling.maths import PI, ZERO, Integral, Less, call, wrap
from ...modelling.quantities import REAL, Quantity
from . import quantities as q
from .spectrum import Spectrum

_SHARES = {q.absorptivity: q.G_abs, q.reflectivity: q.G_ref, q.transmissivity: q.G_tr}


def _is_grey(d: Study) -> bool:
    """A surface is black unless the problem has to do with its emissivity, or fixes it."""
    if d.mentions(q.eps, *_SHARES, *_SHARES.values(), q.J):
        return True
    if not d.setting.given:
        return d.mentions(q.E, q.Q)
    emission = d.gives(q.E, q.intensity) or (d.gives(q.Q) and d.gives(q.A))
    return emission and d.gives(q.T, q.E_b, q.lambda_max)


def derive_emission(d: Study, spectrum: Spectrum, peak: Step) -> bool:
    """Returns whether the surface is grey."""
    grey = _is_grey(d)
    d.section("The surface")
    if grey:
        d.offer(d.define(q.E.equals(q.eps * q.E_b), "The emissivity compares the surface with a black one:"))
        text = "A grey surface has the same emissivity at every wavelength:"
        spectral = d.offer(d.define(q.E_lambda.equals(q.eps * q.E_b_lambda), text))
    else:
        d.fact(q.E, q.E_b, "The surface is black:")
        spectral = d.fact(q.E_lambda, q.E_b_lambda, "The surface is black:")
    d.fact(q.Q, q.E * q.A)
    d.fact(q.E_band, q.F_band * q.E)
    with d.aside():
        mapping = {q.E_lambda: q.E_lambda_max, q.wavelength: q.lambda_max}
        anywhere = d.substitute(spectral, spectrum.planck, form="as-is")
        d.offer(d.specialise(anywhere, mapping, prose("At the peak {}, by {},", peak, spectrum.planck), "as-is"))
    return grey


def derive_intensity(d: Study) -> Step:
    d.section("Intensity")
    text = prose(
        "By Lambert's cosine law, a diffuse surface sends {} into unit solid angle, at the angle {} to its normal. "
        "Over the hemisphere, that is",
        lambert(q.intensity, theta), theta,
    )  # fmt: skip
    ring = Integral(lambert(q.intensity, theta) * call("sin", theta), theta, ZERO, PI / 2)
    step = d.law(q.E.equals(Integral(ring, phi, ZERO, 2 * PI)), text)
    step = d.evaluate(step, prose("Nothing depends on {}, so", phi), over=phi)
    worked = d.evaluate(step, "and the other integral gives")
    return d.offer(d.box(worked))


def derive_irradiation(d: Study) -> list[Step]:
    """The balance of the three shares, and Kirchhoff's law."""
    d.section("Absorption, reflection and transmission")
    text: Text = "What falls on the surface is absorbed, reflected or transmitted:"
    parts = d.offer(d.law(q.G.equals(q.G_abs + q.G_ref + q.G_tr), text))
    shares = [d.fact(part, share * q.G) for share, part in _SHARES.items()]
    with d.folded():
        step = d.substitute(parts, *shares, form="as-is")
    text = prose("The shares are {}, {} and {}. Divide by {}:", *(share.equation for share in shares), q.G)
    with d.folded():
        step = d.divide(step, q.G)
    balance = d.offer(d.box(d.swap(step, text)))
    d.fact(q.J, q.E + q.G_ref, "The radiosity is all that leaves the surface:")

    def known(*names: Quantity) -> bool:
        return d.gives(*names) or d.equates(*names)

    absorbs, reflects = known(q.absorptivity, q.G_abs), known(q.reflectivity, q.G_ref, q.J)
    if not d.mentions(q.transmissivity, q.G_tr) and not (absorbs and reflects):
        d.fact(q.transmissivity, ZERO, "The surface is taken to be opaque:")
    kirchhoff = _kirchhoff(d)
    emits = known(q.eps) or (known(q.E, q.Q, q.intensity) and known(q.T, q.E_b))
    if emits and (absorbs or reflects):
        unlike = "{absorptivity} differs from {eps}, so the surface is not grey to the radiation that falls on it."
        d.test(Less(call("abs", q.absorptivity - q.eps), wrap(0.01)), unmet=unlike)
    else:
        d.offer(kirchhoff, 1.5)
    return [balance, kirchhoff]


def _kirchhoff(d: Study) -> Step:
    d.section("Kirchhoff's law")
    net = q.E.but(name="q", meaning="net flux from the surface", range=REAL)
    text: Text = (
        "Let the surface face a black one, which absorbs all that it is sent and reflects nothing. The net flux is"
    )
    exchange = d.law(net.equals(q.E - q.absorptivity * q.E_b), text)
    still = d.law(net.equals(ZERO), "When the two are equally hot, no heat can pass:")
    with d.folded():
        step = d.solve_for(d.substitute(exchange, still), q.absorptivity)
        emissivity = d.define(q.E.equals(q.eps * q.E_b), "The emissivity is defined by")
    text = prose("So {}. That ratio is the emissivity, and for a grey surface at any temperature", step.equation)
    return d.box(d.substitute(step, emissivity, text=text))
