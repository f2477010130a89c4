import re
from pathlib import Path

import pymarc
import pytest

from authority_file.api import AuthorityError, AuthorityFile, RefusedError

DOCS = Path(__file__).parent.parent / "docs/developers/python.md"


@pytest.fixture
def file(library):
    library.add("150 ## $a Cats\n450 ## $a Felis catus\n\n150 ## $a Kittens\n550 ## $w g $a Cats")
    library.commit()
    return AuthorityFile(library.root)


def test_the_documented_example(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    code, printed = re.findall(r"```\w*\n(.*?)```", DOCS.read_text(encoding="utf-8"), re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out == printed


def test_a_pymarc_record_goes_out_and_comes_back(file, library):
    record = file.get("Cats")
    record.add_ordered_field(pymarc.Field("680", subfields=[pymarc.Subfield("i", "House cats.")]))
    assert file.import_records(record).updated == 1
    assert library.fields("r1", "680") == ["680 ## $i House cats."]
    assert [change.id for change in file.diff()] == ["r1"]
    assert len(file.log("r1")) == 2


def test_a_change_that_would_bring_an_error_is_refused(file, library):
    with pytest.raises(RefusedError) as refusal:
        file.new("150 ## $a Dogs", "450 ## $a Kittens")
    assert [f.rule for f in refusal.value.findings] == ["reference-matches-other-heading"]
    with pytest.raises(AuthorityError, match="No record"):
        file.get("Dogs")
    assert library.is_clean()


def test_records_can_be_changed_while_they_are_gone_through(file, library):
    for record in file.records():
        record.add_ordered_field(pymarc.Field("667", subfields=[pymarc.Subfield("a", "Seen.")]))
        file.edit(record["001"].data, record)
    assert library.fields("r2", "667") == ["667 ## $a Seen."]


def test_operations_reach_the_records_that_cite_a_heading(file, library):
    heading = pymarc.Field("150", subfields=[pymarc.Subfield("a", "Domestic cats")])
    assert {change.id for change in file.rename("Cats", heading).changes} == {"r1", "r2"}
    [made] = file.new("150 ## $a House cats").changes
    file.merge("r1", made.id, into=made.id)
    assert library.fields("r2", "550") == ["550 ## $w g $a House cats"]
    file.split("House cats", "150 ## $a Barn cats", "150 ## $a Lap cats")
    file.delete("Barn cats")
    assert library.fields("r2", "550") == ["550 ## $w g $a Lap cats"]
    assert file.check().errors == 0
    assert [record["150"]["a"] for record in file.search("felis")] == ["Lap cats"]


def test_findings_can_be_fixed_or_accepted(file, library):
    library.add("001 a\n008/29 a\n150 ## $a Dogs\n\n001 b\n150 ## $a Mice $a Rats")
    assert [change.id for change in file.fix()] == ["a"]
    assert [finding.rule for finding in file.baseline()] == ["repeated-subfield"]
    assert (file.check().errors, file.check(baseline=False).errors) == (0, 1)
    assert file.build().counts["records"] == 4
