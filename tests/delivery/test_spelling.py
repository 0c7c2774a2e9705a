"""Costs as text."""

from fractions import Fraction

import pytest

from malviz.delivery.spelling import LENGTH_UNITS, spell_cost
from malviz.formats.tables.vocabulary import LENGTHS


def test_every_length_that_is_read_is_spelled_as_one():
    assert set(LENGTH_UNITS) == set(LENGTHS.values())


@pytest.mark.parametrize(("unit", "text"), [("km", "1,204.5 km"), ("€", "1,204.50 €"), ("", "1,204.5")])
def test_only_money_is_padded_to_two_decimals(unit, text):
    assert spell_cost(Fraction("1204.5"), unit) == text
