package polder.vector;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.Operation;

/**
 * The culverts, pumps and obstacles of a 3Di schematisation (a GeoPackage of schema 300), with
 * their own sizes and levels. The codes are those of threedi-schema.
 */
final class ThreeDiStructures {
  /**
   * One of them.
   *
   * @param feature its line from intake to outlet, under its code, and hidden if it is to start
   *     switched off
   */
  record Structure(Feature feature, Operation operation) {}

  /** The table that each operation is read from. */
  private static final Map<Operation.Kind, String> TABLES =
      Map.of(
          Operation.Kind.CULVERT, "culvert",
          Operation.Kind.PUMP, "pump",
          Operation.Kind.WALL, "obstacle",
          Operation.Kind.DITCH, "channel");

  private static final int MOST_NAMES = 5;

  /** Inverts that differ by more than this many metres are worth a note. */
  private static final double STEEP = 0.5;

  /** Manning's n of PVC, the smoothest of 3Di's materials, is 0.011. */
  private static final double SMOOTHEST = 0.008;

  private final Contents contents;
  private final @Nullable Operation as;
  private final Map<String, List<String>> remarks = new LinkedHashMap<>();

  /**
   * @param as the operation that was asked for, or null for culverts and pumps
   */
  ThreeDiStructures(Contents contents, @Nullable Operation as) {
    this.contents = contents;
    this.as = as;
  }

  /** Whether the file is a schematisation, and what was asked for is one of its structures. */
  boolean arePresent() {
    return (as == null || TABLES.containsKey(as.kind()))
        && contents.features.values().stream()
            .flatMap(List::stream)
            .anyMatch(
                feature ->
                    switch (feature.folder()) {
                      case "culvert" -> feature.properties().containsKey("cross_section_shape");
                      case "pump" -> feature.properties().containsKey("connection_node_id");
                      default -> false;
                    });
  }

