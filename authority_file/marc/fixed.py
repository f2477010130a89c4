"""The 008 of an authority record, by name."""

GEOGRAPHIC_SUBDIVISION = 6
KIND = 9
RULES = 10
THESAURUS = 11
SERIES_TYPE = 12
SERIES_NUMBERING = 13
NAME_USE = 14
SUBJECT_USE = 15
SERIES_USE = 16
REFERENCE_EVALUATION = 29
UNDIFFERENTIATED = 32
ESTABLISHMENT = 33

LENGTH = 40
FILL = "|"


class _Position:
    def __init__(self, index: int) -> None:
        self.index = index

    def __get__(self, fixed: "Fixed", owner: type) -> str:
        return fixed.data[self.index]


class Fixed:
    """Positions that a short or missing 008 lacks read as the fill character."""

    __slots__ = ("data",)

    def __init__(self, data: str) -> None:
        self.data = data.ljust(LENGTH, FILL)

    geographic_subdivision = _Position(GEOGRAPHIC_SUBDIVISION)
    kind = _Position(KIND)
    rules = _Position(RULES)
    thesaurus = _Position(THESAURUS)
    series_type = _Position(SERIES_TYPE)
    series_numbering = _Position(SERIES_NUMBERING)
    name_use = _Position(NAME_USE)
    subject_use = _Position(SUBJECT_USE)
    series_use = _Position(SERIES_USE)
    reference_evaluation = _Position(REFERENCE_EVALUATION)
    undifferentiated = _Position(UNDIFFERENTIATED)
    establishment = _Position(ESTABLISHMENT)

    @property
    def use_codes(self) -> str:
        """NAME, SUBJ and SER."""
        return self.data[NAME_USE : SERIES_USE + 1]
