import os

import pytest

from reliability.base.errors import FileError
from reliability.base.files import ensure_writable, write_atomically


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    target = tmp_path / "out.txt"
    write_atomically(target, b"old")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(FileError, match="No space left"):
        write_atomically(target, b"new")
    assert target.read_bytes() == b"old"
    assert list(tmp_path.iterdir()) == [target]


def test_a_folder_or_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(FileError, match="is a folder"):
        ensure_writable(tmp_path)
    with pytest.raises(FileError, match="does not exist"):
        ensure_writable(tmp_path / "missing" / "out.pdf")
