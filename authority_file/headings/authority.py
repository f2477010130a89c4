"""An authority record with its headings worked out once, for every rule and report to share."""

from collections.abc import Iterable, Sequence
from itertools import chain

from authority_file.headings.elements import display
from authority_file.headings.naco import naco_key
from authority_file.headings.pools import CHILDRENS, LCSH, NAMES, pool_of
from authority_file.headings.practice import Practice, practice_of
from authority_file.headings.separators import with_separators
from authority_file.headings.tracing import Tracing
from authority_file.marc import fixed
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Field, Record

NO_HEADING = Field("1XX", "  ")
_PUNCTUATION, _OMITTED = 18, "c"
"""Leader/18, and its code for a record without punctuation between subfields."""


def is_local(tag: str) -> bool:
    """MARC 21 leaves 9XX and X9X to each library."""
    return "9" in tag[:2]


def _block(first: str) -> frozenset[str]:
    tags = (f"{first}{n:02}" for n in range(100))
    return frozenset(tag for tag in tags if not is_local(tag))


HEADING_TAGS, VARIANT_TAGS, SEE_ALSO_TAGS = _block("1"), _block("4"), _block("5")
_ACCESS_TAGS = HEADING_TAGS | VARIANT_TAGS | SEE_ALSO_TAGS
_NONE = (NO_HEADING,)


class Authority:
    """A record with its headings. It is read-only: to change it, make a new `Record`."""

    def __init__(
        self,
        record: Record,
        id: str = "",
        path: str = "",
        lines: tuple[int, ...] | None = None,
        keys: Sequence[str] = (),
    ) -> None:
        """`keys` are those of the heading, the variants and the see-alsos, if already known."""
        self.record = record
        self.id = id
        self.path = path
        """The file's path, relative to the repository, with forward slashes."""
        self.lines = lines
        """Where the leader and each field stand in a file that is not in canonical form."""
        self.heading = NO_HEADING
        """The first 1XX. A record without one has `NO_HEADING`, whose key is empty."""
        variants, see_alsos = [], []
        by_tag: dict[str, list[Field]] = {}
        for field in record.fields:
            tag = field.tag
            if tag in by_tag:
                by_tag[tag].append(field)
            else:
                by_tag[tag] = [field]
            if tag not in _ACCESS_TAGS:
                continue
            if tag in VARIANT_TAGS:
                variants.append(field)
            elif tag in SEE_ALSO_TAGS:
                see_alsos.append(field)
            elif self.heading is NO_HEADING:
                self.heading = field
        self._by_tag = by_tag
        self.tags = set(by_tag)
        """The tags that the record has."""
        source, number = by_tag.get("003", _NONE)[0].data, by_tag.get("001", _NONE)[0].data
        self.number = "".join(source.split()), "".join(number.split())
        """003 and 001 without blanks: together they say which record this is."""
        self.lccn = ""
        self.cancelled_lccns: list[str] = []
        for code, value in by_tag.get("010", _NONE)[0].subfields:
            if code == "a":
                self.lccn = self.lccn or normalize_lccn(value)
            elif code == "z":
                cancelled = normalize_lccn(value)
                if cancelled:
                    self.cancelled_lccns.append(cancelled)
        self.fixed = fixed.Fixed(by_tag.get("008", _NONE)[0].data)
        self._text: str | None = None
        self._practice: Practice | None = None
        keys = keys or [*map(naco_key, (self.heading, *variants, *see_alsos))]
        self.key = keys[0]
        self.tracings = [*map(Tracing, variants + see_alsos, keys[1:])]
        self.variants = self.tracings[: len(variants)]
        self.see_alsos = self.tracings[len(variants) :]
        self.pool = pool_of(record, self.heading.tag, self.fixed)
        self.status = record.leader[fixed.STATUS : fixed.STATUS + 1]
        """Leader/05: `fixed.NEW`, `fixed.SPLIT` and so on."""
        self.is_deleted = self.status in fixed.DELETED_STATUSES

    def fields(self, tag: str) -> Sequence[Field]:
        """The fields with this tag: quicker than searching `record` for them."""
        return self._by_tag.get(tag, ())

    def with_record(self, record: Record) -> "Authority":
        """The same file with other content."""
        return Authority(record, self.id, self.path)

    @property
    def label(self) -> str:
        """The heading as a catalog prints it."""
        return self.shown(self.heading)

    def shown(self, field: Field) -> str:
        """A heading or tracing as a catalog prints it, with the marks that some records omit."""
        if len(field.subfields) > 1:
            is_omitted = self.record.leader[_PUNCTUATION : _PUNCTUATION + 1] == _OMITTED
            if is_omitted or not self.follows_lc:
                field = with_separators(field)
        return display(field)

    @property
    def text(self) -> str:
        """Every value, each after `$` and its code, for telling quickly what a record lacks."""
        if self._text is None:
            fields = self.record.fields
            subfields = chain.from_iterable([field.subfields for field in fields])
            self._text = "$".join([*[field.data for field in fields], *map("".join, subfields)])
        return self._text

    @property
    def is_name(self) -> bool:
        """Whether the record is in the name file, like titles, series and jurisdictions."""
        return self.pool == NAMES

    @property
    def is_lcsh(self) -> bool:
        """Whether LCSH's rules apply, as they do to LC's children's headings."""
        return self.pool in (LCSH, CHILDRENS)

    @property
    def follows_lc(self) -> bool:
        """Whether it follows LC/NACO or LCSH practice, and not another agency's or thesaurus's."""
        return self._whose_practice().is_lc

    @property
    def is_rda(self) -> bool:
        """Whether it is a name under RDA as LC applies it: 040 $e rda, cataloged in English."""
        return self._whose_practice().is_rda

    def _whose_practice(self) -> Practice:
        if self._practice is None:
            source = self._by_tag.get("040", _NONE)[0]
            self._practice = practice_of(source, self.pool, self.fixed)
        return self._practice

    @property
    def is_aacr2(self) -> bool:
        return self.fixed.rules in fixed.AACR2_RULES

    @property
    def is_series(self) -> bool:
        """Whether the heading is a series or a series-like phrase."""
        return self.fixed.series_type in fixed.SERIES_TYPES

    @property
    def is_series_like_phrase(self) -> bool:
        return self.fixed.series_type == fixed.SERIES_LIKE_PHRASE

    @property
    def is_established(self) -> bool:
        """Whether it is a heading's record: not a reference, a subdivision or a node label."""
        return self.fixed.kind not in fixed.UNESTABLISHED_KINDS

    @property
    def is_traced_reference(self) -> bool:
        """Whether it is a reference record whose heading other records give as a 4XX."""
        return self.fixed.kind in fixed.TRACED_REFERENCE_KINDS

    @property
    def is_undifferentiated(self) -> bool:
        """Whether several persons share the heading."""
        return self.fixed.undifferentiated == fixed.UNDIFFERENTIATED_NAME

    @property
    def is_split(self) -> bool:
        """Whether it was deleted because two or more headings took its place."""
        return self.status == fixed.SPLIT

    def __str__(self) -> str:
        """How a message names the record."""
        return f"{self.id} ({self.path})"

    def __repr__(self) -> str:
        return f"<Authority {self.id} {self.label}>"


def distinct(records: Iterable[Authority]) -> list[Authority]:
    """One record for each file, in the order in which they first come."""
    return list({authority.path: authority for authority in records}.values())


def control_number(record: Record) -> tuple[str, str]:
    return "".join(record.control("003").split()), "".join(record.control("001").split())
