"""Each module has a `pack` of its own."""

import pytest

from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords


@pytest.fixture(scope="module")
def source(pack):
    return MemoryWords(pack.grammar, [record.word for record in pack.records])


@pytest.fixture(scope="module")
def transducer(pack, source):
    return Transducer(pack.grammar, source)
