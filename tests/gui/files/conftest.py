import pytest


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        (path := tmp_path / name).write_bytes(content)
        return path

    return write
