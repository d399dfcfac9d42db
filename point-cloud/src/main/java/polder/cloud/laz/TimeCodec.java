package polder.cloud.laz;

import polder.cloud.laz.internal.CorruptStreamException;
import polder.cloud.laz.internal.IntegerCodec;
import polder.cloud.laz.internal.RangeCoder;
import polder.cloud.laz.internal.SymbolModel;

/**
 * Codes GPS times, as the bits of their doubles. Up to four interleaved sequences are followed, and
 * a step is predicted as a multiple of its sequence's usual step.
 */
final class TimeCodec {
  private static final int MAX_MULTIPLE = 500;
  private static final int MIN_MULTIPLE = -10;
  private static final int AFTER_MULTIPLES = MAX_MULTIPLE - MIN_MULTIPLE + 1;

  private final RangeCoder coder;
  private final int repeatSymbols;
  private final SymbolModel withStep;
  private final SymbolModel withoutStep;
  private final IntegerCodec steps;
  private final long[] times = new long[4];
  private final int[] usualSteps = new int[4];
  private final int[] misses = new int[4];
  private int current;
  private int newest;

  /**
   * @param repeats whether a symbol stands for an unchanged time; formats 6 to 10 flag that
   *     elsewhere
   */
  TimeCodec(RangeCoder coder, long first, boolean repeats) {
    this.coder = coder;
    repeatSymbols = repeats ? 1 : 0;
    withStep = new SymbolModel(AFTER_MULTIPLES + repeatSymbols + 4);
    withoutStep = new SymbolModel(repeatSymbols + 5);
    steps = new IntegerCodec(coder, 32, 9);
    times[0] = first;
  }

  long code(long time) {
    // An encoder switches sequence once at most; a longer run of switches is damage.
    for (int switches = 0; switches < times.length; switches++) {
      boolean stepping = usualSteps[current] != 0;
      int restart = (stepping ? AFTER_MULTIPLES : 1) + repeatSymbols;
      int symbol =
          coder.symbol(
              stepping ? withStep : withoutStep, coder.writing ? choose(time, restart) : 0);
      if (symbol > restart) {
        current = (current + symbol - restart) & 3;
        continue;
      }
      int step = (int) (time - times[current]);
      if (symbol == restart) {
        startSequence(time);
      } else if (stepping && symbol < AFTER_MULTIPLES) {
        times[current] += codeMultiple(symbol, step);
      } else if (!stepping && symbol == repeatSymbols) {
        adopt(steps.code(0, step, 0));
        times[current] += usualSteps[current];
      }
      return times[current];
    }
    throw new CorruptStreamException();
  }

  private int choose(long time, int restart) {
    int usual = usualSteps[current];
    if (time == times[current] && repeatSymbols == 1) {
      return usual == 0 ? 0 : AFTER_MULTIPLES;
    }
    for (int ahead = 0; ahead < times.length; ahead++) {
      long step = time - times[(current + ahead) & 3];
      if (step != (int) step) {
        continue;
      }
      if (ahead > 0) {
        return restart + ahead;
      }
      if (usual == 0) {
        return repeatSymbols;
      }
      int multiple =
          Math.max(MIN_MULTIPLE, Math.min(MAX_MULTIPLE, Math.round((float) step / usual)));
      return multiple < 0 ? MAX_MULTIPLE - multiple : multiple;
    }
    return restart;
  }

  private int codeMultiple(int symbol, int actual) {
    int multiple = symbol > MAX_MULTIPLE ? MAX_MULTIPLE - symbol : symbol;
    int context =
        switch (multiple) {
          case 0 -> 7;
          case 1 -> 1;
          case MAX_MULTIPLE -> 4;
          case MIN_MULTIPLE -> 6;
          default -> multiple < 0 ? 5 : multiple < 10 ? 2 : 3;
        };
    int step = steps.code(multiple * usualSteps[current], actual, context);
    boolean missed = multiple == 0 || multiple == MAX_MULTIPLE || multiple == MIN_MULTIPLE;
    if (multiple == 1) {
      misses[current] = 0;
    } else if (missed && ++misses[current] > 3) {
      adopt(step);
    }
    return step;
  }

  private void startSequence(long time) {
    long high = steps.code((int) (times[current] >>> 32), (int) (time >>> 32), 8);
    newest = (newest + 1) & 3;
    current = newest;
    times[current] = (high << 32) | Integer.toUnsignedLong(coder.bits(32, (int) time));
    adopt(0);
  }

  private void adopt(int step) {
    usualSteps[current] = step;
    misses[current] = 0;
  }
}
