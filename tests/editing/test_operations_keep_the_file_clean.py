"""On a file with no findings, an operation brings none and loses nothing, or else is refused."""

from hypothesis import Phase, assume, event, given, settings
from hypothesis import strategies as st

from authority_file.checks.check import check_all
from authority_file.editing import operations
from authority_file.editing.draft_check import check_draft
from authority_file.headings.naco import naco_key
from authority_file.marc.lines import parse_field
from support.drafts import desk_with

# For each kind: its tag and indicators, some headings, and what can be built on one.
KINDS = [
    ("00 1#", ["Lee, Ann", "Lee, A.", "Roe, Bo, $d 1950-", "Poe, Cy, $d 1901-1980"], "$t Poems"),
    ("10 2#", ["Acme", "Acme Co.", "Zenith (Firm)", "Guild"], "$b Board"),
    ("50 ##", ["Owls", "Hawks", "Birds", "Raptors"], "$x Food"),
]
FRESH = {"00": "Kay, Di, $d 1960-", "10": "Union", "50": "Eagles"}


def built_on(name, part):
    return f"{name}{'' if part[1] == 'x' or name[-1] in '.-' else '.'} {part}"


@st.composite
def files(draw):
    tag, names, part = draw(st.sampled_from(KINDS))
    held = draw(st.lists(st.sampled_from(names), min_size=2, unique=True))
    headings = held + [built_on(name, part) for name in held if draw(st.booleans())]
    records = [[f"1{tag} $a {heading}"] for heading in headings]
    for number, lines in enumerate(records):
        options = [
            f"010 ## $a n  7900000{number}",
            f"4{tag} $a Variant{'abcdefgh'[number]}",
            f"4{tag} $a Common",
            f"670 ## $a Source {number}",
            "670 ## $a Common source",
            f"690 ## $a Local {number}",
        ]
        lines += draw(st.lists(st.sampled_from(options), unique=True))
    pairs = [(a, b) for b in range(len(records)) for a in range(b)]
    for a, b in draw(st.lists(st.sampled_from(pairs), unique=True, max_size=4)):
        codes = {"00": [("", "")], "10": [("$w a ", "$w b ")], "50": [("", ""), ("$w g ", None)]}
        forth, back = draw(st.sampled_from(codes[tag[:2]]))
        number = f" $0 (local)r{b + 1}" * draw(st.booleans())
        records[a].append(f"5{tag} {forth}$a {headings[b]}{number}")
        records[b] += [f"5{tag} {back}$a {headings[a]}"] * (back is not None)
    new = [parse_field(f"1{tag} $a {name}") for name in (*names, FRESH[tag[:2]])]
    return "\n\n".join("\n".join(sorted(lines)) for lines in records), len(records), new


def heirs_of(draft, id):
    return [h for heir in draft.heirs.get(id, ()) for h in heirs_of(draft, heir)] or [draft[id]]


@settings(max_examples=50, phases=[Phase.generate])
@given(files(), st.sampled_from(["rename", "merge", "split", "delete"]), st.data())
def test_operations(file, name, data):
    text, count, headings = file
    with desk_with(text) as draft:
        assert check_all(draft.session).findings == []
        records = list(draft.catalog.records())
        one, other = data.draw(st.permutations(records))[:2]
        first, second = data.draw(st.permutations(headings))[:2]
        assume(name != "rename" or first != one.heading)
        argument = {"rename": [first], "merge": [other], "split": [[first, second]], "delete": []}
        attention = getattr(operations, name)(draft, one, *argument[name])

        if errors := {finding.rule for finding in check_draft(draft).errors}:
            # Only what the request itself contradicts may stop it.
            event(f"{name} refused")
            taken = name == "rename" and naco_key(first) in [record.key for record in records]
            circular = {"broader-term-cycle", "contradictory-reciprocal"}
            assert taken or (name in ("merge", "split") and errors <= circular)
            return
        event(name)
        listed = {item.authority.id for item in attention if item.field}
        for finding in check_all(draft.session).findings:
            assert finding.rule == "obsolete-citation" and listed.issuperset(finding.related)
        assert len(list(draft.catalog.records(deleted=True))) >= count
        reported = [item.field for item in attention]
        for old in records:
            for heir in heirs_of(draft, old.id):
                assert set(old.record.tagged("670", "690")) <= set(heir.record.fields)
                variants = {tracing.field.get("a").rstrip(",") for tracing in heir.variants}
                assert {tracing.field.get("a") for tracing in old.variants} <= variants
                assert old.key in [heir.key, *(tracing.key for tracing in heir.variants)]
                assert old.lccn in ["", heir.lccn, *heir.cancelled_lccns]
                linked = {heir.key, *(tracing.key for tracing in heir.see_alsos)}
                for tracing in old.see_alsos if not heir.is_deleted else ():
                    [target] = [record for record in records if record.key == tracing.key]
                    for now in heirs_of(draft, target.id):
                        assert tracing.field in reported if now.is_deleted else now.key in linked
