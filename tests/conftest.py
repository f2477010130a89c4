import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder with real records (data/) and standards' test vectors (standards/)."""
    folder = os.environ.get("AUTHORITY_TEST_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("AUTHORITY_TEST_DATA names no folder of real records")
    return Path(folder).resolve()
