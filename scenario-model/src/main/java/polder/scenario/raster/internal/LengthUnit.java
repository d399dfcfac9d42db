package polder.scenario.raster.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units in which rasters give heights and depths. */
public enum LengthUnit {
  METRE("metre", 1, 9001, "m|met(er|re)s?"),
  DECIMETRE("dm", 0.1, 0, "dm|decimet(er|re)s?"),
  CENTIMETRE("cm", 0.01, 1033, "cm|centimet(er|re)s?"),
  MILLIMETRE("mm", 0.001, 1025, "mm|mill?imet(er|re)s?"),
  US_FOOT(
      "US survey foot",
      1200.0 / 3937,
      9003,
      "(us|u s|us survey|u s survey|survey) ?(foot|feet|ft)|(foot|feet|ft) ?us( survey)?"),
  FOOT("foot", 0.3048, 9002, "(international |intl )?(foot|feet|ft)( international| intl)?"),
  INCH("inch", 0.0254, 0, "in|inch(es)?");

  /** What may follow a unit and says only from where it is measured, as in "m +NAP". */
  private static final String DATUM =
      "( ?(above|t o v|tov|boven|relative to)? ?(nap|taw|dng|n?h?nn|nhn|ngf|a?od|odn|ahd|a?msl|a ?s ?l"
          + "|(mean )?sea level|(ordnance )?datum|navd ?(88)?|ngvd ?(29)?|egm ?\\d+))?";

  /** The name that GDAL gives it. */
  final String label;

  public final double metres;

  /** Its EPSG code, or 0. */
  final int code;

  private final String spellings;

  LengthUnit(String label, double metres, int code, String spellings) {
    this.label = label;
    this.metres = metres;
    this.code = code;
    this.spellings = spellings;
  }

  public static Optional<LengthUnit> named(String name) {
    String words =
        name.toLowerCase(Locale.ROOT).replace("(s)", "s").replaceAll("[-+_.,()\\[\\]\\s]+", " ");
    return Arrays.stream(values())
        .filter(unit -> Pattern.matches("(" + unit.spellings + ")" + DATUM, words.strip()))
        .findFirst();
  }

  static Optional<LengthUnit> coded(int code) {
    return Arrays.stream(values()).filter(unit -> code != 0 && unit.code == code).findFirst();
  }

  static Optional<LengthUnit> of(double metres) {
    return Arrays.stream(values())
        .filter(unit -> Math.abs(unit.metres / metres - 1) < 1e-7)
        .findFirst();
  }
}
