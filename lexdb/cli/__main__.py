"""`python -m lexdb.cli` is `lexdb`."""

import sys

from lexdb.cli import main

if __name__ == "__main__":
    sys.exit(main())
