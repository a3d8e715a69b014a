"""The commands, and what bad input does to them."""

import contextlib
import json
import os
import signal
import subprocess
import sys

import pytest
from builders import CONFIGS, DATA, HELSINKI, cli, contents
from street_checker import check_streets
from typer.testing import CliRunner

from geoflowloc.cli.commands import app

STUDY = (CONFIGS / "helsinki.toml").read_text(encoding="utf-8").replace("../examples/data", DATA.as_posix())
ARCS = '[network]\npath = "arcs.csv"\n[evacuation]\nsources.nodes = ["s"]\nsinks.nodes = ["t"]\nhorizon = "9000 d"'


def test_run_gives_an_answer_that_a_planner_can_read(tmp_path):
    done = cli("run", CONFIGS / "helsinki.toml", "--out", tmp_path / "out", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    summary = check_streets(tmp_path / "out").summary
    for words in (
        "As built",
        "With contraflow",
        "With the facility",
        "Reverse ",
        "number of lanes is a guess",
        f"{summary['value']:,.0f}",
    ):
        assert words in done.stdout
    assert f"Set up Aid post on {summary['facilities'][0]['place']}" in done.stdout
    assert (tmp_path / "out" / "map.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("format", ["geojson", "gpkg"])
@pytest.mark.slow
def test_the_same_input_gives_the_same_files_on_any_threads(tmp_path, format):
    for threads in (1, 3):
        assert not cli(
            "run", CONFIGS / "helsinki.toml", "--out", tmp_path / str(threads), "--threads", threads, "--format", format
        ).returncode
    assert contents(tmp_path / "1") == contents(tmp_path / "3")


@pytest.mark.parametrize("roads", [HELSINKI, CONFIGS / "helsinki.toml"])
def test_network(tmp_path, helsinki, roads):
    done = CliRunner().invoke(app, ["network", str(roads), "--out", str(tmp_path / "roads.geojson")])
    assert f"{len(helsinki.roads)} roads" in done.output
    layer = json.loads((tmp_path / "roads.geojson").read_bytes())
    assert len(layer["features"]) == len(helsinki.roads) and "OpenStreetMap" in layer["attribution"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("horizon", "horizn", "Did you mean 'horizon'?"),
        ('"30 min"', "30", "needs a unit"),
        ('"30 min"', "30 min", "not valid TOML"),
        ('"30 min"', '"-5 min"', "negative"),
        ('"30 min"', '"1e30 h"', "overflow"),
        ('"30 min"', '"5 s"', "the quickest route takes"),
        (HELSINKI.as_posix(), "absent.osm.pbf", "does not exist"),
        (HELSINKI.as_posix(), "empty.osm.pbf", "is empty"),
        (HELSINKI.as_posix(), "half.osm.pbf", "truncated"),
        ("lon = 24.9440", "lon = 25.5", "holds no road"),
        ("lon = 24.9440, lat = 60.1695", "lat = 24.9440, lon = 60.1695", "seem to be swapped"),
        ('beyond = "300 m"', 'beyond = "30 km"', "the furthest is"),
        ('beyond = "300 m"', 'lon = 24.945, lat = 60.17, radius = "200 m"', "overlap"),
        ("lanes = 1", "size = 90000", "fits nowhere"),
        ("lanes = 1", "size = -9", "greater than 0"),
        ("lanes = 1", "size = nan", "not a finite number"),
        (
            "[contraflow]",
            '[[overrides]]\narea.wkt = "POLYGON ((24 60, 26 60, 25 61, 24 60))"\nclosed = true\n[contraflow]',
            "No path leads",
        ),
        (STUDY, ARCS, "overflow"),
    ],
    ids=lambda text: text[-24:],
)
def test_bad_input(tmp_path, old, new, message):
    (tmp_path / "empty.osm.pbf").touch()
    (tmp_path / "half.osm.pbf").write_bytes(HELSINKI.read_bytes()[:30_000])
    (tmp_path / "arcs.csv").write_text("from,to,capacity,time\ns,t,1e9,1")
    (tmp_path / "s.toml").write_text(STUDY.replace(old, new), encoding="utf-8")
    done = CliRunner().invoke(app, ["run", str(tmp_path / "s.toml"), "--out", str(tmp_path / "out")])
    assert (done.exit_code, type(done.exception)) == (2, SystemExit)
    assert message in done.output
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "arguments",
    [["--help"], ["run", "--help"], ["run", "s.toml", "--out", "o"], ["batch", "s.toml", "--out", "o"]],
    ids=str,
)
def test_help_and_scenario_errors_need_no_heavy_import(tmp_path, arguments):
    (tmp_path / "s.toml").write_text("[evacuaton]")
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "geoflowloc", *arguments],
        capture_output=True,
        text=True,
        cwd=tmp_path,
        check=False,
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert done.returncode == (0 if "--help" in arguments else 2)
    assert "typer" in imported and not imported & {"numpy", "pandas", "numba", "matplotlib"}


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.slow
def test_an_interrupt_leaves_the_earlier_result(tmp_path, stop):
    assert not cli("run", CONFIGS / "paper-figure1.toml", "--out", tmp_path, "--no-pictures").returncode
    before = contents(tmp_path)
    command = [
        sys.executable,
        "-m",
        "geoflowloc",
        "run",
        CONFIGS / "helsinki.toml",
        "--out",
        tmp_path,
        "--json-progress",
    ]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        next(line for line in process.stderr if "Drawing the map" in line)
        process.send_signal(stop)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert contents(tmp_path) == before and len(list(tmp_path.iterdir())) == len(before)


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.slow
def test_a_terminal_gets_a_progress_bar(tmp_path):
    import pty

    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "geoflowloc", "run", CONFIGS / "helsinki.toml", "--out", tmp_path]
    shown = b""
    with subprocess.Popen(
        command, stderr=terminal, stdout=subprocess.DEVNULL, env=os.environ | {"TERM": "xterm"}
    ) as process:
        os.close(terminal)
        with contextlib.suppress(OSError):
            while chunk := os.read(screen, 9999):
                shown += chunk
    os.close(screen)
    assert process.returncode == 0 and b"Drawing the map" in shown
