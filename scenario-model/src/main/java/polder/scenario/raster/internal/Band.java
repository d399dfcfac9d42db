package polder.scenario.raster.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a band's numbers mean: a value is the stored number times the scale, plus the offset. Each
 * part is null where the file does not say.
 */
record Band(
    @Nullable Double noData,
    @Nullable Double scale,
    @Nullable Double offset,
    @Nullable String unit) {
  static final Band PLAIN = new Band(null, null, null, null);

  /** From texts under GDAL's names for them, in lower case. */
  static Band of(Map<String, String> items) {
    String unit = items.getOrDefault("unittype", "").strip();
    return new Band(
        number(items.get("nodatavalue")),
        number(items.get("scale")),
        number(items.get("offset")),
        unit.isEmpty() ? null : unit);
  }

  private static @Nullable Double number(@Nullable String text) {
    return text == null || text.isBlank() ? null : Decimal.parse(text.strip());
  }

  /** This, with what it leaves open taken from another. */
  Band or(Band other) {
    return new Band(
        noData == null ? other.noData : noData,
        scale == null ? other.scale : scale,
        offset == null ? other.offset : offset,
        unit == null ? other.unit : unit);
  }
}
