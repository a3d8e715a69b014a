"""What saves waiting: the cache of roads, compiling ahead, and work in threads."""

import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from builders import CONFIGS, HELSINKI

import geoflowloc
from geoflowloc.ingest.roads import sources
from geoflowloc.support import cache
from geoflowloc.support.cores import Workers, in_parallel
from geoflowloc.support.progress import never_silent, report


@pytest.fixture
def readings(monkeypatch):
    found, read = [], sources._read
    monkeypatch.setattr(sources, "WORTH_CACHING", 1)
    monkeypatch.setattr(sources, "_read", lambda *arguments: found.append(arguments) or read(*arguments))
    return found


def test_roads_come_from_the_cache_until_anything_changes(readings, helsinki, tmp_path, monkeypatch):
    path = Path(shutil.copy(HELSINKI, tmp_path))
    first, second = geoflowloc.read_network(path), geoflowloc.read_network(path)
    assert len(readings) == 1 and second.roads.equals(helsinki.roads) and second.warnings == first.warnings
    geoflowloc.read_network(path, service_roads=True)
    geoflowloc.read_network(path, refresh=True)
    monkeypatch.setattr(cache, "_code", lambda: "another version")
    geoflowloc.read_network(path)
    assert len(readings) == 4


def test_a_changed_file_or_a_damaged_cache_is_read_anew(readings, helsinki, tmp_path):
    path, layer = tmp_path / "roads.geojson", helsinki.to_layer()
    layer.to_file(path)
    geoflowloc.read_network(path)
    stamp = path.stat()
    path.write_bytes(path.read_bytes().replace(b"Bulevardi", b"Boulevard"))
    os.utime(path, ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert "Boulevard" in set(geoflowloc.read_network(path).roads["name"])
    (kept,) = (tmp_path / "cache").glob("*.prepared")
    kept.write_bytes(kept.read_bytes().replace(b"Boulevard", b"Boulevart"))
    assert "Boulevard" in set(geoflowloc.read_network(path).roads["name"]) and len(readings) == 3


COMPILED_AHEAD = """
import gc, sys, numba, geoflowloc
from geoflowloc.api.warm_up import compile_kernels

def loaded():
    kernels = (each for each in gc.get_objects() if isinstance(each, numba.core.registry.CPUDispatcher))
    return {(each.__name__, types) for each in kernels for types in each.signatures}

compile_kernels(None)
ahead = loaded()
for study in sys.argv[1:]:
    geoflowloc.run(study)
    geoflowloc.egress(study)
assert ahead and loaded() == ahead, [name for name, _ in loaded() - ahead]
"""


@pytest.mark.slow
def test_compiling_ahead_leaves_no_kernel_for_later():
    studies = [CONFIGS / f"{name}.toml" for name in ("helsinki", "helsinki-centre", "helsinki-clearance")]
    done = subprocess.run([sys.executable, "-c", COMPILED_AHEAD, *studies], capture_output=True, text=True, check=False)
    assert not done.returncode, done.stderr


def test_only_the_caller_reports_and_a_cancel_stops_the_helpers():
    callers, stopped = set(), threading.Semaphore(0)

    def progress(stage, done):
        callers.add(threading.current_thread())
        return len(begun) < 2

    def endless(item):
        begun.add(item)
        try:
            while True:
                report(progress, "Working")
        finally:
            stopped.release()

    begun = set()
    with pytest.raises(geoflowloc.Cancelled):
        in_parallel(endless, [1, 2], "Starting", progress, 2)
    assert stopped.acquire(timeout=30) and stopped.acquire(timeout=30) and callers == {threading.current_thread()}


@pytest.mark.parametrize("threads", [1, 2])
def test_progress_moves_while_a_job_is_silent(threads):
    heard = threading.Semaphore(0)

    def silent(_):
        return all(heard.acquire(timeout=30) for _ in range(3))

    assert in_parallel(silent, [1, 2], "Working", lambda stage, done: heard.release(), threads) == [True, True]


def test_jobs_go_on_beside_the_caller_and_take_its_place_only_while_it_waits():
    first_began, second_began = threading.Event(), threading.Event()

    def first():
        first_began.set()
        return second_began.wait(30)

    with Workers(2, None) as workers:
        answers = [workers.start(first), workers.start(second_began.set)]
        assert first_began.wait(30) and not second_began.wait(0.2)
        assert workers.wait(answers, "Working") == [True, None]


def test_a_job_that_fails_in_the_background_ends_the_wait_for_another():
    with Workers(1, None) as workers:
        workers.start(lambda: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            workers.wait([workers.start(lambda: 1)], "Working")


def test_silent_work_holds_up_neither_the_progress_nor_a_cancel():
    heard, go_on, stopped = [], threading.Event(), threading.Event()

    def progress(stage, done):
        heard.append((stage, done, threading.current_thread()))
        return len(heard) < 2

    def work(relay):
        report(relay, "A long kernel", 0.5)
        go_on.wait(30)
        try:
            report(relay, "The next step")
        except geoflowloc.Cancelled:
            stopped.set()

    with pytest.raises(geoflowloc.Cancelled):
        never_silent(work, "Starting", progress)
    go_on.set()
    assert stopped.wait(30) and heard == [("A long kernel", 0.5, threading.current_thread())] * 2
