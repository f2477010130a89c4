import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority_file.marc.lines import parse_field
from authority_file.records.diff import code_changes, field_changes
from authority_file.records.merge import merge_records
from authority_file.testing import make_record

TWAIN = "100 1# $a Twain, Mark"
CLEMENS, SNODGRASS = "400 1# $a Clemens, Samuel", "400 1# $a Snodgrass, Quintus"
SOURCE, NOTE = "670 ## $a Roughing it, 1872", "667 ## $a Machine-derived"


def record(*lines):
    return make_record("\n".join(lines if any(s[0] == "1" for s in lines) else (TWAIN, *lines)))


def merge(base, ours, theirs):
    return merge_records(record(*base), record(*ours), record(*theirs))


CLEAN = {
    "different references": ([], [CLEMENS], [SNODGRASS], [CLEMENS, SNODGRASS]),
    "tag order": ([], [SOURCE], [CLEMENS], [CLEMENS, SOURCE]),
    "the same reference": ([], [CLEMENS], [CLEMENS, SOURCE], [CLEMENS, SOURCE]),
    "the same reference, typed otherwise": (
        [],
        ["400 1# $a Muller, Mark"],
        ["400 1# $a Müller, Mark"],
        ["400 1# $a Müller, Mark"],
    ),
    "the same reference, once coded": (
        [],
        [CLEMENS],
        ["400 1# $w nne $a Clemens, Samuel"],
        ["400 1# $w nne $a Clemens, Samuel"],
    ),
    "a correction to what the other adds": (
        ["400 1# $a Clemns, Samuel"],
        [CLEMENS],
        ["400 1# $a Clemns, Samuel", CLEMENS],
        [CLEMENS],
    ),
    "each removes one reference": ([CLEMENS, SNODGRASS], [CLEMENS], [SNODGRASS], []),
    "the last reference goes and another comes": (
        ["008/29 b", CLEMENS],
        [],
        ["008/29 b", CLEMENS, SNODGRASS],
        ["008/29 b", SNODGRASS],
    ),
    "one side's references are not evaluated": (
        [],
        [CLEMENS],
        ["400 1# $a Твен, Марк"],
        [CLEMENS, "400 1# $a Твен, Марк"],
    ),
    "008 positions": ([], ["008/15 b"], ["008/33 c"], ["008/15 b", "008/33 c"]),
    "leader positions": ([], ["LDR/05 c"], ["LDR/17 o"], ["LDR/05 c", "LDR/17 o"]),
    "neighbouring fields": (
        [NOTE, SOURCE],
        [NOTE + " record", SOURCE],
        [NOTE, SOURCE + " $b t.p."],
        [NOTE + " record", SOURCE + " $b t.p."],
    ),
    "modifying agencies": (
        ["040 ## $a DLC"],
        ["040 ## $a DLC $d InU"],
        ["040 ## $a DLC $d IEN"],
        ["040 ## $a DLC $d InU $d IEN"],
    ),
    "their order": (
        [CLEMENS, SNODGRASS],
        [CLEMENS, SNODGRASS, SOURCE],
        [SNODGRASS, CLEMENS],
        [SNODGRASS, CLEMENS, SOURCE],
    ),
    "one replaces what the other removes": ([CLEMENS], [SNODGRASS], [], [SNODGRASS]),
}
CLASHING = {
    "heading": ([], [TWAIN + ", $d 1835-1910"], ["100 1# $a Clemens, Sam"], "100"),
    "changed and removed": ([SOURCE], [SOURCE + " $b t.p."], [], "670"),
    "both rewrite": ([SOURCE], ["670 ## $a Wikipedia"], ["670 ## $a VIAF"], "670"),
    "one position": ([], ["008/33 b"], ["008/33 c"], "008/33"),
    "a field that cannot repeat": ([], ["010 ## $a n 79021164"], ["010 ## $a n 79021165"], "010"),
    "coding": ([], ["400 1# $w nne $a Clemens, S."], ["400 1# $w nnaa $a Clemens, S."], "400"),
    "deleted and edited": ([], ["LDR/05 d"], [CLEMENS], "LDR/05"),
}


@pytest.mark.parametrize("case", CLEAN)
def test_edits_that_do_not_clash_are_joined(case):
    *versions, expected = CLEAN[case]
    merged = merge(*versions)
    assert merged.clashes == []
    assert str(merged.record) == str(merged.alternative) == str(record(*expected))


@pytest.mark.parametrize("case", CLASHING)
def test_a_true_clash_keeps_both_versions(case):
    base, ours, theirs, place = CLASHING[case]
    merged = merge(base, ours, theirs)
    [clash] = merged.clashes
    assert clash.place == place
    assert clash.ours != clash.theirs
    for field, version in ((clash.ours, merged.record), (clash.theirs, merged.alternative)):
        assert field is None or str(field) in str(version)
    assert [c.place for c in merge(base, theirs, ours).clashes] == [place]


def test_a_record_added_on_both_sides_has_no_base():
    merged = merge_records(None, record(CLEMENS), record(CLEMENS, SOURCE))
    assert (merged.record, merged.clashes) == (record(CLEMENS, SOURCE), [])


FIELDS = [CLEMENS, SNODGRASS, "400 1# $a Clemens, Sam", "500 1# $a Conte, Louis", NOTE, SOURCE]
versions = st.lists(st.sampled_from([*FIELDS, SOURCE + " $b t.p."]), unique=True)


@given(versions, versions, versions)
def test_nothing_added_is_lost_and_nothing_is_doubled(base, ours, theirs):
    merged = merge(base, ours, theirs)
    for side, version in ((ours, merged.record), (theirs, merged.alternative)):
        lines = [str(field) for field in version.tagged("4", "5", "6")]
        assert set(side) - set(base) <= set(lines) <= {*ours, *theirs}
        assert set(ours) & set(theirs) <= set(lines)
        assert len(lines) == len(set(lines))


def test_fields_are_compared_old_beside_new():
    old = record(TWAIN, CLEMENS, NOTE, SOURCE)
    new = record("008/33 c", "110 2# $a Twain (Firm)", SNODGRASS, SOURCE + " $b t.p. (M. Twain)")
    assert [tuple(change) for change in field_changes(old, new)][1:] == [
        (parse_field(TWAIN), new.get("110")),
        (parse_field(CLEMENS), None),
        (parse_field(NOTE), None),
        (None, parse_field(SNODGRASS)),
        (parse_field(SOURCE), new.get("670")),
    ]
    assert str(code_changes(old, new)[-1]) == "008/33 (level of establishment): a -> c"
