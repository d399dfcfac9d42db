package polder.cloud.laz.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adaptive frequencies of a small alphabet, on the update schedule that the LAZ format fixes. */
public final class SymbolModel {
  static final int PRECISION = 15;

  /** Cumulative share of the symbols before each one, out of 2^PRECISION. */
  final int[] cumulative;

  final int lastSymbol;

  /** For each slice of the cumulative range, the lowest symbol that may lie in it. */
  final int[] firstInSlice;

  final int sliceShift;
  private final int[] counts;
  private int total;
  private int interval;
  private int untilUpdate;

  public SymbolModel(int symbols) {
    lastSymbol = symbols - 1;
    cumulative = new int[symbols + 1];
    cumulative[symbols] = Integer.MAX_VALUE;
    counts = new int[symbols];
    Arrays.fill(counts, 1);
    int sliceBits = Math.max(3, 33 - Integer.numberOfLeadingZeros(lastSymbol));
    sliceShift = PRECISION - sliceBits;
    firstInSlice = new int[(1 << sliceBits) + 1];
    interval = symbols;
    update();
    interval = (symbols + 6) >> 1;
    untilUpdate = interval;
  }

  /** The model at a place in a table, made on first use: most contexts never occur. */
  public static SymbolModel at(@Nullable SymbolModel[] table, int index, int symbols) {
    SymbolModel model = table[index];
    if (model == null) {
      model = new SymbolModel(symbols);
      table[index] = model;
    }
    return model;
  }

  void count(int symbol) {
    counts[symbol]++;
    if (--untilUpdate == 0) {
      update();
    }
  }

  private void update() {
    total += interval;
    if (total > 1 << PRECISION) {
      total = 0;
      for (int s = 0; s <= lastSymbol; s++) {
        counts[s] = (counts[s] + 1) >> 1;
        total += counts[s];
      }
    }
    int scale = (int) (0x8000_0000L / total);
    int sum = 0;
    int slice = 0;
    for (int s = 0; s <= lastSymbol; s++) {
      int start = (scale * sum) >>> (31 - PRECISION);
      cumulative[s] = start;
      sum += counts[s];
      while (slice << sliceShift < start) {
        firstInSlice[slice++] = s - 1;
      }
    }
    Arrays.fill(firstInSlice, slice, firstInSlice.length, lastSymbol);
    interval = Math.min((5 * interval) >> 2, (counts.length + 6) << 3);
    untilUpdate = interval;
  }
}
