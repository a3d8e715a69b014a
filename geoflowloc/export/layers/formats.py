"""Write one table as GeoJSON or CSV, or several as a GeoPackage. The same table gives the same bytes."""

import json
import sqlite3
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import shapely

from geoflowloc.model.road_layer import with_baseline
from geoflowloc.model.roads import Roads
from geoflowloc.model.tables import DECIMALS, OUTPUTS, Output
from geoflowloc.support.drafts import replacing
from geoflowloc.support.errors import InputError
from geoflowloc.support.files import check_closed
from geoflowloc.support.scratch import plainly_named, plainly_written

from .styles import network_style

ROWS_AT_ONCE = 20_000
SHAPEFILE_TEXT = 254
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
UNDATED = "2000-01-01T00:00:00.000Z"


def write_geojson(layer: gpd.GeoDataFrame, path: Path, attribution: str) -> None:
    """RFC 7946, a feature on each line. GDAL's writer takes several times as long."""
    head = {"type": "FeatureCollection", "name": path.stem} | ({"attribution": attribution} if attribution else {})
    columns, shapes = pd.DataFrame(layer.drop(columns="geometry")), layer.geometry.to_numpy()
    with path.open("w", encoding="utf-8", newline="\n") as stream:
        stream.write(json.dumps(head, ensure_ascii=False)[:-1] + ', "features": [')
        for start in range(0, len(layer), ROWS_AT_ONCE):
            rows = slice(start, start + ROWS_AT_ONCE)
            properties = columns[rows].to_json(
                orient="records",
                lines=True,
                force_ascii=False,
                double_precision=DECIMALS,
                date_format="iso",
                date_unit="s",
            )
            features = (
                f'\n{{"type":"Feature","properties":{values},"geometry":{geometry or "null"}}}'
                for values, geometry in zip(
                    properties.rstrip("\n").split("\n"), shapely.to_geojson(shapes[rows]), strict=True
                )
            )
            stream.write("," * bool(start) + ",".join(features))
        stream.write("\n]}\n")


def write_csv(table: pd.DataFrame, path: Path, *, excel: bool = False) -> None:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front. A negative id is no formula."""
    safe = table.copy()
    for name in table.columns[[not pd.api.types.is_numeric_dtype(kind) for kind in table.dtypes]]:
        codes, texts = pd.factorize(table[name].fillna("").astype(str))
        risky = texts.str.lstrip(" ").str.startswith(FORMULA_STARTS) & ~texts.str.fullmatch(r"-\d+(\.\d+)?")
        safe[name] = np.where(risky, "'" + texts, texts)[codes]
    for name in table.select_dtypes("float"):  # pandas would format every cell, and most values repeat
        values = table[name].to_numpy(dtype=np.float64, na_value=np.nan)
        codes, bits = pd.factorize(values.view(np.int64))
        texts = ["" if np.isnan(each) else f"{each:.15g}" for each in bits.view(np.float64)]
        safe[name] = np.array(texts, dtype=object)[codes]
    safe.to_csv(path, index=False, lineterminator="\n", encoding="utf-8-sig" if excel else "utf-8")


def write_geopackage(
    tables: Mapping[str, pd.DataFrame],
    styles: Mapping[str, str],
    path: Path,
    attribution: str,
    outputs: Mapping[str, Output] = OUTPUTS,
) -> None:
    """QGIS applies the styles by itself: they are the defaults in its `layer_styles` table."""
    with plainly_written(path) as plain:
        _write_geopackage(tables, styles, plain, attribution, outputs)


def _write_geopackage(
    tables: Mapping[str, pd.DataFrame],
    styles: Mapping[str, str],
    path: Path,
    attribution: str,
    outputs: Mapping[str, Output],
) -> None:
    for name, table in tables.items():
        kind, options = (outputs[name].geometry, {"IDENTIFIER": outputs[name].title, "DESCRIPTION": attribution})
        pyogrio.write_dataframe(
            table, path, name, geometry_type=kind, layer_options=options, dataset_options={"VERSION": "1.2"}
        )
    blank = dict.fromkeys(("f_table_catalog", "f_table_schema", "styleSLD", "description", "owner", "ui"), "")
    rows = [
        blank
        | {
            "f_table_name": name,
            "f_geometry_column": "geom",
            "styleName": name,
            "styleQML": qml,
            "useAsDefault": True,
            "update_time": UNDATED,
        }
        for name, qml in styles.items()
    ]
    pyogrio.write_dataframe(pd.DataFrame(rows), path, layer="layer_styles", layer_options={"FID": "id"})
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE gpkg_contents SET last_change = ?", (UNDATED,))


def write_road_layer(network: Roads, path: Path) -> None:
    """Save a network in the format of the path's suffix, to be edited and read again."""
    suffix = path.suffix.lower()
    if suffix not in (".geojson", ".json", ".gpkg", ".shp"):
        raise InputError(f"{path} names no format for roads. End it in .geojson, .gpkg or .shp.")
    if path.exists() and any(path.samefile(read) for read in network.inputs):
        raise InputError(f"{path} is the input, and would be overwritten. Choose another name.")
    check_closed(path)
    if suffix == ".gpkg" and path.exists() and (others := _other_layers(path)):
        raise InputError(f"{path} holds other layers, like {others[0]!r}, which would be lost. Choose another name.")
    with replacing(path) as draft:
        if suffix == ".gpkg":
            write_geopackage(
                {"roads": with_baseline(network.roads)},
                {"roads": network_style(network.attribution)},
                draft,
                network.attribution,
            )
        elif suffix == ".shp":
            _check_fits_shapefile(network, path)
            with plainly_written(draft) as plain:
                pyogrio.write_dataframe(with_baseline(network.roads), plain, encoding="utf-8")
            path.with_suffix(".qix").unlink(missing_ok=True)  # the spatial index of the earlier roads
        else:
            write_geojson(with_baseline(network.roads), draft, network.attribution)


def _check_fits_shapefile(network: Roads, path: Path) -> None:
    for name in ("bans_fwd", "bans_bwd", "crossovers"):
        if network.roads[name].str.len().max() > SHAPEFILE_TEXT:
            raise InputError(f"{path}: a Shapefile would cut {name} at {SHAPEFILE_TEXT} characters. Use .gpkg.")


def _other_layers(path: Path) -> list[str]:
    try:
        with plainly_named(path, ascii_only=False) as plain:
            return [name for name, _ in pyogrio.list_layers(plain) if name not in ("roads", "layer_styles")]
    except pyogrio.errors.DataSourceError:
        return []
