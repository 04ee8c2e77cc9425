"""Emission from black and grey surfaces."""

from ...modelling import Model, Study
from . import quantities as q
from .figures import spectrum_plot, surface_sketch
from .spectrum import Spectrum
from .surface import derive_emission, derive_intensity, derive_irradiation


def build(d: Study) -> None:
    d.declare(q.T, q.eps, q.A, q.wavelength, q.lambda_1, q.lambda_2)
    spectrum = Spectrum(d)
    peak = spectrum.wien()
    spectrum.band()
    grey = derive_emission(d, spectrum, peak)
    d.title = f"Emission from a {'grey' if grey else 'black'} surface"
    d.assumptions = [f"The surface is diffuse and {'grey' if grey else 'black'}, and is at one temperature."]
    laws = [derive_intensity(d), *derive_irradiation(d)]
    d.conclusions = [] if d.setting.given else laws
    d.usual = [q.E_b, q.lambda_max]
    if d.setting.given:
        d.usual += [q.T, *[q.E] * grey, q.Q, q.E_lambda, *[q.F_band] * d.mentions(q.lambda_1, q.lambda_2)]
    d.figure(surface_sketch)
    d.figure(spectrum_plot)


MODEL = Model("blackbody", (), build, open_ends=("lambda_2",))