  /** Those among some of the file's features. All others are counted as skipped. */
  List<Structure> among(List<Feature> features) {
    Set<String> wanted =
        as == null
            ? Set.of("culvert", "pump")
            : Set.of(Objects.requireNonNull(TABLES.get(as.kind())));
    Map<String, Geometry> pumpLines = new HashMap<>();
    features.stream()
        .filter(feature -> feature.folder().equals("pump_map"))
        .forEach(
            line -> pumpLines.put(line.properties().getOrDefault("pump_id", ""), line.geometry()));
    List<Structure> found = new ArrayList<>();
    Map<String, Integer> others = new LinkedHashMap<>();
    for (Feature feature : features) {
      String table = feature.folder();
      try {
        if (wanted.contains(table)) {
          found.add(
              switch (table) {
                case "culvert" -> culvert(feature);
                case "pump" -> pump(feature, pumpLines.get(feature.properties().get("id")));
                case "obstacle" -> wall(feature);
                default -> ditch(feature);
              });
        } else if (!table.equals("pump_map")) {
          others.merge(table, 1, Integer::sum);
        }
      } catch (IllegalArgumentException e) {
        remarks.values().forEach(names -> names.remove(nameOf(feature)));
        remark(feature, "Skipped, as " + e.getMessage());
      }
    }
    if (!others.isEmpty()) {
      contents.notes.add(
          "Skipped the other parts of this 3Di model: "
              + others.entrySet().stream()
                  .map(table -> table.getValue() + " × " + table.getKey())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    remarks.forEach(this::note);
    remarks.clear();
    return found;
  }

  private void note(String remark, List<String> names) {
    if (!names.isEmpty()) {
      contents.notes.add(
          remark
              + ": "
              + String.join(", ", names.subList(0, Math.min(MOST_NAMES, names.size())))
              + (names.size() > MOST_NAMES
                  ? " and " + (names.size() - MOST_NAMES) + " more."
                  : "."));
    }
  }

  private void remark(Feature feature, String text) {
    remarks.computeIfAbsent(text, unused -> new ArrayList<>()).add(nameOf(feature));
  }

  private static String nameOf(Feature feature) {
    Map<String, String> fields = feature.properties();
    String code = fields.getOrDefault("code", "");
    String name = code.isBlank() ? fields.getOrDefault("display_name", "") : code;
    return name.isBlank() ? feature.folder() + " " + fields.getOrDefault("id", "") : name;
  }

  private static Structure structure(
      Feature feature, Geometry line, Operation operation, boolean off) {
    return new Structure(
        new Feature(line, nameOf(feature), feature.folder(), Feature.Paint.NONE, Map.of(), off),
        operation);
  }

  private Structure culvert(Feature feature) {
    ThreeDiOpening opening = ThreeDiOpening.of(feature);
    if (!opening.exact()) {
      remark(
          feature,
          "Neither round nor a closed box, and taken as a box of the same height and area");
    }
    double start = feature.number("invert_level_start");
    double end = feature.number("invert_level_end");
    if (Math.abs(start - end) > STEEP) {
      remark(
          feature,
          "The inverts at the two ends differ by over half a metre, and the higher, which water must pass, was taken");
    }
    double forward =
        Objects.requireNonNullElse(feature.optionalNumber("discharge_coefficient_positive"), 1.0);
    double back =
        Objects.requireNonNullElse(feature.optionalNumber("discharge_coefficient_negative"), 1.0);
    boolean closed = forward == 0 && back == 0;
    if (closed) {
      remark(feature, "Closed both ways, and so switched off");
    } else if ((forward != 0 && forward != 1) || (back != 0 && back != 1)) {
      remark(feature, "The discharge coefficient was not used");
    }
    var box =
        new Operation.Culvert(
            opening.width(),
            opening.height(),
            opening.round(),
            Math.max(start, end),
            !closed && (forward == 0 || back == 0),
            Operation.Culvert.DEFAULT.manning());
    return structure(
        feature,
        forward == 0 && !closed ? feature.geometry().reverse() : feature.geometry(),
        new Operation.Culvert(
            box.width(),
            box.height(),
            box.round(),
            box.invert(),
            box.flap(),
            manning(feature, box)),
        closed);
  }

  /** Friction types 1 and 3 give Chézy's C, and n = R^(1/6) / C with R that of the full opening. */
  private double manning(Feature feature, Operation.Culvert usual) {
    Double value = feature.optionalNumber("friction_value");
    Double type = feature.optionalNumber("friction_type");
    if (value == null || type == null) {
      remark(feature, "Without a roughness of its own, and taken as concrete");
      return usual.manning();
    }
    double manning =
        type == 1 || type == 3
            ? Math.pow(usual.area() / usual.perimeter(), 1.0 / 6) / value
            : value;
    if (manning < SMOOTHEST) {
      remark(feature, "Smoother in the file than any real pipe, and kept so");
    }
    return manning;
  }

  private Structure pump(Feature feature, @Nullable Geometry line) {
    if (line == null) {
      throw new IllegalArgumentException("it pumps out of the model and has no outlet");
    }
    // Type 2 is switched by the level at its outlet.
    boolean byOutlet = Objects.equals(feature.optionalNumber("type"), 2.0);
    if (byOutlet) {
      remark(
          feature, "Runs by the level at its outlet, which Polder cannot do, and so switched off");
    } else if (feature.optionalNumber("upper_stop_level") != null) {
      remark(feature, "The upper stop level was not used");
    }
    double capacity = feature.number("capacity") / 1000; // from litres a second
    return structure(
        feature,
        line,
        byOutlet
            ? new Operation.Pump(capacity, null, null)
            : new Operation.Pump(
                capacity, feature.number("start_level"), feature.number("lower_stop_level")),
        byOutlet);
  }

  private Structure wall(Feature feature) {
    double width = ((Operation.Wall) Objects.requireNonNull(as)).width();
    return structure(
        feature,
        feature.geometry(),
        new Operation.Wall(feature.number("crest_level"), false, width),
        false);
  }

  private Structure ditch(Feature feature) {
    contents.notes.add("The channels' own cross-sections were not read.");
    return structure(feature, feature.geometry(), Objects.requireNonNull(as), false);
  }
}
