"""What is asked of a source, and whether a record is that."""

from typing import NamedTuple

from authority_file.citations.numbers import LC_FILES, split_number
from authority_file.editing.typed_fields import Typed, is_field, typed_field
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.elements import display
from authority_file.headings.naco import flatten, naco_key, normalize
from authority_file.marc.lccn import is_lccn, normalize_lccn
from authority_file.marc.record import Field
from authority_file.usage.matching import kinds_of, serves


class Sought(NamedTuple):
    """A number or a heading."""

    text: str
    lccn: str = ""
    key: str = ""
    """The NACO key and the `kinds` of a heading that came with its tag and codes."""
    kinds: tuple[str, ...] = ()
    pools: tuple[str, ...] = ()
    """The record must be able to govern headings of one of these, if any are given."""

    @property
    def identity(self) -> str:
        return "\t".join([self.lccn or self.key or self.text, *self.kinds, *self.pools])

    def reads_as(self, text: str) -> bool:
        return normalize(text) == normalize(self.text)

    def is_heading_of(self, authority: Authority) -> bool:
        if not self.is_in_scope(authority):
            return False
        if not self.key:
            return self.reads_as(flatten(authority.key))
        is_same_kind = any(kind in self.kinds for kind in kinds_of(authority.heading))
        return authority.key == self.key and is_same_kind

    def is_variant_of(self, authority: Authority) -> bool:
        texts = (flatten(tracing.key) for tracing in authority.variants)
        return self.is_in_scope(authority) and any(map(self.reads_as, texts))

    def is_in_scope(self, authority: Authority) -> bool:
        if not self.pools:
            return True
        return authority.is_established and any(serves(authority, pool) for pool in self.pools)


def as_sought(typed: Typed, thesaurus: str | None = None) -> Sought:
    """An LCCN in any spelling or as LC's URI, a field, or a heading in plain text."""
    pools = (thesaurus.strip().lower(),) if thesaurus else ()
    if isinstance(typed, str):
        source, number = split_number(typed)
        lccn = normalize_lccn(number)
        if source in ("", "dlc") and scheme_of(lccn):
            return Sought(lccn, lccn)
    if isinstance(typed, Field) or is_field(typed):
        field = typed_field(typed)
        sought = Sought(display(field), "", naco_key(field), kinds_of(field), pools)
    else:
        sought = Sought(" ".join(typed.split()), pools=pools)
    if not sought.text:
        raise AuthorityError("A heading to fetch is empty.")
    try:
        sought.text.encode()
    except UnicodeEncodeError:
        raise AuthorityError(f"The heading {sought.text!a} is not in Unicode.") from None
    return sought


def scheme_of(lccn: str) -> str:
    """The part of id.loc.gov that has an LCCN. Empty for any other text."""
    if not is_lccn(lccn):
        return ""
    return LC_FILES.get(lccn.rstrip("0123456789"), "")
