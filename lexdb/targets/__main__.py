"""The background process that `wake` starts."""

import gc
import os
import sys
from pathlib import Path

from lexdb.targets.building import serve

if __name__ == "__main__":
    if sys.platform != "win32":
        os.nice(10)
    # A build makes millions of objects and little garbage.
    gc.set_threshold(200_000, 30, 30)
    serve(Path(sys.argv[1]))
