package polder.flood;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import polder.flood.internal.result.Account;
import polder.flood.internal.result.CellRecord;
import polder.flood.internal.result.Frame;
import polder.flood.internal.result.Outcome;

/**
 * Flowing water on the fine ground. The solver gives levels, and a pixel's depth is that of its
 * cell less its own ground. Times at a pixel above its cell's lowest are read between the frames.
 */
final class Timeline implements Flood {
  /** A pixel within this many metres of its cell's lowest ground shares that ground's times. */
  private static final float LOWEST = 0.002f;

  private final Bed bed;
  private final Outcome outcome;
  private final int[] owners;
  private final CellRecord record;
  private final List<Frame> frames;
  private final BitSet inHollow = new BitSet();

  Timeline(Bed bed, Outcome outcome) {
    this.bed = bed;
    this.outcome = outcome;
    owners = outcome.owners();
    record = outcome.record();
    frames = outcome.frames();
    outcome.rims().keySet().forEach(inHollow::set);
  }

  /** How far a pixel lies above the lowest ground of its cell. */
  private float above(int pixel) {
    return bed.ground(pixel) - record.bottom[owners[pixel]];
  }

  /** The depth in its cell from which a pixel is wet. */
  private float wetFrom(int pixel) {
    Float rim = inHollow.get(pixel) ? outcome.rims().get(pixel) : null;
    return Math.max(0, rim == null ? above(pixel) : rim - record.bottom[owners[pixel]]);
  }

  private float onPixel(int pixel, float inCell) {
    return inCell > 0 && inCell > wetFrom(pixel) ? inCell - above(pixel) : 0;
  }

  @Override
  public Bed bed() {
    return bed;
  }

  @Override
  public List<Double> seconds() {
    return frames.stream().map(frame -> frame.seconds).toList();
  }

  @Override
  public float depth(int frame, int cell) {
    return owners[cell] < 0 ? 0 : onPixel(cell, frames.get(frame).depth(owners[cell]));
  }

  @Override
  public float maxDepth(int cell) {
    return owners[cell] < 0 ? 0 : onPixel(cell, record.deepest[owners[cell]]);
  }

  @Override
  public float maxSpeed(int cell) {
    return maxDepth(cell) > 0
        ? (float) Math.hypot(record.east[owners[cell]], record.north[owners[cell]])
        : 0;
  }

  @Override
  public float direction(int cell) {
    return maxSpeed(cell) > 0
        ? (float)
            ((Math.toDegrees(Math.atan2(record.east[owners[cell]], record.north[owners[cell]]))
                    + 360)
                % 360)
        : Float.NaN;
  }

  @Override
  public float maxDischarge(int cell) {
    return owners[cell] < 0
        ? 0
        : onPixel(cell, record.worstDepth[owners[cell]]) * record.worstSpeed[owners[cell]];
  }

  @Override
  public float arrival(int cell) {
    if (maxDepth(cell) <= CellRecord.ARRIVED) {
      return Float.NaN;
    }
    int owner = owners[cell];
    float first = record.arrival[owner];
    float needed = Math.max(wetFrom(cell), above(cell) + CellRecord.ARRIVED);
    if (wetFrom(cell) <= LOWEST) {
      return Float.isNaN(first) ? 0 : first;
    }
    // The depth through time is known at the frames, and when water came and covered half the cell.
    double before = Double.isNaN(first) ? 0 : first;
    double depth = CellRecord.ARRIVED;
    boolean halfCovered = false;
    for (Frame frame : frames) {
      if (!halfCovered && record.overMiddle[owner] <= frame.seconds) {
        halfCovered = true;
        double middle = record.middle[owner] + CellRecord.ARRIVED;
        if (middle >= needed) {
          return between(before, depth, record.overMiddle[owner], middle, needed);
        }
        before = record.overMiddle[owner];
        depth = middle;
      }
      if (frame.seconds >= before && frame.depth(owner) >= needed) {
        return between(before, depth, frame.seconds, frame.depth(owner), needed);
      }
      if (frame.seconds >= before) {
        before = frame.seconds;
        depth = frame.depth(owner);
      }
    }
    return Math.max(first, record.risenAt[owner]);
  }

  private static float between(double from, double low, double to, double high, double value) {
    return (float)
        (high <= low ? from : from + (to - from) * Math.max(0, value - low) / (high - low));
  }

  @Override
  public float duration(int cell) {
    if (maxDepth(cell) <= FLOODED) {
      return 0;
    }
    int owner = owners[cell];
    if (wetFrom(cell) <= LOWEST) {
      return record.flooded[owner];
    }
    double needed = Math.max(wetFrom(cell), above(cell) + FLOODED);
    double seconds = 0;
    for (int i = 1; i < frames.size(); i++) {
      float low = Math.min(frames.get(i - 1).depth(owner), frames.get(i).depth(owner));
      float high = Math.max(frames.get(i - 1).depth(owner), frames.get(i).depth(owner));
      double share = low >= needed ? 1 : high <= needed ? 0 : (high - needed) / (high - low);
      seconds += share * (frames.get(i).seconds - frames.get(i - 1).seconds);
    }
    return (float) Math.min(seconds, record.flooded[owner]);
  }

  @Override
  public float riseRate(int cell) {
    if (maxDepth(cell) <= FLOODED) {
      return 0;
    }
    int owner = owners[cell];
    float seconds = record.risenAt[owner] - record.overMiddle[owner];
    return seconds > 0 ? 3600 * (record.risen[owner] - CellRecord.ARRIVED) / seconds : Float.NaN;
  }

  @Override
  public Optional<Account> account() {
    return Optional.of(outcome.account());
  }

  @Override
  public double volume() {
    return outcome.account().balance().stored();
  }

  @Override
  public double breachWidth() {
    return outcome.account().breaches().stream()
        .findFirst()
        .map(breach -> breach.width())
        .orElse(0.0);
  }
}
