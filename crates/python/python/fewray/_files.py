"""Writing a file all at once or not at all."""

import os
import shutil
from pathlib import Path


def replace(path: Path, content: bytes) -> None:
    """Follows links and keeps the file's mode. A pipe or a device is written into."""
    if path.exists() and not path.is_file():
        path.write_bytes(content)
        return
    target = path.resolve()
    draft = target.with_name(f".fewray-{os.urandom(8).hex()}")
    try:
        draft.write_bytes(content)
        if target.exists():
            # Opening it refuses a read-only file, which renaming would not respect.
            target.open("ab").close()
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
