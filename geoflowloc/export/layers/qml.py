"""The parts of a QGIS style file, as QGIS 3.22 and later read them. Sizes are in millimetres."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from geoflowloc.export.palette import WHITE

Options = Mapping[str, object]


def rgba(colour: str, alpha: int = 255) -> str:
    return ",".join(str(part) for part in (*bytes.fromhex(colour[1:]), alpha))


def _options(parent: Element, options: Options, **name: str) -> None:
    table = SubElement(parent, "Option", {"type": "Map", **name})
    for key, value in options.items():
        if isinstance(value, Mapping):
            _options(table, value, name=key)
        else:
            kind = {bool: "bool", int: "int"}.get(type(value), "QString")
            SubElement(table, "Option", name=key, type=kind, value=str(value).lower() if kind == "bool" else str(value))


def _layer(kind: str, options: Options, computed: Mapping[str, str] | None = None) -> Element:
    layer = Element("layer", {"class": kind, "enabled": "1", "pass": "0", "locked": "0"})
    _options(layer, options)
    if computed:
        properties = {name: {"active": True, "expression": text, "type": 3} for name, text in computed.items()}
        _options(
            SubElement(layer, "data_defined_properties"), {"name": "", "type": "collection", "properties": properties}
        )
    return layer


def line(colour: str, width: float, *, dashed: bool = False, by: str | None = None) -> Element:
    """`by` is an expression for the width."""
    options = {"line_color": rgba(colour), "line_width": width, "line_style": "dash" if dashed else "solid"}
    return _layer(
        "SimpleLine", options | {"capstyle": "round", "joinstyle": "round"}, {"outlineWidth": by} if by else None
    )


def marker(shape: str, colour: str, size: float, *, edge: str = WHITE, by: str | None = None) -> Element:
    options = {
        "name": shape,
        "color": rgba(colour),
        "size": size,
        "outline_color": rgba(edge),
        "outline_width": size / 16,
    }
    return _layer("SimpleMarker", options, {"size": by} if by else None)


def arrows(colour: str, size: float, shown: str, *, every: float = 0) -> Element:
    """An arrowhead in the middle of each line, or at intervals, where the expression `shown` holds."""
    layer = _layer(
        "MarkerLine",
        {
            "placement": "interval" if every else "centralpoint",
            "interval": every,
            "offset_along_line": every / 3,
            "rotate": 1,
        },
        {"enabled": shown},
    )
    SubElement(layer, "symbol", type="marker", name="@arrow", alpha="1").append(
        marker("filled_arrowhead", colour, size)
    )
    return layer


def fill(colour: str, alpha: int, *, edge: bool = True) -> Element:
    outline = {"outline_color": rgba(colour), "outline_width": 0.4, "outline_style": "solid" if edge else "no"}
    return _layer("SimpleFill", {"color": rgba(colour, alpha), **outline})


class Rule(NamedTuple):
    label: str
    condition: str
    layers: Sequence[Element]
    shown: bool = True
    widest_scale: int = 0
    """The rule is hidden on a map that shows more than at 1 to this."""


class Label(NamedTuple):
    expression: str
    colour: str
    points: float = 9
    badge: bool = False
    """White text in a disc of the colour, on the feature itself."""


def document(
    geometry: str, rules: Sequence[Rule], label: Label | None, attribution: str, *, timed: bool = False
) -> str:
    """One rule makes a single symbol. Of several, later ones draw on top. A `timed` layer has `start` and `end`."""
    root = Element(
        "qgis",
        version="3.22.0",
        styleCategories="Symbology|Labeling|Metadata" + "|Temporal" * timed,
        labelsEnabled=str(int(bool(label))),
    )
    several = len(rules) > 1 or bool(rules[0].condition)
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer" if several else "singleSymbol", symbollevels="1")
    listed = SubElement(renderer, "rules", key="rules") if several else Element("rules")
    symbols = SubElement(renderer, "symbols")
    kind = "marker" if geometry == "Point" else "line" if "Line" in geometry else "fill"
    for index, rule in enumerate(rules):
        about = {"label": rule.label, "filter": rule.condition, "checkstate": str(int(rule.shown))}
        SubElement(listed, "rule", about, key=f"rule{index}", symbol=str(index), scalemaxdenom=str(rule.widest_scale))
        symbol = SubElement(symbols, "symbol", type=kind, name=str(index), alpha="1", clip_to_extent="1")
        for depth, layer in enumerate(rule.layers):
            layer.set("pass", str(index + depth))
            symbol.append(layer)
    if label:
        _labelling(root, label, kind)
    if timed:  # mode 2 reads the start and the end from two fields
        SubElement(root, "temporal", enabled="1", mode="2", limitMode="0", startField="start", endField="end")
    if attribution:
        SubElement(SubElement(root, "resourceMetadata"), "rights").text = attribution
    indent(root)
    return "<!DOCTYPE qgis>\n" + tostring(root, encoding="unicode") + "\n"


def _labelling(root: Element, label: Label, kind: str) -> None:
    settings = SubElement(SubElement(root, "labeling", type="simple"), "settings")
    font = {"fontSize": str(label.points), "fontSizeUnit": "Point", "fontWeight": "75", "namedStyle": "Bold"}
    colour = rgba(WHITE if label.badge else label.colour)
    text = SubElement(settings, "text-style", font, fieldName=label.expression, isExpression="1", textColor=colour)
    if label.badge:
        disc = {"shapeType": "3", "shapeSizeType": "1", "shapeSizeX": "4.6", "shapeSizeY": "4.6", "shapeSizeUnit": "MM"}
        SubElement(text, "background", disc, shapeDraw="1", shapeFillColor=rgba(label.colour), shapeOpacity="1")
    else:
        SubElement(text, "text-buffer", bufferDraw="1", bufferSize="0.9", bufferColor=rgba(WHITE), bufferOpacity="1")
    # Around a point; level on a line; or, for a name, around the line's middle, which it must not hide.
    placement = {"placement": "4"} if label.badge else {"placement": "0", "dist": "3.5", "distUnits": "MM"}
    if kind == "line" and not label.badge:
        middle = "closest_point($geometry, centroid($geometry))"
        placement |= {
            "geometryGenerator": middle,
            "geometryGeneratorEnabled": "1",
            "geometryGeneratorType": "PointGeometry",
        }
    SubElement(settings, "placement", placement, priority=str(min(round(label.points), 10)))
    SubElement(settings, "rendering", drawLabels="1", obstacle="0")
