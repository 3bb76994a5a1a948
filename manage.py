#!/usr/bin/env python
"""The same as the `rbcweb` command."""

import sys

from rbcweb.cli import main

if __name__ == "__main__":
    sys.exit(main())
