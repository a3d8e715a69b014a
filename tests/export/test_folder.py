"""What a killed run leaves behind, and what Windows does to a folder, with stand-ins."""

import os
import pickle
import pickletools
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from builders import CONFIGS, DATA, contents

import geoflowloc
from geoflowloc import InputError
from geoflowloc.batch.job import Job, parcel_of
from geoflowloc.export.folder import check_replaceable, drafting, is_intact, manifest_of, write_manifest

KILLED = """
import os, sys
from pathlib import Path
from geoflowloc.export.folder import drafting, write_manifest
moves, real = int(sys.argv[2]), Path.replace
def replace(path, target):
    global moves
    if (moves := moves - 1) < 0:
        os._exit(9)
    return real(path, target)
Path.replace = replace
with drafting(Path(sys.argv[1])) as draft:
    for name in "bc":
        (draft / name).write_text("new")
    write_manifest(draft, {"geoflowloc_version": "x"})
"""


@pytest.fixture
def result(tmp_path):
    with drafting(tmp_path / "out") as draft:
        for name in "ab":
            (draft / name).write_text("old")
        write_manifest(draft, {"geoflowloc_version": "x"})
    return tmp_path / "out"


@pytest.mark.parametrize("moves", range(7))
def test_the_next_run_mends_a_killed_one(moves, result):
    assert subprocess.run([sys.executable, "-c", KILLED, result, str(moves)], check=False).returncode == 9
    check_replaceable(result)
    assert is_intact(result, manifest_of(result))
    assert sorted(path.name for path in result.iterdir()) == [*("bc" if moves else "ab"), "summary.json"]


def test_a_living_draft_is_left_alone_and_is_no_private_folder(result):
    with drafting(result) as draft:
        check_replaceable(result)
        assert stat.S_IMODE(draft.parent.stat().st_mode) == stat.S_IMODE(result.stat().st_mode)


def test_a_file_that_is_held_open_is_found_before_the_run(result, monkeypatch):
    def held(path, _):
        raise PermissionError(13, "The file is in use", os.fspath(path))

    before = contents(result)
    monkeypatch.setattr(Path, "rename", held)
    with pytest.raises(InputError, match="close the program that has it open"):
        check_replaceable(result)
    assert contents(result) == before


def test_no_path_object_travels_to_a_cluster():
    evacuation = {"sources": DATA / "zones.geojson", "sinks": DATA / "shelters.csv", "objective": "static"}
    scenario = geoflowloc.load_scenario({"network": {"path": DATA / "helsinki.osm.pbf"}, "evacuation": evacuation})
    packed = pickle.dumps(parcel_of(Job("a", scenario, "", "geojson", False)))
    assert not [word for _, word, _ in pickletools.genops(packed) if isinstance(word, str) and "pathlib" in word]


@pytest.mark.parametrize("excel", [False, True])
def test_a_byte_order_mark_only_on_request(excel, tmp_path):
    scenario = geoflowloc.load_scenario(CONFIGS / "paper-figure1.toml").model_dump(mode="json", exclude_defaults=True)
    geoflowloc.run(scenario | {"report": {"excel": excel}}).write(tmp_path, pictures=False)
    assert (tmp_path / "candidates.csv").read_bytes().startswith(b"\xef\xbb\xbf") == excel
