package polder.flood.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.internal.Field;
import polder.scenario.raster.internal.Raster;
import polder.vector.Contents;

/**
 * Gives a field's value for each cell of a grid in metres. A level is that at the cell's centre;
 * roughness and infiltration are the mean over the cell.
 */
public final class Fields implements Field.Cases<Sampled, IOException> {
  /** The infiltration of wholly permeable land use, in mm a day. */
  public static final double SOIL_RATE = Cover.SOIL_RATE;

  private final Quantity quantity;
  private final Grid grid;
  private final Georeference place;
  private final Progress progress;

  private Fields(Quantity quantity, Grid grid, Georeference place, Progress progress) {
    this.quantity = quantity;
    this.grid = grid;
    this.place = place;
    this.progress = progress;
  }

  /** In the quantity's unit, and NaN where there is none. */
  public static float[] sample(
      Field field, Quantity quantity, Grid grid, Georeference place, Progress progress)
      throws IOException {
    return read(field, quantity, grid, place, progress).values();
  }

  /**
   * The same, with what was in doubt.
   *
   * @throws BadFileException if a file lies beside the grid, or holds something else
   */
  public static Sampled read(
      Field field, Quantity quantity, Grid grid, Georeference place, Progress progress)
      throws IOException {
    return field.match(new Fields(quantity, grid, place, progress));
  }

  @Override
  public Sampled uniform(double value) {
    float[] values = new float[grid.size()];
    Arrays.fill(values, (float) quantity.checked(value));
    return new Sampled(values, 0, List.of());
  }

  @Override
  public Sampled raster(Path file) throws IOException {
    try (Raster raster = Raster.open(file)) {
      if (raster.isPicture()) {
        throw new BadFileException(file, "is a picture", "export the values themselves");
      }
      var tally = new Tally(file, quantity, grid);
      double unit =
          switch (quantity) {
            case LEVEL -> ResultRasters.unitOf(raster, 0, true, place);
            case ROUGHNESS -> 1;
            case INFILTRATION -> millimetresADay(file, raster.unitName(0));
          };
      visit(file, raster, (band, cell, value) -> tally.addValue(cell, (float) (value * unit)));
      return tally.ofValues();
    }
  }

  @Override
  public Sampled landUse(Path file) throws IOException {
    if (Contents.isVector(file)) {
      return LandUseAreas.read(file, quantity, grid, place, progress);
    }
    var tally = new Tally(file, quantity, grid);
    try (Raster raster = Raster.open(file)) {
      if (raster.isPicture() && raster.bands() > 1) {
        throw new BadFileException(file, "is a picture", "export the codes themselves");
      }
      visit(file, raster, (band, cell, code) -> tally.addCode(cell, code));
      return tally.ofCodes();
    }
  }

  private void visit(Path file, Raster raster, Overlay.Samples samples) throws IOException {
    boolean touches =
        quantity == Quantity.LEVEL
            ? Overlay.atCentres(file, raster, grid, place).visit(1, raster::rows, samples, progress)
            : Overlay.throughout(file, raster, grid, place)
                .visit(1, raster::numbers, samples, progress);
    if (!touches) {
      throw Overlay.outside(file);
    }
  }

  /** A bare length is what a GIS carries over from the terrain, and says nothing of a rate. */
  private static double millimetresADay(Path file, String unit) throws BadFileException {
    String plain =
        unit.toLowerCase(Locale.ROOT).replaceAll("\\s+(per|a|an)\\s+", "/").replace(" ", "");
    return switch (plain) {
      case "", "m", "metre", "meter", "mm", "mm/d", "mm/day", "mm/dag", "mmd-1", "mmday-1" -> 1;
      case "mm/h", "mm/hr", "mm/hour", "mm/u", "mm/uur", "mmh-1", "mmhr-1" -> 24;
      case "m/d", "m/day", "m/dag", "md-1" -> 1000;
      case "m/s", "ms-1" -> 86_400_000;
      default ->
          throw new BadFileException(
              file, "gives its infiltration in \"" + unit + "\"", "convert it to mm/day");
    };
  }
}
