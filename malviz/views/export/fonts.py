"""Fonts for the characters that Matplotlib's own lacks, and Matplotlib's settings apart from the user's."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache, lru_cache

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

_USUAL = "DejaVu Sans"
_drawing = threading.RLock()  # the settings are global


@contextmanager
def default_settings() -> Iterator[None]:
    """Keeps out a `matplotlibrc`, and whatever a notebook has set."""
    with _drawing, matplotlib.rc_context():
        matplotlib.rcdefaults()
        yield


@cache
def _files() -> list[str]:
    """Not from Matplotlib's list, which misses the fonts that were installed after it was made."""
    return sorted(
        font_manager.findSystemFonts(), key=lambda path: ("bold" in path.lower(), "sans" not in path.lower(), path)
    )


@lru_cache(256)
def _characters(path: str) -> frozenset[str]:
    with suppress(RuntimeError, OSError, ValueError):
        if (font := FT2Font(path)).scalable and "Last Resort" not in font.family_name:
            return frozenset(map(chr, font.get_charmap()))
    return frozenset()


def families_for(text: str) -> tuple[list[str], set[str]]:
    """The font families that together draw the text, and the characters that none on this machine has."""
    families = [_USUAL]
    missing = {c for c in text if c.isprintable()} - _characters(font_manager.findfont(_USUAL))
    for path in _files() if missing else ():
        if missing & _characters(path):
            with suppress(RuntimeError, OSError, NotImplementedError):  # such as a font of coloured pictures
                if not any(known.fname == path for known in font_manager.fontManager.ttflist):
                    font_manager.fontManager.addfont(path)
                families.append(FT2Font(path).family_name)
                missing -= _characters(path)
        if not missing:
            break
    return families, missing


@cache
def _usual(bold: bool) -> FT2Font:
    wanted = font_manager.FontProperties(family=[_USUAL], style="normal", weight="bold" if bold else "normal")
    font = FT2Font(font_manager.findfont(wanted))
    font.set_size(100, 72)
    return font


@lru_cache(4096)
def _advance(character: str, bold: bool) -> float | None:
    """Return a character's width at size 1, if the usual font has it."""
    with _drawing:
        if not _usual(bold).get_char_index(ord(character)):
            return None
        return _usual(bold).load_char(ord(character)).horiAdvance / 64 / 100


def has_bold(text: str) -> bool:
    """Whether the usual font has this text in bold. Any other text is set in the normal weight."""
    return all(_advance(character, True) is not None for character in text)


def length(text: str, size: float, bold: bool = False) -> float:
    """Return a text's width in the usual font. TeX's is narrower, so what fits here fits there."""
    bold = bold and has_bold(text)
    advances = (_advance(character, bold) for character in text)
    return size * sum(1 if advance is None else advance for advance in advances)
