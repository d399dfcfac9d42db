package polder.flood.internal.models;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the 2D faces of D-Flow FM's map, Fourier and class map files. */
final class DFlow {
  private final Store store;
  private final Mesh mesh;

  /** What the names of the mesh's variables start with; nothing in the format before UGRID. */
  private final String prefix;

  private final double[] bed;

  private DFlow(Store store) throws IOException {
    this.store = store;
    Optional<Variable> topology = Conventions.topology(store);
    prefix = topology.map(found -> found.name + "_").orElse("");
    mesh =
        topology.isPresent()
            ? Conventions.mesh(store, topology.get())
            : Mesh.ofOutlines(store.get("FlowElemContour_x"), store.get("FlowElemContour_y"));
    bed = Conventions.bed(store, prefix + "flowelem_bl", mesh.cells());
  }

  static boolean wrote(Store store) {
    return Conventions.topology(store).isPresent() || store.find("FlowElemContour_x").isPresent();
  }

  static Model read(Store store) throws IOException {
    return new DFlow(store).model();
  }

  private Model model() throws IOException {
    Variable depth = store.find(prefix + "waterdepth").orElse(null);
    List<DepthClass> classes = depth == null ? List.of() : DepthClass.of(depth);
    List<Series> frames = new ArrayList<>();
    // Classes of level cannot tell a dry cell from a wet one.
    Optional<Variable> level =
        store.find(prefix + "s1").filter(found -> found.text("flag_meanings").isEmpty());
    if (level.isPresent()) {
      frames.add(levels(level.get(), classes.isEmpty() ? depth : null));
    }
    if (depth != null) {
      frames.add(
          classes.isEmpty()
              ? Conventions.depths(depth, mesh.cells())
              : Series.ofDepths(
                  Series.rowsOf(depth, mesh.cells()), DepthClass.depths(depth, mesh.cells())));
    }
    return new Model(
        "D-Flow FM",
        mesh,
        Conventions.crs(store),
        frames.isEmpty() ? Times.NONE : Conventions.times(store),
        frames,
        maxima(),
        classes);
  }

  private Series levels(Variable level, @Nullable Variable depth) throws UnusableResults {
    Series levels = Conventions.levels(level, bed);
    return depth == null
        ? levels
        : new Series(
            true, levels.rows(), levels.values(), Conventions.lengths(depth, mesh.cells()));
  }

  /** The analyses are numbered as the modeller listed them, so their descriptions tell which. */
  private List<Series> maxima() throws IOException {
    List<Series> maxima = new ArrayList<>();
    for (String name : store.names("")) {
      if (name.matches("(?i)" + Pattern.quote(prefix) + "fourier\\d+_max(_depth)?")) {
        Variable variable = store.get(name);
        String meaning =
            (variable.text("standard_name") + " " + variable.text("long_name"))
                .toLowerCase(Locale.ROOT);
        if (name.endsWith("_depth") || meaning.matches(".*(sea_floor_depth|water ?depth).*")) {
          maxima.add(Conventions.depths(variable, mesh.cells()));
        } else if (meaning.matches(".*(sea_surface_height|water ?level).*")) {
          maxima.add(levels(variable, store.find(name + "_depth").orElse(null)));
        }
      }
    }
    return maxima;
  }
}
