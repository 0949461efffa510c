"""`python -m nashcert` is the command `nashcert`."""

import sys

from ._commands import nashcert

if __name__ == "__main__":
    sys.exit(nashcert())
