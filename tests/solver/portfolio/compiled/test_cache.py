"""Which code is loaded: that of these versions, from a place that nobody else can write to."""

import os
import sys
import tempfile

import platformdirs
import pytest

from solver.portfolio.compiled import cache, trust
from solver.portfolio.compiled.library import Library

posix = pytest.mark.skipif(os.name != "posix", reason="owners and modes are POSIX")


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "parent" / "folder"))
    cache.store(made := cache.writable_file(), b"machine code")
    assert cache.stored() == b"machine code"
    return made


def test_damaged_code_counts_as_missing(file):
    for damaged in file.read_bytes()[:-1], file.read_bytes().upper(), b"":
        file.write_bytes(damaged)
        assert cache.stored() is None


@pytest.mark.parametrize("package", ["numba", "llvmlite"])
@pytest.mark.parametrize("record", ["{0}/_version.py", "{0}-1.dist-info/METADATA"])
def test_the_name_changes_with_a_package_that_is_not_imported(tmp_path, monkeypatch, package, record):
    for path in tmp_path / package / "__init__.py", tmp_path / record.format(package):
        path.parent.mkdir(exist_ok=True)
        path.write_text("raise AssertionError")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, package, raising=False)
    names = []
    for version in "1.0", "1.1", "1.0":
        path.write_text(f"Name: {package}\nVersion: {version}\n")
        names.append(cache.file_name.__wrapped__())
    assert names[0] == names[2] != names[1]


def test_the_name_changes_with_python(monkeypatch):
    before = cache.file_name.__wrapped__()
    monkeypatch.setattr(sys, "version", "3.99.0")
    assert cache.file_name.__wrapped__() != before


def test_code_for_other_versions_is_kept_until_there_is_much_of_it(file):
    for age in range(20):
        (other := file.with_name(f"kernels-{age}.bin")).touch()
        os.utime(other, (0, 1_000_000 - age))
    cache.store(file, b"new code")
    assert {each.name for each in file.parent.iterdir()} == {file.name, *(f"kernels-{age}.bin" for age in range(7))}


@posix
@pytest.mark.parametrize("levels_up", [0, 1, 2])
@pytest.mark.parametrize("bit", [0o020, 0o002])
def test_code_that_others_could_replace_is_not_loaded(file, levels_up, bit):
    path = [file, *file.parents][levels_up]
    os.chown(path, -1, os.getegid())
    path.chmod(path.stat().st_mode | bit)
    assert cache.stored() is None


@posix
@pytest.mark.parametrize("levels_up", [0, 1, 2])
@pytest.mark.parametrize(("owner", "loaded"), [(0, True), (54321, False)])
def test_only_root_may_own_it_instead(file, monkeypatch, levels_up, owner, loaded):
    path, lstat = [file, *file.parents][levels_up], type(file).lstat

    def with_owner(each):
        status = lstat(each)
        return os.stat_result((*status[:4], owner, *status[5:])) if each == path else status

    monkeypatch.setattr(type(file), "lstat", with_owner)
    assert bool(cache.stored()) == loaded


@posix
def test_a_sticky_folder_may_be_a_parent_but_not_hold_the_code(file):
    file.parents[1].chmod(0o1777)
    assert cache.stored()
    file.parent.chmod(0o1777)
    assert cache.stored() is None


@posix
def test_a_link_does_not_hide_an_open_folder(file, tmp_path, monkeypatch):
    (tmp_path / "link").symlink_to(file.parent)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "link"))
    assert cache.stored()
    file.parents[1].chmod(0o777)
    assert cache.stored() is None
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    (tmp_path / file.name).symlink_to(file)
    assert cache.stored() is None


@posix
def test_an_open_folder_is_named_and_nothing_is_built_there(file):
    file.parent.chmod(0o777)
    (library := Library()).fetch()
    assert not library.kernels and f"other users can write to {file.parent}" in library.why_unavailable
    assert list(file.parent.iterdir()) == [file]


@posix
@pytest.mark.parametrize(("open_folders", "used"), [(["checkout"], "cache"), (["checkout", "cache"], "temporary")])
def test_a_umask_of_002_still_finds_a_safe_place(tmp_path, monkeypatch, open_folders, used):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    cache.file_name()  # from the real source
    monkeypatch.setattr(cache, "_PORTFOLIO", tmp_path / "checkout")
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda name, appauthor: tmp_path / "cache" / name)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    before = os.umask(0o002)
    try:
        for name in open_folders:
            (tmp_path / name).mkdir()
        cache.store(file := cache.writable_file(), b"machine code")
    finally:
        os.umask(before)
    assert file.is_relative_to(tmp_path / used) and cache.stored() == b"machine code"


def test_on_windows_only_protected_places_are_safe(tmp_path, monkeypatch):
    for name in "USERPROFILE", "LOCALAPPDATA", "PROGRAMFILES":
        monkeypatch.setenv(name, str(tmp_path / name))
        assert trust.safe_folder(tmp_path / name / "wimp", create=True, system="win32").is_dir()
    for other in "wimp", "USERPROFILE2", "USERPROFILE/../wimp":
        with pytest.raises(PermissionError):
            trust.safe_folder(tmp_path / other, system="win32")
