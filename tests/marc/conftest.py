import pytest

from authority_file.marc.reading import read_records


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Save bytes as a file, and list what is read from it."""
    folder = tmp_path_factory.mktemp("records")

    def read(data, name="records.dat", **options):
        (folder / name).write_bytes(data)
        return list(read_records(folder / name, **options))

    return read
