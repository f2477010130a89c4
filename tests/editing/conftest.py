from contextlib import ExitStack

import pytest

from support.drafts import desk_with


@pytest.fixture
def desk():
    """Makes a draft on records given in shorthand."""
    with ExitStack() as stack:
        yield lambda records, settings="": stack.enter_context(desk_with(records, settings))
