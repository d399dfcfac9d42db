package polder.gl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.Texels;
import polder.scenario.layers.PreparedLayer;
import polder.scenario.layers.Quadtree;
import polder.styles.Colouring;
import polder.styles.Ramp;

/**
 * Applies the layers and colours to points on the GPU, and keeps the result. A page is redone only
 * when what lies over it has changed, so a frame costs the same with any number of shapes.
 */
final class Preparer {
  /**
   * Shaders leave out what their layers do not need: software OpenGL pays for every branch, taken
   * or not.
   */
  private enum Variant {
    BARE,
    FLAT,
    REMOVING,
    FULL
  }

  /**
   * @param newYear whether most of the points are known to hold still
   */
  private record Pass(Variant variant, boolean newYear) {
    /** Few threads share a page in such a pass, so it is not for pages under very many layers. */
    private static final int MOST_LAYERS = 32;

    static Pass of(ResidentBatch resident) {
      return new Pass(
          variantFor(resident.touching),
          resident.readyPages < resident.otherYearPages && resident.touching.size() <= MOST_LAYERS);
    }
  }

  /** A page to redo: where it lies in the pool, and the texel that describes it. */
  record Job(int first, int points) {}

  private final Scan scan;
  private final Rasteriser rasteriser;
  private final BufferTexture jobs;
  private final LayerAtlas sheets = new LayerAtlas();
  private final Map<Pass, Program> programs = new HashMap<>();
  private final Map<Ramp, int[]> ramps = new WeakHashMap<>();

  Preparer(Scan scan, Rasteriser rasteriser, BufferTexture jobs) {
    this.scan = scan;
    this.rasteriser = rasteriser;
    this.jobs = jobs;
  }

  /**
   * Brings the pages that are about to be drawn up to date, and returns how many points that took.
   */
  long prepare(List<Draw> draws, Appearance appearance) {
    Map<Pass, List<Draw>> stale = new HashMap<>();
    for (Draw draw : draws) {
      check(draw.resident(), appearance);
      if (draw.resident().readyPages < draw.pages()) {
        stale.computeIfAbsent(Pass.of(draw.resident()), pass -> new ArrayList<>()).add(draw);
      }
    }
    if (stale.isEmpty()) {
      return 0;
    }
    int[] ramp =
        ramps.computeIfAbsent(
            appearance.colouring().ramp(),
            colours -> IntStream.range(0, Ramp.STEPS).map(colours::colour).toArray());
    sheets.hold(
        Stream.concat(
                Stream.of(ramp),
                appearance.layers().layers().stream().flatMap(LayerTable::sheetsOf))
            .toList());
    return stale.entrySet().stream()
        .mapToLong(entry -> run(entry.getKey(), entry.getValue(), appearance, ramp))
        .sum();
  }

  private static void check(ResidentBatch resident, Appearance appearance) {
    if (appearance.equals(resident.checkedFor)) {
      return;
    }
    Box box = resident.batch.box();
    List<PreparedLayer> touching = new ArrayList<>();
    List<Object> madeFrom =
        new ArrayList<>(
            List.of(
                appearance.colouring(),
                appearance.look().hidden(),
                appearance.look().grid() > 0,
                showsAttribute(resident.batch, appearance)));
    for (PreparedLayer layer : appearance.layers().layers()) {
      Quadtree.Cover cover =
          layer.tree.cover(box.min().x(), box.min().y(), box.max().x(), box.max().y());
      if (cover != Quadtree.Cover.NONE) {
        touching.add(layer);
        // Deep inside a plain shape, it makes no difference where its corners are dragged.
        madeFrom.add(
            cover == Quadtree.Cover.ALL && isFlat(layer)
                ? List.of(layer.layer.operation(), layer.layer.classes())
                : layer);
      }
    }
    int year =
        touching.stream().anyMatch(layer -> layer.tree.isDated()) ? appearance.layers().year() : -1;
    if (!madeFrom.equals(resident.madeFrom) || (year < 0) != (resident.year < 0)) {
      resident.readyPages = 0;
      resident.otherYearPages = 0;
    } else if (year != resident.year) {
      resident.otherYearPages = Math.max(resident.otherYearPages, resident.readyPages);
      resident.readyPages = 0;
    }
    resident.year = year;
    resident.madeFrom = madeFrom;
    resident.touching = touching;
    resident.checkedFor = appearance;
  }

  private static boolean showsAttribute(Batch batch, Appearance appearance) {
    Reduction reduction = appearance.reduction();
    return !batch.fill()
        ? batch.dyed()
        : reduction == null
            ? appearance.dye() != null
            : reduction.paint() != Reduction.Paint.POINTS;
  }

  private static boolean isFlat(PreparedLayer layer) {
    return variantFor(layer) == Variant.FLAT;
  }

  private static Variant variantFor(PreparedLayer layer) {
    return switch (layer.onGpu().routine()) {
      case COLOUR, EXCLUDE -> Variant.FLAT;
      case REMOVE -> Variant.REMOVING;
      case TEXTURE, DISPLACE, BAND, DYKE, WALL, DITCH -> Variant.FULL;
    };
  }

  /** Each variant can do all that the earlier ones can. */
  private static Variant variantFor(List<PreparedLayer> layers) {
    return layers.stream()
        .map(Preparer::variantFor)
        .max(Comparator.naturalOrder())
        .orElse(Variant.BARE);
  }

  private long run(Pass pass, List<Draw> draws, Appearance appearance, int[] ramp) {
    var texels = new Texels();
    var table = new LayerTable(sheets, texels);
    int[] ties =
        draws.stream()
            .mapToInt(draw -> table.tie(draw.resident().batch, draw.resident().touching))
            .toArray();
    int firstJob = texels.size();
    List<Job> pages = new ArrayList<>();
    for (int i = 0; i < draws.size(); i++) {
      ResidentBatch resident = draws.get(i).resident();
      for (; resident.readyPages < draws.get(i).pages(); resident.readyPages++) {
        var job =
            new Job(
                resident.first(resident.readyPages),
                ResidentBatch.onPage(resident.readyPages, resident.batch.count()));
        pages.add(job);
        texels.add(job.first(), job.points(), ties[i], resident.touching.size());
        texels.add(
            Texels.bits(scan.lattice().position(2, resident.batch.cornerZ())),
            resident.batch.fill() ? 1 : 0,
            resident.readyPages < resident.otherYearPages ? 1 : 0,
            showsAttribute(resident.batch, appearance) ? 1 : 0);
      }
    }
    jobs.replace(texels.toArray());
    int[] hidden = new int[8];
    appearance.look().hidden().forEach(code -> hidden[code >> 5] |= 1 << code);
    Colouring colouring = appearance.colouring();
    Program program =
        programs
            .computeIfAbsent(
                pass,
                key ->
                    rasteriser.preparing(
                        key.variant().name(), key.newYear() ? "NEW_YEAR" : "ALL_POINTS"))
            .use()
            .setInt("firstJob", firstJob)
            .setRows("hidden", hidden)
            .setInt("markGround", appearance.look().grid() > 0 ? 1 : 0)
            .set("step", scan.lattice().unit())
            .setInt("year", appearance.layers().year())
            .setInt("ramp", sheets.place(ramp))
            .set("rampRange", new Xyz(colouring.low(), colouring.high(), colouring.bend()))
            .setInt(
                "colourMode",
                switch (colouring.mode()) {
                  case RGB -> 0;
                  case HEIGHT -> 1;
                  case CLASS -> 2;
                  case INTENSITY -> 3;
                });
    rasteriser.prepare(program, pages);
    return pages.stream().mapToLong(Job::points).sum();
  }
}
