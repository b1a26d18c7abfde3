"""Probabilities in plain sentences."""

import math

LN_10 = math.log(10)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def spelled(log10: float) -> str:
    """A positive number, given by its logarithm so that it may be of any size."""
    if -3 <= log10 < 6:
        return f"{float(f'{10**log10:.2g}'):,g}"
    exponent = math.floor(log10)
    mantissa = round(10 ** (log10 - exponent), 1)
    if mantissa == 10:
        mantissa, exponent = 1, exponent + 1
    return f"{mantissa:g} × 10{str(exponent).translate(_SUPERSCRIPTS)}"


def judgement(log10_p: float) -> str:
    """A p-value in words."""
    if log10_p <= -3:
        return "Very unlikely to be chance"
    return "Unlikely to be chance" if log10_p <= math.log10(0.05) else "Could well be chance"
