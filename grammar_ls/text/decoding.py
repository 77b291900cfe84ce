"""From the bytes of a file to its text."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from grammar_ls.work.limits import MAX_FILE_BYTES

FALLBACK_ENCODING = "windows-1252"

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CONTROL_CHARACTER = re.compile(r"[\x01-\x08\x0e-\x19\x1c-\x1f]")


class UnreadableFile(Exception):
    """The message says why, without the file's name."""


@dataclass(frozen=True)
class DecodedText:
    text: str
    encoding: str = "utf-8"
    byte_order_mark: bytes = b""

    def encoded(self, text: str) -> bytes:
        """Another text, saved in the same way."""
        return self.byte_order_mark + text.encode(self.encoding)


def read_file(path: Path) -> DecodedText:
    if path.is_dir():
        raise UnreadableFile("is a folder, not a file")
    try:
        with path.open("rb") as stream:
            return read_stream(stream)
    except FileNotFoundError:
        raise UnreadableFile("no such file") from None
    except OSError as error:
        raise UnreadableFile(f"cannot be read: {error.strerror}") from None


def read_stream(stream: BinaryIO) -> DecodedText:
    data = stream.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise UnreadableFile(f"passes the limit of {MAX_FILE_BYTES // 1_000_000} MB for a file")
    return decode(data)


def decode(data: bytes) -> DecodedText:
    decoded = _decode_by_mark(data) or _decode_unmarked(data)
    if "\0" in decoded.text:
        raise UnreadableFile("is a binary file, or UTF-16 without a byte-order mark; save it as UTF-8")
    if len(_CONTROL_CHARACTER.findall(decoded.text)) * 20 > len(decoded.text):
        raise UnreadableFile("is a binary file, not text")
    return decoded


def _decode_by_mark(data: bytes) -> DecodedText | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            try:
                return DecodedText(data[len(mark) :].decode(encoding), encoding, mark)
            except UnicodeDecodeError as error:
                raise UnreadableFile(
                    f"is marked as {encoding.upper()}, but is binary or damaged at byte {len(mark) + error.start}"
                ) from None
    return None


def _decode_unmarked(data: bytes) -> DecodedText:
    for encoding in ("utf-8", FALLBACK_ENCODING):
        try:
            return DecodedText(data.decode(encoding), encoding)
        except UnicodeDecodeError:
            continue
    raise UnreadableFile("is a binary file, or text that is neither UTF-8 nor Windows-1252; save it as UTF-8")
