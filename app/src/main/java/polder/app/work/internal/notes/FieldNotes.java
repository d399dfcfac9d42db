package polder.app.work.internal.notes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.text.Translations;
import polder.cloud.Progress;
import polder.flood.Bed;
import polder.flood.internal.input.Fields;
import polder.flood.internal.input.Quantity;
import polder.flood.internal.input.Sampled;
import polder.flood.internal.models.ModelFile;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;

/** Sentences about what was not taken as it stood in an event's maps. This reads their files. */
public final class FieldNotes implements Field.Cases<List<String>, IOException> {
  /** A smaller share of the land without a value is only a ragged edge. */
  private static final double MISSING = 0.02;

  private final Quantity quantity;
  private final Bed bed;
  private final Georeference place;

  private FieldNotes(Quantity quantity, Bed bed, Georeference place) {
    this.quantity = quantity;
    this.bed = bed;
    this.place = place;
  }

  /** The bed is that of the flood's detail. */
  public static List<String> of(FloodEvent event, Bed bed, Georeference place) throws IOException {
    if (event.source().kind() == FloodEvent.Kind.RESULTS) {
      for (Path file : ((FloodEvent.Results) event.source()).files()) {
        if (ModelFile.hasClasses(file)) {
          return List.of(Translations.get("results.classes", String.valueOf(file.getFileName())));
        }
      }
    }
    if (!event.source().kind().flows()) {
      return List.of();
    }
    Conditions conditions = event.conditions();
    return Stream.of(
            new FieldNotes(Quantity.LEVEL, bed, place).about(conditions.initialLevel()),
            new FieldNotes(Quantity.ROUGHNESS, bed, place).about(conditions.roughness()),
            new FieldNotes(Quantity.INFILTRATION, bed, place).about(conditions.infiltration()))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private List<String> about(@Nullable Field field) throws IOException {
    return field == null ? List.of() : field.match(this);
  }

  @Override
  public List<String> uniform(double value) {
    return List.of();
  }

  @Override
  public List<String> raster(Path file) throws IOException {
    return read(new Field.Raster(file), file);
  }

  @Override
  public List<String> landUse(Path file) throws IOException {
    return read(new Field.LandUse(file), file);
  }

  private IntStream land() {
    return IntStream.range(0, bed.grid.size()).filter(cell -> Float.isFinite(bed.ground(cell)));
  }

  private List<String> read(Field field, Path file) throws IOException {
    Sampled found = Fields.read(field, quantity, bed.grid, place, Progress.NONE);
    String name = String.valueOf(file.getFileName());
    List<String> notes = new ArrayList<>();
    if (found.doubtful() > 0) {
      notes.add(
          Translations.get(
              found.unknown().isEmpty() ? "field.doubtful." + quantity : "field.unknown",
              name,
              Math.max(1e-4, found.doubtful()),
              String.join(", ", found.unknown())));
    }
    float[] values = found.values();
    if (quantity == Quantity.LEVEL) {
      if (land().noneMatch(cell -> values[cell] > bed.ground(cell))) {
        notes.add(Translations.get("field.dry", name));
      }
    } else {
      double missing =
          land().mapToDouble(cell -> Float.isNaN(values[cell]) ? 1 : 0).average().orElse(0);
      if (missing > MISSING) {
        notes.add(Translations.get("field.missing", name, missing));
      }
    }
    return notes;
  }
}
