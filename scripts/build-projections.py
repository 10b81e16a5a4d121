"""Writes assets/projections/epsg.json from the EPSG dataset that PROJ ships. Needs pyproj.

systems: EPSG code -> "name|datum|west,south,east,north|PROJ parameters without a datum shift"
northFirst, xIsNorth: runs of codes whose first axis points north or south, and whose X (or else first axis) does
named:   a .prj's name -> EPSG code, for the rarer methods, whose WKT proj4js misreads
datums:  the names that .prj files use, and each Helmert shift to WGS 84 with its area and accuracy
"""

import json
import math
import re
import sqlite3
import warnings
from pathlib import Path

from pyproj import CRS, datadir
from pyproj.crs import CoordinateOperation
from pyproj.exceptions import CRSError

warnings.simplefilter("ignore")
db = sqlite3.connect(f"file:{datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
ARC_SECOND = math.radians(1 / 3600)


def parameters(crs):
    text = crs.to_proj4() or ""
    text = re.sub(r" \+(towgs84|nadgrids|geoidgrids|vunits|type)=\S+| \+(no_defs|wktext|units=m\b)", "", text)
    shape = crs.ellipsoid
    if "+a=" not in text and "+R=" not in text:
        size = f"+rf={shape.inverse_flattening:.12g}" if shape.inverse_flattening else f"+b={shape.semi_minor_metre}"
        text = re.sub(r"\+(datum|ellps)=\S+", f"+a={shape.semi_major_metre:.12g} {size}", text)
    meridian = math.degrees(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor)
    text = re.sub(r"\+pm=\S+", f"+pm={meridian:.10g}", text)
    unit = crs.axis_info[0]
    if crs.is_projected:
        text = re.sub(r"\+units=\S+", f"+to_meter={unit.unit_conversion_factor:.15g}", text)
    return text if crs.is_projected or unit.unit_name.startswith("degree") else ""


def shifts(datum):
    """In the position vector convention. A shift to ETRS89 stands in where it is the better one."""
    found = []
    rows = db.execute(
        """select h.code, h.accuracy from helmert_transformation h
           join geodetic_crs s on s.auth_name = h.source_crs_auth_name and s.code = h.source_crs_code
           where h.auth_name = 'EPSG' and not h.deprecated and h.target_crs_code in (4326, 4258)
             and s.datum_auth_name = 'EPSG' and s.datum_code = ? and h.method_code in (9603, 9606, 9607)
             and (h.target_crs_code = 4326 or h.accuracy < 1)
           order by h.target_crs_code desc, h.code desc""",
        (datum,),
    )
    for code, accuracy in rows.fetchall():
        operation = CoordinateOperation.from_epsg(code)
        values = [p.value * p.unit_conversion_factor for p in operation.params]
        if len(values) == 7:
            sign = -1 if operation.method_code == "9607" else 1
            values[3:] = [sign * v / ARC_SECOND for v in values[3:6]] + [values[6] * 1e6]
        helmert = ",".join(f"{v + 0:.9g}" for v in values)
        if all(helmert != other[2] or list(operation.area_of_use.bounds) != other[1] for other in found):
            found.append([max(1, accuracy or 999) if accuracy != 0 else 1, list(operation.area_of_use.bounds), helmert])
    return found


def greenwich_twin(datum):
    """A datum such as NTF (Paris) shifts as NTF does, once its meridian is allowed for."""
    row = db.execute(
        """select t.datum_code from other_transformation o
           join geodetic_crs s on s.auth_name = 'EPSG' and s.code = o.source_crs_code
           join geodetic_crs t on t.auth_name = 'EPSG' and t.code = o.target_crs_code
           where o.auth_name = 'EPSG' and o.method_code = 9601 and not o.deprecated and s.datum_code = ?""",
        (datum,),
    ).fetchone()
    return row[0] if row else datum


def names(datum):
    rows = db.execute(
        """select name from geodetic_datum where auth_name = 'EPSG' and code = ?1 union
           select alt_name from alias_name where table_name = 'geodetic_datum' and auth_name = 'EPSG' and code = ?1""",
        (datum,),
    )
    return sorted({plain(name) for (name,) in rows})


def plain(name):
    return re.sub(r"^d_|ensemble$|[^a-z0-9+]", "", name.lower())


systems, named, datums = {}, {}, {}
north_first, x_is_north = set(), set()
codes = db.execute(
    """select code, datum_code, deprecated from geodetic_crs where auth_name = 'EPSG' and type like 'geographic%' union all
       select p.code, g.datum_code, p.deprecated from projected_crs p
       join geodetic_crs g on g.auth_name = p.geodetic_crs_auth_name and g.code = p.geodetic_crs_code
       where p.auth_name = 'EPSG'"""
).fetchall()
for code, datum, deprecated in codes:
    crs = CRS.from_epsg(code)
    try:
        text = parameters(crs)
    except CRSError:
        continue
    # proj4js has only the spherical form of the equidistant cylindrical projection.
    if not text or "+proj=eqc" in text:
        continue
    if crs.axis_info[1].direction == "west" and "+axis=" not in text:
        continue
    method = crs.coordinate_operation.method_name if crs.is_projected else ""
    if not re.fullmatch(r"|Transverse Mercator|Lambert Conic Conformal \([12]SP\)|Albers Equal Area", method):
        aliases = db.execute("select alt_name from alias_name where table_name = 'projected_crs' and code = ?", (code,))
        for name in [crs.name, *(alias for (alias,) in aliases)]:
            if plain(name) not in named or not deprecated:
                named[plain(name)] = code
    bounds = ",".join(f"{v:g}" for v in (crs.area_of_use.bounds if crs.area_of_use else (-180, -90, 180, 90)))
    systems[code] = f"{crs.name}|{datum}|{bounds}|{text}"
    northward = [axis.direction in ("north", "south") for axis in crs.axis_info[:2]]
    if northward == [True, False]:
        north_first.add(code)
    letters = [axis.abbrev.upper() for axis in crs.axis_info[:2]]
    if crs.is_projected and not all(northward) and northward[letters.index("X") if "X" in letters else 0]:
        x_is_north.add(code)
    if datum not in datums:
        datums[datum] = {"names": names(datum), "shifts": shifts(datum) or shifts(greenwich_twin(datum))}
compound = dict(db.execute("select code, horiz_crs_code from compound_crs where auth_name = 'EPSG'"))


def lines(table):
    rows = (f'"{key}":{json.dumps(table[key], separators=(",", ":"))}' for key in sorted(table, key=lambda key: (len(str(key)), str(key))))
    return "{\n" + ",\n".join(rows) + "\n}"


def runs(chosen):
    found, follows = [], False
    for code in sorted(systems, key=int):
        if code in chosen and follows:
            found[-1][1] = int(code)
        elif code in chosen:
            found.append([int(code), int(code)])
        follows = code in chosen
    return json.dumps(found, separators=(",", ":"))


version = db.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()[0]
source = f"Derived from the EPSG Geodetic Parameter Dataset {version}, owned by IOGP: https://epsg.org/terms-of-use.html"
Path(__file__).parent.parent.joinpath("assets/projections/epsg.json").write_text(
    f'{{"source":"{source}",\n"systems":{lines(systems)},\n"compound":{lines(compound)},\n'
    f'"northFirst":{runs(north_first)},\n"xIsNorth":{runs(x_is_north)},\n'
    f'"named":{lines(named)},\n"datums":{lines(datums)}}}\n'
)
