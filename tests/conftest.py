import os
import shutil

import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    for marker in item.iter_markers("needs"):
        if missing := [program for program in marker.args if not shutil.which(program)]:
            reason = f"{', '.join(missing)} not installed (Debian: hfst, foma, cg3)"
            if os.environ.get("STEMWRIGHT_NEEDS_PEERS"):
                pytest.fail(reason)
            pytest.skip(reason)
