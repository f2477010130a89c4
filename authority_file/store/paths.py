"""Which files hold what, and how a record's id and file name are made."""

import hashlib
import os
import re

from authority_file.headings.authority import control_number
from authority_file.marc.record import Record

RECORDS = "authorities"
USAGE = "usage"
SUFFIXES = (".xml", ".json")
# Saved under authorities/, these were meant as records: passing over them would lose work.
_STRAY_SUFFIXES = (".mrc", ".mrk", ".marc", ".marcxml", ".jsonl", ".xml.txt", ".json.txt")
_ANY_SUFFIX = SUFFIXES + _STRAY_SUFFIXES

_UNSAFE = re.compile(r"[^A-Za-z0-9._-]|^[.-]|\.$")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9])(\..*)?", re.IGNORECASE)
_LONGEST = 60
# No i, l, o or u: they are misread, or spell words.
_ID_ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz"
_ID_LENGTH = 8


def is_record_path(path: str) -> bool:
    return (
        path.startswith(RECORDS + "/")
        and path.lower().endswith(_ANY_SUFFIX)
        and not path.startswith("._", path.rfind("/") + 1)  # macOS's resource forks
    )


def is_usage_path(path: str) -> bool:
    return path.startswith(USAGE + "/") and path.endswith(".tsv") and path.count("/") == 2


def usage_unit(path: str) -> str:
    """The processing unit that a usage shard belongs to."""
    _, unit, _ = path.split("/")
    return unit


def split_name(path: str) -> tuple[str, str]:
    """A file's name without its suffix, and the suffix in lower case."""
    _, _, name = path.rpartition("/")
    stem, dot, suffix = name.rpartition(".")
    if not dot:
        return name, ""
    return stem, dot + suffix.lower()


def record_path(id: str, suffix: str) -> str:
    # Lower case, since a1/ and A1/ are one folder on Windows and macOS.
    return f"{RECORDS}/{id[-2:].lower().replace('.', '_')}/{id}{suffix}"


def plain_id(record: Record) -> str:
    """The 001 without blanks, made safe as a file name on every system."""
    return safe_name("".join(record.control("001").split()))


def qualified_id(record: Record, attempt: int) -> str:
    """An id for a record whose plain one is taken: with its 003, then also a count from 2."""
    source, _ = control_number(record)
    id = f"{plain_id(record)}-{safe_name(source) or 'x'}"
    if attempt > 1:
        id += f"-{attempt}"
    return id


def id_in(path: str, record: Record) -> str:
    """The file's name if it is an id that the record could have been given, else its plain id."""
    name, _ = split_name(path)
    plain = plain_id(record)
    if name == plain or not plain:
        return name
    if re.fullmatch(rf"{re.escape(qualified_id(record, 1))}(-[0-9]+)?", name):
        return name
    return plain


def id_prefix(org: str) -> str:
    return re.sub("[^a-z0-9]", "", org.lower())[:8] or "local"


def local_id(org: str, seed: str | None = None) -> str:
    """A new id with the library's prefix: random, or the same whenever the seed is."""
    entropy = os.urandom(_ID_LENGTH) if seed is None else _digest(seed)
    prefix = id_prefix(org)
    return prefix + "".join(_ID_ALPHABET[byte % 32] for byte in entropy[:_ID_LENGTH])


def safe_name(text: str) -> str:
    # Device names are short, so a longer run of letters and digits needs no search.
    if 4 < len(text) <= _LONGEST and text.isascii() and text.isalnum():
        return text
    if len(text) <= _LONGEST and not _UNSAFE.search(text) and not _WINDOWS_DEVICE.fullmatch(text):
        return text
    # The digest keeps apart numbers that differ only in what was replaced.
    readable = re.sub("[^A-Za-z0-9]+", "_", text).strip("_")[-40:]
    return f"{readable}_{_digest(text).hex()[:8]}"


def _digest(text: str) -> bytes:
    return hashlib.sha256(text.encode(errors="replace")).digest()
