package polder.flood.internal.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import polder.flood.ground.Grid;

/**
 * The faces between storage cells. A face is all the sides of pixels along which two cells meet,
 * and its table is of that very cross-section. It runs from its first cell to its second, which
 * lies more to the east or north.
 */
public final class Faces {
  /** Ground that lies this many metres above a cell's middle level is a step up from it. */
  public static final float STEP = 0.1f;

  private static final int QUANTILES = 8;

  /** Levels in metres over the middle of a section, between which its conveyance bends most. */
  private static final double[] OVER_BANK = {0.08, 0.2, 0.45, 1, 2.5};

  private static final double LEAST_GAP = 0.015;

  /** The crest of a scanned dyke resists the flow over this many pixels. */
  private static final double CREST_PIXELS = 1;

  public final int[] first;
  public final int[] second;

  /** Whether it faces north more than east. */
  public final boolean[] northward;

  /** From the middle of one cell to that of the other, in metres. */
  public final float[] length;

  /** For a face that stands above both cells, the metres over which friction acts; else NaN. */
  public final float[] crestLength;

  /** Manning's n of the section as a whole. */
  public final float[] roughness;

  /**
   * By level: the wet area in m², and the depth of a flat channel that would have the same
   * resistance, (n K / A)^(3/2), where K = Σ w d^(5/3) / n is Manning's conveyance over its pixels.
   */
  public final Tables sections;

  private record Face(
      int first, int second, boolean northward, float length, float crestLength, float roughness) {}

  /** Those of some cells. */
  private static final class Part {
    final List<Face> faces = new ArrayList<>();
    final Tables sections = new Tables();
  }

  /** A side of a pixel on a face. */
  private record Side(
      int beyond, int east, int north, float sill, float roughness, boolean drawn) {}

  Faces(StorageCells cells, StorageCells.Pixels pixels, Roughness roughnessAt) {
    int chunk = 2048;
    List<Part> parts =
        IntStream.range(0, (cells.count + chunk - 1) / chunk)
            .parallel()
            .mapToObj(
                number -> {
                  var part = new Part();
                  for (int cell = number * chunk;
                      cell < Math.min(cells.count, (number + 1) * chunk);
                      cell++) {
                    addFacesOf(cell, cells, pixels, roughnessAt, part);
                  }
                  return part;
                })
            .toList();
    sections = Tables.joined(parts.stream().map(part -> part.sections).toList());
    int count = sections.starts.length - 1;
    first = new int[count];
    second = new int[count];
    northward = new boolean[count];
    length = new float[count];
    crestLength = new float[count];
    roughness = new float[count];
    int at = 0;
    for (Part part : parts) {
      for (Face face : part.faces) {
        first[at] = face.first;
        second[at] = face.second;
        northward[at] = face.northward;
        length[at] = face.length;
        crestLength[at] = face.crestLength;
        roughness[at++] = face.roughness;
      }
    }
  }

  private static void addFacesOf(
      int cell, StorageCells cells, StorageCells.Pixels pixels, Roughness roughness, Part part) {
    FineGround ground = cells.ground;
    Grid grid = ground.grid;
    List<Side> sides = new ArrayList<>();
    for (int i = pixels.starts[cell]; i < pixels.starts[cell + 1]; i++) {
      int at = pixels.byCell[i];
      grid.neighbours(
          at,
          next -> {
            if (cells.owner[next] > cell) {
              boolean across = Math.abs(next - at) != grid.columns();
              sides.add(
                  new Side(
                      cells.owner[next],
                      across ? next - at : 0,
                      across ? 0 : Integer.signum(next - at),
                      Math.max(
                          ground.face(at, next), Math.max(pixels.spill[at], pixels.spill[next])),
                      (roughness.at(at) + roughness.at(next)) / 2,
                      ground.hasCrest(at, next)));
            }
          });
    }
    sides.sort(
        (a, b) ->
            a.beyond != b.beyond
                ? Integer.compare(a.beyond, b.beyond)
                : Float.compare(a.sill, b.sill));
    for (int from = 0, to = 0; from < sides.size(); from = to) {
      while (to < sides.size() && sides.get(to).beyond == sides.get(from).beyond) {
        to++;
      }
      add(cell, sides.subList(from, to), cells, part);
    }
  }

  private static void add(int cell, List<Side> sides, StorageCells cells, Part part) {
    int beyond = sides.get(0).beyond;
    int east = 0;
    int north = 0;
    int eastward = 0;
    double smoothness = 0;
    for (Side side : sides) {
      east += side.east;
      north += side.north;
      eastward += Math.abs(side.east);
      smoothness += 1 / side.roughness;
    }
    double pixel = cells.ground.grid.cell();
    // A slanting crest is a staircase of sides, which is longer than the crest itself.
    double width = pixel * Math.hypot(eastward, sides.size() - eastward) / sides.size();
    double roughness = sides.size() / smoothness;
    boolean northward = Math.abs(north) > Math.abs(east);
    boolean onward = (northward ? north : east) >= 0;
    boolean crest = sides.get(0).sill > Math.max(cells.middle[cell], cells.middle[beyond]) + STEP;
    part.faces.add(
        new Face(
            onward ? cell : beyond,
            onward ? beyond : cell,
            northward,
            (float)
                Math.max(
                    Math.max(pixel, cells.size / 3),
                    Math.hypot(cells.x[cell] - cells.x[beyond], cells.y[cell] - cells.y[beyond])),
            crest ? sides.get(0).drawn ? 0 : (float) (CREST_PIXELS * pixel) : Float.NaN,
            (float) roughness));
    double last = Double.NEGATIVE_INFINITY;
    for (double exact : levels(sides)) {
      float level = (float) exact;
      if (level >= last + LEAST_GAP) {
        last = level;
        double depths = 0;
        double conveyance = 0;
        for (int i = 0; i < sides.size() && sides.get(i).sill < level; i++) {
          float depth = level - sides.get(i).sill;
          depths += depth;
          conveyance += depth * depth * Powers.inverseCubeRoot(depth) / sides.get(i).roughness;
        }
        double ratio = depths == 0 ? 0 : roughness * conveyance / depths;
        part.sections.add(level, width * depths, ratio * Math.sqrt(ratio));
      }
    }
    part.sections.endTable();
  }

  /** Those at which a section is tabulated, rising. */
  private static double[] levels(List<Side> sides) {
    float low = sides.get(0).sill;
    float high = sides.get(sides.size() - 1).sill;
    if (high == low) {
      return new double[] {low, low + 1};
    }
    float middle = sides.get(sides.size() / 2).sill;
    double[] levels = new double[QUANTILES + 1 + OVER_BANK.length + 2];
    for (int i = 0; i <= QUANTILES; i++) {
      levels[i] = sides.get(i * (sides.size() - 1) / QUANTILES).sill;
    }
    for (int i = 0; i < OVER_BANK.length; i++) {
      levels[QUANTILES + 1 + i] = middle + OVER_BANK[i];
    }
    levels[levels.length - 2] = high + 3;
    levels[levels.length - 1] = high + 10;
    Arrays.sort(levels);
    return levels;
  }
}
