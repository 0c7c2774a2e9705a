"""Telling the code page of text that is not Unicode. Detectors need more text than a list of names has."""

import re

from malviz.formats.hints import AmbiguityError
from malviz.words import quote

_SINGLE_BYTE = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257"]
_WESTERN = set("àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜŒ€£°§·–—‘’“”„…«»\xa0")
# The bytes of punctuation, kana and the characters in everyday use.
_EVERYDAY = {
    "gbk": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp949": rb"[\xa1\xa3\xb0-\xc8][\xa1-\xfe]",
    "cp950": rb"[\xa1\xa4-\xc6].",
    "cp932": rb"[\x81-\x83\x88-\x98].",
}
_CYRILLIC_WORD = re.compile("[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+")


def guessed_encoding(data: bytes) -> str:
    """Return the code page of a text that is not UTF-8, or ask if several fit."""
    sample = b"\n".join([line for line in data[:2_000_000].splitlines() if not line.isascii()][:500])
    fitting = [page for page in _EVERYDAY if _is_everyday(sample, page)]
    runs = re.findall(r"[^\0-\x7f]+", sample.decode("cp1251", "replace"))
    cyrillic = all(map(_CYRILLIC_WORD.fullmatch, runs)) and not re.search(rb"(?i)[a-z][\x80-\xff]", sample)
    # Chinese would have strayed from the range of Korean.
    if "cp949" in fitting and len(set(re.findall("[가-힣]", sample.decode("cp949")))) > 15:
        return "cp949"
    if "gbk" in fitting and "cp950" in fitting and len(runs) > 2:  # Big5 would have used low second bytes
        fitting.remove("cp950")
    if len(fitting) == 1 and not cyrillic:
        return fitting[0]
    if fitting:
        first = sample.partition(b"\n")[0]
        pages = [*fitting, "cp1251"] if cyrillic else fitting
        choices = {quote(first.decode(page, "replace"), 30): {"encoding": page} for page in pages}
        raise AmbiguityError("The file is not UTF-8, and its names could be in several encodings.", choices)
    western = sample.decode("cp1252", "replace")
    if {c for c in western if not c.isascii()} <= _WESTERN and not re.search(r"[À-ÿ]{3}", western) and not cyrillic:
        return "cp1252"
    if cyrillic and sum(map(len, runs)) < 200 and not _is_greek(sample):
        return "cp1251"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=[*_SINGLE_BYTE, *_EVERYDAY]).best()
    return best.encoding if best else "latin-1"


def _is_everyday(sample: bytes, page: str) -> bool:
    try:
        text = sample.decode(page)
    except UnicodeDecodeError:
        return False
    wide = [c for c in set(text) if not c.isascii()]
    usual = sum(bool(re.fullmatch(_EVERYDAY[page], c.encode(page, "replace"), re.DOTALL)) for c in wide)
    apart = re.search(r"(?<![A-Za-z])(?<![^\0-\x7f])[^\0-\x7f]++(?![A-Za-z])", text)  # not accents within Latin words
    return bool(apart) and usual >= 0.85 * len(wide)


def _is_greek(sample: bytes) -> bool:
    """Nearly every Greek word has one accent, where Cyrillic has rare letters."""
    words = re.findall(r"[^\0-\x7f]{3,}", sample.decode("cp1253", "replace"))
    return sum(len(re.findall("[άέήίόύώΆΈΉΊΌΎΏ]", word)) == 1 for word in words) > 0.8 * len(words) > 0
