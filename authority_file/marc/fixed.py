"""The 008 and the record status of an authority record: positions and codes, by name."""

GEOGRAPHIC_SUBDIVISION = 6
KIND = 9
RULES = 10
THESAURUS = 11
SERIES_TYPE = 12
SERIES_NUMBERING = 13
NAME_USE = 14
SUBJECT_USE = 15
SERIES_USE = 16
USE_POSITIONS = range(NAME_USE, SERIES_USE + 1)
REFERENCE_EVALUATION = 29
UNDIFFERENTIATED = 32
ESTABLISHMENT = 33

LENGTH = 40
FILL = "|"

# Leader/05
STATUS = 5
NEW, CORRECTED, LEVEL_RAISED = "n", "c", "a"
DELETED, SPLIT, REPLACED = "d", "s", "x"
DELETED_STATUSES = frozenset({DELETED, SPLIT, REPLACED})

# 008/06
SUBDIVIDED_GEOGRAPHICALLY = frozenset("di")

# 008/09
NODE_LABEL = "e"
REFERENCE_KINDS = frozenset("bc")
"""A reference record, untraced or traced, that is not a subdivision too."""
TRACED_REFERENCE_KINDS = frozenset("cg")
UNESTABLISHED_KINDS = frozenset("bcdeg")

# 008/10
AACR2_RULES = frozenset("cd")
OTHER_RULES, NO_RULES = "z", "n"
"""RDA is among the other rules. A heading made for subject use follows none."""
DESCRIPTIVE_RULES = frozenset("abcdz")

# 008/11
NO_THESAURUS = frozenset("n| ")

# 008/12
SERIES_LIKE_PHRASE, NOT_A_SERIES = "c", "n"
TRUE_SERIES_TYPES = frozenset("ab")
"""A monographic series or a multipart item."""
SERIES_TYPES = frozenset("abcz")

# 008/13
UNNUMBERED, NO_NUMBERING = "b", "n"
"""A series without numbers, and a heading that is no series."""
SERIES_NUMBERINGS = frozenset("abc")

# 008/14-16. IN_USE is NOTIS's own.
APPROPRIATE, NOT_APPROPRIATE, IN_USE = "a", "b", "c"
USABLE = frozenset({APPROPRIATE, IN_USE})

# 008/29
EVALUATED, NOT_EVALUATED, NO_TRACINGS = "a", "b", "n"

# 008/32
UNDIFFERENTIATED_NAME = "b"


class Fixed:
    """An 008. Positions that a short or missing one lacks read as the fill character."""

    def __init__(self, data: str) -> None:
        data = data.ljust(LENGTH, FILL)
        self.data = data
        self.geographic_subdivision = data[GEOGRAPHIC_SUBDIVISION]
        self.kind = data[KIND]
        self.rules = data[RULES]
        self.thesaurus = data[THESAURUS]
        self.series_type = data[SERIES_TYPE]
        self.series_numbering = data[SERIES_NUMBERING]
        self.name_use = data[NAME_USE]
        self.subject_use = data[SUBJECT_USE]
        self.series_use = data[SERIES_USE]
        self.use_codes = data[NAME_USE : SERIES_USE + 1]
        """The three use codes: NAME, SUBJ and SER."""
        self.reference_evaluation = data[REFERENCE_EVALUATION]
        self.undifferentiated = data[UNDIFFERENTIATED]
        self.establishment = data[ESTABLISHMENT]
