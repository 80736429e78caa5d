import numpy as np
import pytest
from streng.codes.eurocodes.ec8.raw.ch3.seismic_action import spectra as streng

from engine.codes.en1998_1_spectrum import elastic_spectrum, spectrum_shape
from engine.seismic.design_spectrum import design_spectrum
from tests.support import kw

PERIODS = np.linspace(1e-9, 4, 161)


@pytest.mark.parametrize("kind", [1, 2])
@pytest.mark.parametrize("soil", "ABCDE")
def test_spectra_agree_with_streng(soil, kind):
    theirs = [parameter(soil, kind) for parameter in (streng.S, streng.TB, streng.TC, streng.TD)]
    shape = spectrum_shape(soil, kind)
    for damping in (2, 5, 30):
        expected = streng.Se(PERIODS, 2.5, *theirs, streng.η(damping))
        assert elastic_spectrum(PERIODS, 2.5, shape, damping) == pytest.approx(expected)
    for q in (1.5, 2.5, 4):
        assert design_spectrum(PERIODS, 2.5, shape, q) == pytest.approx(streng.Sd(PERIODS, 2.5, *theirs, q))


def test_the_limits_of_the_lateral_force_method():
    assert [kw("KW_MASS_CORRECTION", *args) for args in ((0.3, 0.4, 2), (0.9, 0.4, 5), (0.8, 0.4, 3))] == [1, 1, 0.85]
    assert "modal analysis" in kw("KW_MASS_CORRECTION", 1.7, 0.4, 5).message
    assert "between 1 and 2.5" in kw("KW_BEHAVIOUR", "unreinforced", 3).message


def test_snow_and_wind():
    assert [kw("KW_SNOW_SHAPE", pitch) for pitch in (30, 45, 70)] == pytest.approx([0.8, 0.4, 0])
    assert kw("KW_WIND_EXPOSURE", 3, "IV") == kw("KW_WIND_EXPOSURE", 10, "IV") == pytest.approx(1.18, abs=0.005)
    assert kw("KW_WIND_EXPOSURE", 10, 0) > kw("KW_WIND_EXPOSURE", 10, "I")


@pytest.mark.parametrize("layer", [["a", 0.1, None, None], ["a", 0.1, 20, 2], ["a", None, None, None]])
def test_a_layer_needs_one_way_to_its_load(layer):
    assert kw("KW_LAYERS", [["", None, None, 1], layer]).message.startswith("layers, row 2: give either")
