import pytest

from authority_file.checks import baseline
from authority_file.checks.baseline_update import accept
from authority_file.publish.build import build
from authority_file.store.repository import Repository
from authority_file.store.session import open_session
from authority_file.store.snapshot import work_tree
from support import Library
from support.builds import Dist


@pytest.fixture(scope="session")
def built():
    """Build a library in this process, with its faults accepted."""

    def built(library, out=None, **options):
        with open_session(Repository.find(library.root)) as session:
            library.write(baseline.FILE_NAME, accept(session).content)
            session.move_to(work_tree(session.repository))
            done = build(session, out, **options)
        return Dist(done.folder, done.warnings)

    return built


@pytest.fixture
def dist_of(tmp_path_factory, built):
    """Build records given in shorthand, in a folder without Git."""

    def dist_of(records, settings=""):
        library = Library(tmp_path_factory.mktemp("library"))
        library.write("authority.toml", f'format-version = 1\norg = "local"\n{settings}\n')
        library.add(records)
        return built(library)

    return dist_of
