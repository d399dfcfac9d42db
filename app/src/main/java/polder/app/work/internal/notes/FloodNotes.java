package polder.app.work.internal.notes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import polder.app.work.internal.text.Translations;
import polder.flood.Bed;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;

/** Sentences about what a flood's figures take for granted where the survey ends. */
public final class FloodNotes {
  private static final int MOST_SAMPLES = 2000;

  private FloodNotes() {}

  /** One scenario of a comparison. */
  public record Run(Bed bed, LayerStack layers) {}

  /** The notes of several scenarios, each once. */
  public static List<String> of(Stream<Run> runs, Georeference place) {
    return runs.flatMap(run -> of(run.bed(), run.layers(), place).stream()).distinct().toList();
  }

  public static List<String> of(Bed bed, LayerStack layers, Georeference place) {
    List<String> notes = new ArrayList<>();
    if (bed.seaShore() > 0) {
      notes.add(Translations.get("ground.note.sea", bed.seaShore()));
    }
    for (PreparedLayer prepared : layers.layers()) {
      Layer layer = prepared.layer;
      double outside =
          layer.operation().hasCrest()
              ? layer.shapes().stream()
                  .map(Shape::geometry)
                  .flatMap(shape -> Shapes.rings(place.toMetres(shape)).stream())
                  .mapToDouble(line -> lengthOutside(line, bed))
                  .sum()
              : 0;
      if (outside > Math.max(10, 2 * bed.grid.cell())) {
        notes.add(Translations.get("ground.note.dyke", layer.name(), outside));
      }
    }
    return notes;
  }

  private static double lengthOutside(LineString line, Bed bed) {
    var walk = new LengthIndexedLine(line);
    int samples = (int) Math.min(MOST_SAMPLES, 1 + line.getLength() / bed.grid.cell());
    double step = line.getLength() / samples;
    double outside = 0;
    for (int i = 0; i < samples; i++) {
      Coordinate place = walk.extractPoint((i + 0.5) * step);
      outside += bed.cellAt(place.x, place.y) < 0 ? step : 0;
    }
    return outside;
  }
}
