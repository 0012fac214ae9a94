"""Tells the folders that Windows and other programs empty, where saved work would be lost."""

import os
import re
from pathlib import Path

_TEMPORARY = re.compile(
    r"""/(
        appdata/local/temp | windows/temp | tempstate | ac/temp
        | inetcache | temporary\ internet\ files | content\.outlook | olk/attachments  # mail and browsers
        | microsoftedgedownloads | \.cache
        | temp\d+_[^/]+\.zip | [^/]+\.zip\.[0-9a-f]{3}  # Explorer's copies from a zip file
    )/""",
    re.IGNORECASE | re.VERBOSE,
)


def is_temporary(file: Path) -> bool:
    real = Path(os.path.realpath(file))  # TEMP is often written with short names, such as MARIAS~1
    folders = (os.path.realpath(folder) for name in ("TEMP", "TMP") if (folder := os.environ.get(name)))
    return bool(_TEMPORARY.search(real.as_posix())) or any(map(real.is_relative_to, folders))
