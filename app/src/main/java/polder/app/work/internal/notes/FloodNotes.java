package polder.app.work.internal.notes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import polder.app.work.internal.text.Translations;
import polder.flood.Bed;
import polder.flood.Flood;
import polder.flood.internal.result.Remark;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;

/** Sentences about what a flood's figures take for granted. */
public final class FloodNotes {
  private static final int MOST_SAMPLES = 2000;
  private static final int MOST_REMARKS = 5;

  private FloodNotes() {}

  /** One scenario of a comparison. */
  public record Run(String scenario, Flood flood, LayerStack layers) {}

  /** The notes of a comparison, each once, and with the scenarios that it holds for if not all. */
  public static List<String> of(FloodEvent event, List<Run> runs, Georeference place)
      throws IOException {
    Map<String, List<String>> scenarios = new LinkedHashMap<>();
    for (Run run : runs) {
      for (String note : of(run.flood(), run.layers(), place)) {
        scenarios.computeIfAbsent(note, key -> new ArrayList<>()).add(run.scenario());
      }
    }
    List<String> notes =
        new ArrayList<>(FieldNotes.of(event, runs.get(0).flood().detail().bed(), place));
    scenarios.forEach(
        (note, names) ->
            notes.add(
                names.size() == runs.size()
                    ? note
                    : Translations.get("remark.in", String.join(", ", names), note)));
    return notes;
  }

  /** What it had to do without, and then what concerns the edge of the survey. */
  public static List<String> of(Flood flood, LayerStack layers, Georeference place) {
    List<String> notes = new ArrayList<>();
    for (Remark.Kind kind : Remark.Kind.values()) {
      List<Remark> remarks =
          flood.remarks().stream().filter(remark -> remark.kind() == kind).toList();
      List<String> sentences =
          remarks.stream()
              .map(remark -> sentence(remark, place))
              .distinct()
              .collect(Collectors.toList());
      if (sentences.size() > MOST_REMARKS) {
        int more = sentences.size() - MOST_REMARKS;
        sentences.subList(MOST_REMARKS, sentences.size()).clear();
        sentences.add(
            sentences.remove(MOST_REMARKS - 1) + " " + Translations.get("remark.more", more));
      }
      notes.addAll(sentences);
    }
    notes.addAll(of(flood.bed(), layers, place));
    return notes.stream().distinct().toList();
  }

  private static String sentence(Remark remark, Georeference place) {
    return Translations.get(
        "remark." + remark.kind(),
        remark.name(),
        remark.x() / place.metresPerX(),
        remark.y() / place.metresPerY());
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
