"""Whether each 880 and its partner name each other."""

from collections import Counter

from authority_file.checks import WARNING, Authority, Catalog, Example, Problem, Problems, rule
from authority_file.checks.citations import OTHER_SCRIPT, UNPAIRED, linkage_of, partners

_NAME = "100 1# $6 880-01 $a Petrin, Ivo"


@rule(
    WARNING,
    "MARC 21 Authority, Control Subfields ($6) and 880",
    since=2,
    example=Example(
        wrong=f"{_NAME}\n880 1# $6 400-01 $a Петрин, Иво",
        right=f"{_NAME}\n880 1# $6 100-01 $a Петрин, Иво",
    ),
)
def broken_script_pair(authority: Authority, catalog: Catalog) -> Problems:
    """An 880 or a field with $6 has no partner, or two pairs have one number.

    A system would show one field with the other script of another, or not at all. An 880 that
    stands alone has the number 00.
    """
    record = authority.record
    if OTHER_SCRIPT not in authority.tags and "$6" not in authority.text:
        return
    linked = [field for field in record.fields if field.tag == OTHER_SCRIPT or field.has("6")]
    regular = [linkage_of(field) for field in linked if field.tag != OTHER_SCRIPT]
    numbers = Counter(link.occurrence for link in regular if link)
    for field in linked:
        link, is_script = linkage_of(field), field.tag == OTHER_SCRIPT
        if link is None:
            advice = "Give a tag and a number, such as 880-01 in a 100 and 100-01 in its 880."
            yield Problem("has no $6 that names its partner.", advice, field)
        elif is_script and link.occurrence == UNPAIRED:
            continue
        elif not partners(record, field):
            advice = (
                "Correct $6, or make its number 00." if is_script else "Correct $6, or drop it."
            )
            yield Problem(f"has no partner: no {link.tag} names it in $6.", advice, field)
        elif not is_script and numbers[link.occurrence] > 1:
            message = f"has the number {link.occurrence:02} in $6, as another field does."
            yield Problem(message, "Give each pair a number of its own.", field)
