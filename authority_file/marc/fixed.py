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


class Fixed:
    """Positions that a short or missing 008 lacks read as the fill character."""

    def __init__(self, data: str) -> None:
        self.data = data = data.ljust(LENGTH, FILL)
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
        """NAME, SUBJ and SER."""
        self.reference_evaluation = data[REFERENCE_EVALUATION]
        self.undifferentiated = data[UNDIFFERENTIATED]
        self.establishment = data[ESTABLISHMENT]
