import ipaddress
import os
import shutil
import socket
import subprocess
from pathlib import Path

import pytest
from builders import HELSINKI, ZONE, cli, missing, save

import geoflowloc


def pytest_collection_modifyitems(items):
    for item in items:
        if {"qgis", "shared"}.intersection(item.fixturenames):
            item.add_marker("slow")


@pytest.fixture(autouse=True)
def _own_cache_and_loopback_only(tmp_path, monkeypatch):
    monkeypatch.setenv("GEOFLOWLOC_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("NO_PROXY", "*")
    monkeypatch.setenv("no_proxy", "*")
    look_up = socket.getaddrinfo

    def loopback_only(host, *rest, **options):
        if host not in (None, "localhost") and not ipaddress.ip_address(host).is_loopback:
            raise ValueError(f"A test tried to reach {host}")
        return look_up(host, *rest, **options)

    monkeypatch.setattr(socket, "getaddrinfo", loopback_only)


@pytest.fixture(scope="session")
def shared():
    if not os.environ.get("GEOFLOWLOC_SHARED"):
        missing("set GEOFLOWLOC_SHARED to the folder that holds data/ and scenarios/")
    return Path(os.environ["GEOFLOWLOC_SHARED"])


@pytest.fixture(scope="session")
def helsinki():
    return geoflowloc.read_network(HELSINKI)


@pytest.fixture
def qgis(tmp_path, monkeypatch, helsinki):
    """An empty profile with the plugin, and input layers in EPSG:3067. Gives a caller of `qgis_process`."""
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    if not program:
        missing("QGIS is not installed (Debian: apt install qgis python3-qgis)")
    for name, value in {
        "QGIS_CUSTOM_CONFIG_PATH": tmp_path / "config",
        "HOME": tmp_path,
        "QT_QPA_PLATFORM": "offscreen",
    }.items():
        monkeypatch.setenv(name, str(value))
    monkeypatch.setenv("PATH", "/usr/bin:/bin")
    assert not cli("qgis", "install", "--no-compile").returncode
    helsinki.to_layer().to_crs(3067).to_file(tmp_path / "roads.gpkg")
    save(tmp_path / "zone.gpkg", [ZONE])

    def process(algorithm, **parameters):
        options = [f"--{name}={value}" for name, value in parameters.items()]
        done = subprocess.run(
            [program, "run", f"geoflowloc:{algorithm}", *options], capture_output=True, text=True, check=False
        )
        return done.returncode, done.stdout + done.stderr

    return process
