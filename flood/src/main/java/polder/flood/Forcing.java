package polder.flood;

import java.util.Arrays;
import polder.scenario.Curve;

/** Something that adds, takes or moves water between steps. */
interface Forcing {
  /**
   * An inflow spreads over the cells within this many metres, or one cell would have to swallow a
   * river.
   */
  double INLET_RADIUS = 10;

  /** A face this much higher than the source is a bank, which the source does not reach across. */
  float BANK = 0.5f;

  /** Acts for one step, and returns the cubic metres that it added. */
  double apply(ShallowWater water, double time, double step);

  /** How deep it may make a cell within a step, so that the step can be short enough. */
  double deepest(ShallowWater water, double time, double step);

  static Forcing inflow(int[] cells, Curve discharge) {
    return new Forcing() {
      private double rise(ShallowWater water, double time, double step) {
        return discharge.integral(time, time + step)
            / cells.length
            / Math.pow(water.bed.grid.cell(), 2);
      }

      @Override
      public double apply(ShallowWater water, double time, double step) {
        double rise = rise(water, time, step);
        for (int cell : cells) {
          water.setLevel(cell, water.level(cell) + rise);
        }
        return discharge.integral(time, time + step);
      }

      @Override
      public double deepest(ShallowWater water, double time, double step) {
        return water.depth(cells[0]) + rise(water, time, step);
      }
    };
  }

  static Forcing level(int[] cells, Bed bed, Curve outside) {
    double lowest = Arrays.stream(cells).mapToDouble(bed::ground).min().orElseThrow();
    return new Forcing() {
      @Override
      public double apply(ShallowWater water, double time, double step) {
        double level = outside.at(time);
        double added = 0;
        for (int cell : cells) {
          added -= water.level(cell);
          water.hold(cell, level, time);
          added += water.level(cell);
        }
        return added * bed.grid.cell() * bed.grid.cell();
      }

      @Override
      public double deepest(ShallowWater water, double time, double step) {
        return Math.max(outside.at(time), outside.at(time + step)) - lowest;
      }
    };
  }
}
