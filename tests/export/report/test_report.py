"""report.html, in headless Chromium with no network."""

import os
import shutil

import pytest
from builders import CONFIGS, helsinki_study, missing
from playwright.sync_api import sync_playwright

import geoflowloc

NASTY = "</script><script>window.hit = 1</script><img src=x onerror='window.hit = 1'>"
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        missing("Chromium is not installed (Debian: apt install chromium)")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=OFFLINE, chromium_sandbox=os.geteuid() != 0)


@pytest.fixture
def show(browser, tmp_path):
    page, faults = browser.new_context(offline=True, viewport={"width": 1100, "height": 1200}).new_page(), []
    page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))

    def opened(plan):
        plan.write(tmp_path)
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield opened
    assert not faults


def inked(page):
    return page.evaluate(
        """async () => {
            await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
            return [...document.querySelectorAll("canvas")].filter((canvas) => {
                const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
                copy.drawImage(canvas, 0, 0);
                return copy.getImageData(0, 0, canvas.width, canvas.height).data.some((value) => value);
            }).length;
        }"""
    )


def click(page, point):
    place = page.evaluate("([lon, lat]) => map.latLngToContainerPoint([lat, lon])", [point.x, point.y])
    page.locator("#map").click(position=place)
    return page.locator(".leaflet-popup-content").inner_text()


def test_the_map_draws_switches_and_answers_a_click(show):
    plan = geoflowloc.run(CONFIGS / "helsinki.toml")
    page = show(plan)
    assert f"{plan.value:,.0f} vehicles" in page.inner_text("h1")
    assert {"Corridors", "Facilities", "Runners-up", "Bottlenecks", "Arrivals", "Assumptions", "Warnings"} <= set(
        page.locator("h2").all_inner_texts()
    )
    layers = inked(page)
    page.get_by_label("Flow, by width").uncheck()
    assert inked(page) == layers - 1 >= 5
    road = plan.roads.loc[plan.roads.query("flow != 0")["length_m"].idxmax()]
    shown = click(page, road.geometry.interpolate(0.3, normalized=True))
    assert road["name"] in shown and f"road_id\t{road.road_id}" in shown
    page.emulate_media(media="print")
    assert page.get_by_alt_text("The plan").is_visible() and not page.locator("#map").is_visible()


def test_names_stay_text(show, helsinki):
    plan = geoflowloc.run(
        helsinki_study("practical", [{"size": 900, "name": NASTY}]), network=helsinki.to_layer().assign(name=NASTY)
    )
    page = show(plan)
    assert NASTY in click(page, plan.facilities.geometry[0])
    assert NASTY in page.inner_text("header") and NASTY in page.inner_text(".leaflet-tooltip")
    assert page.evaluate("window.hit") is None and not page.locator("img[src=x]").count()


@pytest.mark.parametrize(
    ("config", "words"), [("helsinki-clearance", "Exits and shelters"), ("paper-figure3", "137 vehicles")]
)
def test_other_kinds_of_study(show, config, words):
    assert words in show(geoflowloc.run(CONFIGS / f"{config}.toml")).inner_text("body")
