"""``python -m pyshim`` is the ``pyshim`` command."""

import sys

from pyshim.cli import main

if __name__ == "__main__":
    sys.exit(main())
