package polder.flood.ground;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the LAS copy of a terrain names as its software, in the 32 characters that there are for
 * that. It goes along into indexes and packs.
 *
 * @param finest the shortest side of any cell in any of the tiles, in the cloud's units
 * @param ratio how many times that the longest side is, rounded up
 */
record TerrainLabel(double finest, int ratio) {
  static final int MAX_RATIO = 999;
  private static final String SOFTWARE = "Polder raster ";
  private static final Pattern FORM =
      Pattern.compile(SOFTWARE + "(\\d+\\.\\d+(?:E-?\\d+)?)(?: x(\\d{1,3}))?");

  static Optional<TerrainLabel> parse(String software) {
    Matcher match = FORM.matcher(software);
    return match.matches()
        ? Optional.of(
            new TerrainLabel(
                Double.parseDouble(match.group(1)),
                match.group(2) == null ? 1 : Integer.parseInt(match.group(2))))
        : Optional.empty();
  }

  String software() {
    return SOFTWARE + (float) finest + (ratio == 1 ? "" : " x" + ratio);
  }
}
