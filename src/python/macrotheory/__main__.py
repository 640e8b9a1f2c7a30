"""The command line itself, which pip installs as `macrotheory`."""

import os
import subprocess
import sys

from ._errors import MacroTheoryError
from ._program import executable


def main() -> None:
    try:
        command = [*executable(), *sys.argv[1:]]
    except MacroTheoryError as error:
        sys.exit(f"error: {error}")

    # Becoming the program lets signals reach it. Windows cannot do that.
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
