import shutil
import warnings

import pymarc
import pytest
from rdflib import RDF, SKOS, Graph

from authority_file.publish.build import build
from authority_file.store import runtime
from authority_file.store.repository import Repository
from authority_file.store.session import open_session
from support import Library, run
from support.builds import Dist

EXPORTS = ("lc-names.mrc", "lcsh.mrc")


def content(records):
    """Each live record's fields, by its 001."""
    return {
        record["001"].data: [field.as_marc("utf-8") for field in record.fields]
        for record in records
        if record.leader[5] not in "dsx"
    }


@pytest.fixture(scope="module")
def dist(shared, tmp_path_factory):
    library = Library.create(tmp_path_factory.mktemp("real") / "library")
    library.run("import", "--accept", *[shared / "data/authority" / name for name in EXPORTS])
    library.commit()
    library.run("build", "--since", "HEAD", env={"AUTHORITY_JOBS": "1"})
    return Dist(library.root / "dist")


def test_pymarc_finds_every_live_record_as_it_came(shared, dist, caplog):
    came = b"".join((shared / "data/authority" / name).read_bytes() for name in EXPORTS)
    expected = content(pymarc.MARCReader(came))
    with warnings.catch_warnings(action="error"):
        assert content(dist.marc("authorities.mrc")) == expected
        assert content(pymarc.parse_xml_to_array(dist.folder / "authorities.xml")) == expected
    assert len(expected) == 4_960 and not caplog.records


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="needs yaz")
@pytest.mark.parametrize(
    ("form", "name"),
    [("marc", "authorities.mrc"), ("marcxml", "authorities.xml")],
)
def test_yaz_has_no_complaint(dist, form, name):
    done = run(["yaz-marcdump", "-i", form, name], dist.folder)
    lines = done.stdout.split("\n")
    assert sum(line.startswith("001 ") for line in lines) == 4_960
    assert not done.stderr and not [line for line in lines if line.startswith(("(", "<!--"))]


def test_rdflib_parses_the_skos(dist):
    graph = Graph().parse(dist.folder / "authorities.ttl")
    concepts = [r for r in dist.records().values() if r.control("008")[9] not in "bc"]
    assert len(set(graph.subjects(RDF.type, SKOS.Concept))) == len(concepts)


def test_workers_write_the_same_bytes(dist, tmp_path, monkeypatch):
    monkeypatch.setattr(runtime, "_BATCHES_WORTH_WORKERS", 2)
    repository = Repository.find(dist.folder.parent)
    repository.runtime.jobs = 2
    with open_session(repository) as session:
        build(session, tmp_path / "out", since="HEAD")
    assert Dist(tmp_path / "out").files() == dist.files()
