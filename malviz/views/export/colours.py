"""The colours of paper and ink, and mixtures of those in the palette."""

from functools import lru_cache

INK = "#14181f"
MUTED = "#565d68"
RULE = "#c4c8cd"
PAPER = "#ffffff"


@lru_cache(256)
def paled(colour: str, share: float = 0.22) -> str:
    """Return so much of a colour on the paper, as an opaque colour."""
    mixed = [int(share * value + (1 - share) * 255 + 0.5) for value in _channels(colour)]
    return f"#{bytes(mixed).hex()}"


def faded(colour: str, opacity: float) -> str:
    """Return a colour through which what lies beneath it shows."""
    if opacity == 1:
        return colour
    alpha = int(colour[7:] or "ff", 16)
    return f"{colour[:7]}{round(alpha * opacity):02x}"


def ink_on(colour: str) -> str:
    """Return the ink that can be read on this colour."""
    red, green, blue = _channels(colour)
    return INK if 0.3 * red + 0.59 * green + 0.11 * blue > 140 else PAPER


def _channels(colour: str) -> bytes:
    return bytes.fromhex(colour[1:7])
