package polder.flood.internal.solver;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import polder.flood.internal.terrain.Faces;
import polder.flood.internal.terrain.StorageCells;
import polder.flood.internal.terrain.Tables;

/**
 * Water in storage cells of any size and shape, whose volumes come from tables over the fine
 * ground. This class has the cells, and {@link SubgridFlows} the faces between them.
 */
public final class SubgridWater implements Water {
  /** With fewer wet cells than this for each, threads spend longer waiting than working. */
  private static final int CELLS_PER_THREAD = 600;

  /** The least share of a cell that counts as wet where stability is concerned. */
  private static final double LEAST_WET = 0.02;

  /** The work on a wet cell, as so many dry ones. */
  private static final int WET_WORK = 12;

  final StorageCells cells;
  final double[] level;
  final double[] volume;
  final boolean[] held;

  /** One over each cell's wet area, or 0 if its level is given. */
  final float[] give;

  private final SubgridFlows flows;
  private final Tables volumes;
  private final int[] rows;
  private final boolean[] inner;
  private int[] parts = new int[0];
  private double added;

  public SubgridWater(StorageCells cells, boolean advection) {
    this.cells = cells;
    volumes = cells.volumes;
    rows = Arrays.copyOf(volumes.starts, cells.count);
    level = new double[cells.count];
    volume = new double[cells.count];
    held = new boolean[cells.count];
    inner = new boolean[cells.count];
    give = new float[cells.count];
    IntStream.range(0, cells.count).forEach(this::findLevel);
    flows = new SubgridFlows(this, advection);
  }

  /** A cell that has given a little more than it had is dry until that is made up. */
  void findLevel(int cell) {
    double kept = volume[cell] > 0 ? volume[cell] : 0;
    int row = volumes.find(cell, 1, kept, rows[cell]);
    rows[cell] = row;
    float[] table = volumes.rows;
    float inverse = 1 / table[row + 2];
    level[cell] = table[row] + (kept - table[row + 1]) * inverse;
    float most = (float) (1 / LEAST_WET) / cells.area[cell];
    give[cell] = held[cell] ? 0 : inverse < most ? inverse : most;
  }

  @Override
  public int[] owners() {
    return cells.owner;
  }

  @Override
  public int cells() {
    return cells.count;
  }

  @Override
  public double size() {
    return cells.size;
  }

  @Override
  public double bottom(int cell) {
    return volumes.rows[volumes.starts[cell]];
  }

  @Override
  public double middle(int cell) {
    return cells.middle[cell];
  }

  @Override
  public double level(int cell) {
    return level[cell];
  }

  @Override
  public double volume(int cell) {
    return Math.max(0, volume[cell]);
  }

  @Override
  public double surface(int cell) {
    return volumes.rows[rows[cell] + 2];
  }

  @Override
  public double area(int cell) {
    return cells.area[cell];
  }

  @Override
  public double velocity(int cell, boolean northward) {
    return flows.velocity(cell, northward);
  }

  @Override
  public void add(int cell, double more) {
    volume[cell] += more;
    findLevel(cell);
    noteDepth(cell);
  }

  private void noteDepth(int cell) {
    if (!inner[cell]) {
      added = Math.max(added, volume[cell] / cells.area[cell]);
    }
  }

  @Override
  public double setLevel(int cell, double value) {
    double wanted = Math.max(value, bottom(cell));
    int row = volumes.find(cell, 0, wanted, rows[cell]);
    double before = volume[cell];
    volume[cell] = volumes.rows[row + 1] + (wanted - volumes.rows[row]) * volumes.rows[row + 2];
    findLevel(cell);
    // Exactly, or a lake at rest would feel the rounding.
    level[cell] = wanted;
    noteDepth(cell);
    return volume[cell] - before;
  }

  @Override
  public int[] hold(int[] given) {
    boolean[] own = new boolean[cells.count];
    for (int cell : given) {
      own[cell] = true;
      held[cell] = true;
      inner[cell] = true;
      give[cell] = 0;
    }
    Faces faces = cells.faces;
    for (int face = 0; face < faces.first.length; face++) {
      if (own[faces.first[face]] && own[faces.second[face]]) {
        flows.close(face);
      } else {
        inner[faces.first[face]] &= !own[faces.first[face]];
        inner[faces.second[face]] &= !own[faces.second[face]];
      }
    }
    return Arrays.stream(given).filter(cell -> !inner[cell]).toArray();
  }

  @Override
  public boolean isHeld(int cell) {
    return held[cell];
  }

  @Override
  public DoubleSupplier dischargeAcross(LineString line) {
    Faces faces = cells.faces;
    int[] signs = new int[faces.first.length];
    Arrays.setAll(
        signs, face -> Crossing.of(line, centre(faces.first[face]), centre(faces.second[face])));
    int[] crossed = IntStream.range(0, signs.length).filter(face -> signs[face] != 0).toArray();
    int[] ways = Arrays.stream(crossed).map(face -> signs[face]).toArray();
    return () ->
        IntStream.range(0, crossed.length)
            .mapToDouble(i -> ways[i] * flows.discharge(crossed[i]))
            .sum();
  }

  private Coordinate centre(int cell) {
    return new Coordinate(cells.x[cell], cells.y[cell]);
  }

  @Override
  public double fastestWave() {
    return Math.max(flows.fastestWave(), Waves.CALM * Math.sqrt(Weir.GRAVITY * added));
  }

  @Override
  public double courant() {
    return SubgridFlows.COURANT;
  }

  @Override
  public int share(int threads) {
    long[] before = new long[cells.count + 1];
    for (int cell = 0; cell < cells.count; cell++) {
      before[cell + 1] = before[cell] + (volume[cell] > 0 && !inner[cell] ? WET_WORK : 1);
    }
    parts = Bands.of(before, threads, WET_WORK * CELLS_PER_THREAD);
    return parts.length - 1;
  }

  @Override
  public void beginStep() {
    added = 0;
    flows.begin(parts.length - 1);
  }

  @Override
  public void advance(int part, double seconds, Runnable together) {
    flows.accelerate(part, parts[part], parts[part + 1], seconds);
    together.run();
    flows.fill(parts[part], parts[part + 1], seconds);
  }

  @Override
  public void endStep(double seconds) {
    // Every cell belongs to a part.
  }

  @Override
  public void forWetCells(int part, IntConsumer visitor) {
    for (int cell = parts[part]; cell < parts[part + 1]; cell++) {
      if (volume[cell] > 0) {
        visitor.accept(cell);
      }
    }
  }
}
