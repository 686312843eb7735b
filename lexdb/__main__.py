"""`python -m lexdb` is the `lexdb` command."""

import sys

from lexdb.cli import main

if __name__ == "__main__":
    sys.exit(main())
