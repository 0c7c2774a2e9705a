"""Unpacking, within the size limit."""

import bz2
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from malviz import limits
from malviz.errors import MalvizError
from malviz.formats.hints import AmbiguityError
from malviz.words import listing, quote

_MOST_MEMBERS = 20_000
_MOST_STREAMS = 20_000  # bgzip and pbzip2 write some hundreds for a file of the largest size
_XZ_MEMORY = 200_000_000  # `xz -9` needs 65 MB
_CHUNK = 65_536
_PACKERS: dict[str, tuple[bytes, Callable[[], Any]]] = {
    "gzip": (rb"\x1f\x8b", lambda: zlib.decompressobj(16 + zlib.MAX_WBITS)),
    "bzip2": (rb"BZh\d1AY&SY", bz2.BZ2Decompressor),
    "xz": (rb"\xfd7zXZ", lambda: lzma.LZMADecompressor(memlimit=_XZ_MEMORY)),
}
_PADDING = re.compile(rb"[\0\s]+")
_BESIDE_THE_DATA = re.compile(r"(?i)(^|/)(\.|__macosx|read_?me|licen[cs]e|copying|thumbs\.db|desktop\.ini)")
_DOCUMENTS = {
    "content.xml": "an OpenDocument file. Save its table as XLSX or CSV",
    "word/document.xml": "a Word document. Copy the graph into a text file",
    "ppt/presentation.xml": "a PowerPoint file. Copy the graph into a text file",
    "xl/workbook.bin": "a binary Excel workbook. Save it as XLSX or CSV",
    "Index/Document.iwa": "a Numbers or Pages document. Export it as XLSX or CSV",
    "Project_xml": "a Gephi project. Export its graph as GEXF",
}
_HEART_OF_A_FEED = "stop_times.txt"  # of GTFS, whose reader asks for the other files
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


def unpacked(data: bytes, name: str, member: str | None = None) -> tuple[bytes, str]:
    """The bytes and name of the file, or of the one that it holds. A workbook stays as it is."""
    limits.check(len(data), limits.BYTES, "bytes")
    kind = "zip"
    try:
        if data.startswith(b"PK\x03\x04"):
            data, name = _from_zip(data, name, member)
        for kind, (mark, decompressor) in _PACKERS.items():  # noqa: B007  The error below names the kind.
            if re.match(mark, data):
                data = _from_streams(data, decompressor)
                name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
                break
    except MalvizError:
        raise
    except _DAMAGE as error:
        raise MalvizError(f"The {kind} file is damaged or locked: {error}.") from error
    return data, name


def file_beside(data: bytes, member: str, name: str) -> bytes | None:
    """The file of this name in the folder of a `member`, if the data is a zip archive that has one."""
    if not data.startswith(b"PK\x03\x04"):
        return None
    path = str(PurePosixPath(member).with_name(name))
    try:
        with open_zip(data) as archive:
            return member_bytes(archive, path) if path in archive.namelist() else None
    except MalvizError:
        raise
    except _DAMAGE as error:
        raise MalvizError(f"The zip file is damaged or locked: {error}.") from error


def open_zip(data: bytes) -> zipfile.ZipFile:
    """The zip archive, if its directory is short and its members do not share their bytes."""
    limits.check(data.count(b"PK\x01\x02"), _MOST_MEMBERS, "files in the zip archive")
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.compress_size for member in archive.infolist()) > len(data):
        raise zipfile.BadZipFile("its files overlap or are cut short")
    return archive


def member_bytes(archive: zipfile.ZipFile, path: str) -> bytes:
    """A file of the archive. No more is unpacked than the size that it claims, which must be within the limit."""
    member = archive.getinfo(path)
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # zipfile bounds only these
        raise MalvizError("The zip archive is packed by an unusual method. Unpack it first, or save it again.")
    limits.check(member.file_size, limits.BYTES, "bytes once unpacked")
    with archive.open(member) as file:
        return file.read(member.file_size + 1)  # without a size, zipfile unpacks everything and then cuts it


def _from_streams(data: bytes, new_decompressor: Callable[[], Any]) -> bytes:
    """The content of one packed stream, or of several in a row. Zeros or blanks may follow each."""
    content = bytearray()
    mark = data[:2]
    position = 0
    streams = 0
    while data.startswith(mark, position):
        streams += 1
        limits.check(streams, _MOST_STREAMS, "packed streams")
        decompressor = new_decompressor()
        while not decompressor.eof:
            chunk = data[position : position + _CHUNK]
            if not chunk:
                raise EOFError("it ends too early")
            content += decompressor.decompress(chunk, limits.BYTES + 1 - len(content))
            limits.check(len(content), limits.BYTES, "bytes once unpacked")
            position += len(chunk)
        position -= len(decompressor.unused_data)
        if padding := _PADDING.match(data, position):
            position = padding.end()
    if position < len(data):
        raise ValueError("other data follows its end")
    return bytes(content)


def _from_zip(data: bytes, name: str, member: str | None) -> tuple[bytes, str]:
    with open_zip(data) as archive:
        names = archive.namelist()
        if known := next((words for part, words in _DOCUMENTS.items() if part in names), None):
            raise MalvizError(f"This is {known}.")
        if "[Content_Types].xml" in names:
            return data, name
        files = [file for file in names if not file.endswith("/") and not _BESIDE_THE_DATA.search(file)]
        files = [file for file in files if (member or _HEART_OF_A_FEED) in (file, PurePosixPath(file).name)] or files
        if len(files) != 1:
            raise AmbiguityError(
                f"The zip archive holds {listing(map(quote, files))}, and one file is needed.",
                {quote(file): {"sheet": file} for file in files[:8]},
            )
        return member_bytes(archive, files[0]), files[0]
