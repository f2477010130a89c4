"""The labeled block in which OCLC Connexion shows an authority record's leader and 008."""

import re

from authority_file.marc.record import Record

_LEADER = {"Rec stat": 5, "Type": 6, "Enc lvl": 17}
LABELS = {
    "Geo subd": 6, "Roman": 7, "Auth/Ref": 9, "Rules": 10, "Subj": 11, "Series": 12, "Ser num": 13,
    "Name use": 14, "Subj use": 15, "Ser use": 16, "Subdiv tp": 17, "Govt agn": 28,
    "Ref status": 29, "Upd status": 31, "Name": 32, "Auth status": 33, "Mod rec": 38, "Source": 39,
}  # fmt: skip
"""The position in the 008 that each label stands for."""

_ENTERED = "Entered"
_NAMES = sorted([*_LEADER, *LABELS, _ENTERED, "Replaced", "ARN"], key=len, reverse=True)
_ITEM = re.compile(rf"\s*((?ai:{'|'.join(_NAMES)})):?(?:\s+([0-9][0-9.]*|\S))?(?=\s|$)")
_SPELLINGS = {name.casefold(): name for name in _NAMES}
_CODES = str.maketrans("#_\\▪■█▮", "   ||||")


def labeled_codes(line: str) -> dict[str, str]:
    """By label, the values in a line of the block. Any other line gives none."""
    if _ITEM.sub("", line).strip():
        return {}
    return {
        _SPELLINGS[label.casefold()]: value.translate(_CODES) or " "
        for label, value in _ITEM.findall(line)
    }


def with_codes(record: Record, codes: dict[str, str]) -> Record:
    """The record with these values in its leader and 008. Other positions stay."""
    for label, value in codes.items():
        if label == _ENTERED and len(value) in (6, 8):
            record = record.with_fixed(0, value[-6:])
        elif label in _LEADER and len(value) == 1:
            record = record.with_leader(_LEADER[label], value)
        elif label in LABELS and len(value) == 1:
            record = record.with_fixed(LABELS[label], value)
    return record
