// The text on the map that depends on the view: the names of streets, and the numbers of posts.
"use strict";

const MOST_NAMES = 45;
const CELL_PX = 16;
const LETTER_PX = 6;
const POSTS_FROM_ZOOM = 15;

// The longest piece of each street in view, with the streets that matter most first.
function streetsInView() {
  const view = map.getBounds().pad(-0.04), streets = new Map();
  roads.parts.forEach((points, part) => {
    const name = roads.value("name", part), middle = points.length >> 1;
    if (!name || !view.contains(points[middle])) return;
    const [from, to] = [points[middle - 1], points[middle]].map((point) => map.latLngToContainerPoint(point));
    const pixels = map.latLngToContainerPoint(points[0]).distanceTo(map.latLngToContainerPoint(points.at(-1)));
    const street = streets.get(name) ?? { name, pixels: 0, weight: 0, longest: -1 };
    street.pixels += pixels;
    street.weight += pixels * (1 + 2 * (data.roadKinds[part] === 1) + 20 * flow(part) / (mostFlow || 1));
    if (pixels > street.longest) Object.assign(street, { longest: pixels, at: from.add(to).divideBy(2), ends: [points[0], points.at(-1)] });
    streets.set(name, street);
  });
  return [...streets.values()].filter((each) => each.pixels > each.name.length * LETTER_PX).sort((a, b) => b.weight - a.weight);
}

function drawNames(group, pane) {
  const taken = new Set();
  for (const { name, at, ends } of streetsInView()) {
    const [from, to] = ends.map((point) => map.project(point)), angle = Math.atan((to.y - from.y) / (to.x - from.x)) || 0;
    const reach = Math.ceil(name.length * LETTER_PX / CELL_PX), ahead = L.point(Math.cos(angle), Math.sin(angle));
    const cells = Array.from({ length: 2 * reach + 1 }, (_, step) =>
      at.add(ahead.multiplyBy((step - reach) * CELL_PX / 2)).divideBy(CELL_PX).floor().toString());
    if (cells.some((cell) => taken.has(cell))) continue;
    cells.forEach((cell) => taken.add(cell));
    const html = element("div", name);
    html.style.transform = `translate(-50%, -50%) rotate(${angle}rad) translateY(-9px)`;
    const icon = L.divIcon({ html, className: "street-name", iconSize: 0 });
    group.addLayer(L.marker(map.containerPointToLatLng(at), { icon, pane, interactive: false }));
    if (group.getLayers().length === MOST_NAMES) return;
  }
}

function drawPosts(group, pane) {
  const layer = data.layers.control_points, seen = new Set(), view = map.getBounds();
  layer.parts.forEach(([place], part) => {
    const post = layer.value("post", part);
    if (map.getZoom() < POSTS_FROM_ZOOM || seen.has(post) || !view.contains(place)) return;
    seen.add(post);
    group.addLayer(tag(place, { pane }, post, "post"));
  });
}

function redrawn(draw, pane) {
  const group = L.layerGroup(), again = () => draw(group.clearLayers(), pane);
  map.on("moveend", again);
  again();
  return group;
}

add("Street names", colours.white, ({ pane }) => [redrawn(drawNames, pane)]);
posts?.addLayer(redrawn(drawPosts, posts.getLayers()[0].options.pane));
