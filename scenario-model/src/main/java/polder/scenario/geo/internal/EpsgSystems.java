package polder.scenario.geo.internal;

import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.wkt.Formattable;

/** Horizontal systems by their EPSG code, with their axes in the order that files have them. */
public final class EpsgSystems {
  public static final int DUTCH_GRID = 28992;
  private static final int DUTCH_GRID_WITH_NAP = 7415;

  /** With its datum shift, spelled out so that Dutch work never waits for the EPSG database. */
  private static final String DUTCH_GRID_TEXT =
      """
      PROJCS["Amersfoort / RD New",GEOGCS["Amersfoort",DATUM["Amersfoort",\
      SPHEROID["Bessel 1841",6377397.155,299.1528128],\
      TOWGS84[565.4171,50.3319,465.5524,-0.398957388,0.343987817,-1.87740164,4.0725]],\
      PRIMEM["Greenwich",0],UNIT["degree",0.017453292519943295],AUTHORITY["EPSG","4289"]],\
      PROJECTION["Oblique_Stereographic"],PARAMETER["latitude_of_origin",52.15616055555556],\
      PARAMETER["central_meridian",5.38763888888889],PARAMETER["scale_factor",0.9999079],\
      PARAMETER["false_easting",155000],PARAMETER["false_northing",463000],UNIT["metre",1],\
      AXIS["Easting",EAST],AXIS["Northing",NORTH],AUTHORITY["EPSG","28992"]]""";

  private EpsgSystems() {}

  /** The code of the horizontal part of a compound or three-dimensional system, else its own. */
  public static int horizontal(int code) {
    if (code == DUTCH_GRID || code == DUTCH_GRID_WITH_NAP) {
      return DUTCH_GRID;
    }
    if (code == EpsgTables.WGS84 || code == 4979) {
      return EpsgTables.WGS84;
    }
    return EpsgTables.select(
            """
            SELECT cmpd_horizcrs_code FROM epsg_coordinatereferencesystem
            WHERE coord_ref_sys_code = ? AND coord_ref_sys_kind = 'compound'
            UNION ALL SELECT coord_ref_sys_code FROM epsg_coordinatereferencesystem
            WHERE base_crs_code = ? AND coord_ref_sys_kind = 'geographic 2D' AND deprecated = 0
              AND projection_conv_code = 15593""",
            row -> row.getInt(1),
            code,
            code)
        .stream()
        .findFirst()
        .orElse(code);
  }

  public static CoordinateReferenceSystem decode(int code) throws FactoryException {
    if (code == EpsgTables.WGS84) {
      return DefaultGeographicCRS.WGS84;
    }
    if (code == DUTCH_GRID) {
      return CRS.parseWKT(DUTCH_GRID_TEXT);
    }
    CoordinateReferenceSystem system = CRS.decode("EPSG:" + code, true);
    String text = ((Formattable) system).toWKT(0, false);
    String west = "AXIS[\"Westing\", WEST]";
    String south = "AXIS[\"Southing\", SOUTH]";
    // GDAL and ESRI leave Krovak's southing first, where GeoTools swaps the axes.
    return text.contains("Krovak") && text.contains(west + ", " + south)
        ? CRS.parseWKT(text.replace(west + ", " + south, south + ", " + west))
        : system;
  }
}
