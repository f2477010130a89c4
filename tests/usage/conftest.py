import pytest

from authority_file.marc import iso2709
from authority_file.testing import bibliographic_records


@pytest.fixture
def bib_file(tmp_path):
    """Writes bibliographic records, given in line form, to a file outside the repository."""

    def write(text, name="bib.mrc"):
        (tmp_path / name).write_bytes(b"".join(map(iso2709.encode, bibliographic_records(text))))
        return tmp_path / name

    return write
