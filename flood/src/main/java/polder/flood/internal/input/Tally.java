package polder.flood.internal.input;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import polder.flood.ground.Grid;
import polder.scenario.BadFileException;

/**
 * Gathers the samples of one file into a mean for each cell, and counts those that are in doubt.
 */
final class Tally {
  private static final int MAX_CLASSES = 1000;
  private static final int CLASSES_NAMED = 8;

  /**
   * With more of its area in unknown codes than this, a raster follows another legend, and the
   * codes that seem known mean something else.
   */
  private static final double MAX_UNKNOWN_CODES = 0.1;

  private final Path file;
  private final Quantity quantity;
  private final float[] means;
  private final byte[] counts;
  private final Map<Object, Long> unknown = new HashMap<>();
  private long taken;
  private long doubtful;
  private float example;

  Tally(Path file, Quantity quantity, Grid grid) {
    this.file = file;
    this.quantity = quantity;
    means = new float[grid.size()];
    counts = new byte[grid.size()];
  }

  private void add(int cell, float value) {
    means[cell] += (value - means[cell]) / ++counts[cell];
  }

  /**
   * Roughness beyond its range becomes the nearest that is allowed, as models mark buildings with a
   * huge n. Any other implausible value counts as none.
   */
  void addValue(int cell, float value) {
    // Zero is the usual undeclared "no data" of a roughness map.
    if (Float.isNaN(value) || (quantity == Quantity.ROUGHNESS && value == 0)) {
      return;
    }
    taken++;
    if (value >= quantity.least && value <= quantity.most) {
      add(cell, value);
      return;
    }
    doubtful++;
    example = value;
    if (quantity == Quantity.ROUGHNESS && value > 0) {
      add(cell, Math.max(quantity.least, Math.min(quantity.most, value)));
    }
  }

  /** Zero is no class. */
  void addCode(int cell, float code) {
    if (!Float.isNaN(code) && code != 0) {
      Cover cover = Cover.coded(code);
      if (cover == null) {
        addUnknown(code);
      } else {
        addCover(cell, cover);
      }
    }
  }

  void addCover(int cell, Cover cover) {
    taken++;
    add(cell, cover.value(quantity));
  }

  void addUnknown(Object label) {
    taken++;
    doubtful++;
    if (unknown.size() < MAX_CLASSES || unknown.containsKey(label)) {
      unknown.merge(label, 1L, Long::sum);
    }
  }

  Sampled ofValues() throws BadFileException {
    if (doubtful > taken / 2) {
      throw new BadFileException(
          file, "mostly holds values such as " + plain(example), "give " + quantity.expected);
    }
    return result();
  }

  Sampled ofCodes() throws BadFileException {
    if (doubtful > MAX_UNKNOWN_CODES * taken) {
      throw new BadFileException(
          file,
          "has codes that are not in 3Di's land-use table of 2020 on %d%% of its area (%s)"
              .formatted(Math.round(100.0 * doubtful / taken), String.join(", ", commonest())),
          "recode it, or give rasters of roughness and infiltration");
    }
    return result();
  }

  Sampled ofNames() throws BadFileException {
    if (taken > 0 && doubtful == taken) {
      throw new BadFileException(
          file,
          "has no class of land use that Polder knows (" + String.join(", ", commonest()) + ")",
          "add a field \"landuse\" with names such as grass, wood, arable, asphalt and water");
    }
    return result();
  }

  private Sampled result() throws BadFileException {
    if (taken == 0 && quantity != Quantity.LEVEL) {
      throw new BadFileException(file, "has no data on the cloud", "check its coordinate system");
    }
    for (int cell = 0; cell < means.length; cell++) {
      if (counts[cell] == 0) {
        means[cell] = Float.NaN;
      }
    }
    return new Sampled(means, taken == 0 ? 0 : (double) doubtful / taken, commonest());
  }

  private List<String> commonest() {
    return unknown.entrySet().stream()
        .sorted(Map.Entry.<Object, Long>comparingByValue().reversed())
        .limit(CLASSES_NAMED)
        .map(entry -> entry.getKey() instanceof Float code ? plain(code) : "" + entry.getKey())
        .toList();
  }

  private static String plain(float value) {
    return new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString();
  }
}
