"""Which files hold what, and how a record's id and file name are made."""

import hashlib
import os
import re

from authority_file.headings.authority import control_number
from authority_file.marc.record import Record

RECORDS = "authorities"
USAGE = "usage"
FLIP_EXEMPTIONS = "authority-flip-exemptions.txt"
UPDATE_DATES = "authority-update.txt"
ORIGINALS = ".originals"
"""The last copies that other agencies sent of the records that have been changed here."""
SUFFIXES = (".xml", ".json")
# Saved under authorities/, these were meant as records: passing over them would lose work.
_STRAY_SUFFIXES = (".mrc", ".mrk", ".marc", ".marcxml", ".jsonl", ".xml.txt", ".json.txt")
_ANY_SUFFIX = SUFFIXES + _STRAY_SUFFIXES

_UNSAFE = re.compile(r"[^A-Za-z0-9._-]|^[.-]|\.$")
_WINDOWS_DEVICES = {"con", "prn", "aux", "nul", "conin$", "conout$"} | {
    port + digit for port in ("com", "lpt") for digit in "0123456789¹²³"
}
_LONGEST = 60
_FORBIDDEN_ON_WINDOWS = re.compile(r'[<>:"|?*\\\x00-\x1f]')
# Windows allows 259 characters, and the clone's own folder needs some of them.
_LONGEST_PATH = 180
# Where single records stand on purpose.
_NOT_SEARCHED = (RECORDS + "/", "dist/", "rejected/", "samples/", "tests/")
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


def may_be_stray(path: str) -> bool:
    """Whether a file is named like a record, in a place where none belongs."""
    return not path.startswith(_NOT_SEARCHED) and path.lower().endswith(SUFFIXES)


def windows_fault(path: str, *, is_folder: bool = False) -> str:
    """Why Windows could not have a path's last name, or an empty string if it could."""
    _, _, name = path.rpartition("/")
    forbidden = _FORBIDDEN_ON_WINDOWS.search(name)
    if forbidden:
        return f"its name has {forbidden[0] if forbidden[0] > ' ' else 'a control character'} in it"
    if name.endswith((".", " ")):
        return "its name ends in a period or a blank"
    if _is_device(name):
        return "its name is that of a device"
    if len(path) > _LONGEST_PATH and not is_folder:
        return f"its path has {len(path)} characters, and more than {_LONGEST_PATH} may not fit"
    return ""


def is_original_path(path: str) -> bool:
    return path.startswith(ORIGINALS + "/")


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
    """A new id with the library's prefix: random, or the same whenever the seed is.

    A digit follows the prefix, since FOLIO takes all the letters at the start for the prefix.
    """
    entropy = os.urandom(_ID_LENGTH) if seed is None else _digest(seed)
    return id_prefix(org) + str(entropy[0] % 10) + _spelled(entropy[1:_ID_LENGTH])


def former_local_id(org: str, seed: str) -> str:
    """The id that the first release gave for this seed, which repositories still hold."""
    return id_prefix(org) + _spelled(_digest(seed)[:_ID_LENGTH])


def safe_name(text: str) -> str:
    # Device names are short, so a longer run of letters and digits needs no search.
    if 4 < len(text) <= _LONGEST and text.isascii() and text.isalnum():
        return text
    if len(text) <= _LONGEST and not _UNSAFE.search(text) and not _is_device(text):
        return text
    # The digest keeps apart numbers that differ only in what was replaced.
    readable = re.sub("[^A-Za-z0-9]+", "_", text).strip("_")[-40:]
    return f"{readable}_{_digest(text).hex()[:8]}"


def _spelled(entropy: bytes) -> str:
    return "".join(_ID_ALPHABET[byte % 32] for byte in entropy)


def _is_device(name: str) -> bool:
    before_suffixes, _, _ = name.partition(".")
    return before_suffixes.rstrip(" ").lower() in _WINDOWS_DEVICES


def _digest(text: str) -> bytes:
    return hashlib.sha256(text.encode(errors="replace")).digest()
