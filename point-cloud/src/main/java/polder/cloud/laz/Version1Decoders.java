package polder.cloud.laz;

import static polder.cloud.LittleEndian.i32;
import static polder.cloud.LittleEndian.u16;
import static polder.cloud.LittleEndian.u8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import polder.cloud.LittleEndian;
import polder.cloud.laz.internal.IntegerCodec;
import polder.cloud.laz.internal.RangeCoder;
import polder.cloud.laz.internal.SymbolModel;

/** Decoders for the version 1 items of files from before 2011. Polder never writes these. */
final class Version1Decoders {
  private Version1Decoders() {}

  static FieldCodec colour(RangeCoder coder) {
    var changes = new SymbolModel(64);
    var values = new IntegerCodec(coder, 8, 6);
    return (last, records, at) -> {
      int changed = coder.symbol(changes, 0);
      for (int i = 0; i < 6; i++) {
        records[at + i] =
            ((changed >> i) & 1) == 0 ? last[i] : (byte) values.code(u8(last, i), 0, i);
      }
    };
  }

  static FieldCodec bytes(RangeCoder coder, int size) {
    var values = new IntegerCodec(coder, 8, size);
    return (last, records, at) -> {
      for (int i = 0; i < size; i++) {
        records[at + i] = (byte) values.code(u8(last, i), 0, i);
      }
    };
  }

  static final class Core implements FieldCodec {
    private final RangeCoder coder;
    private final SymbolModel changes = new SymbolModel(64);
    private final @Nullable SymbolModel[] byteModels = new SymbolModel[4 * 256];
    private final IntegerCodec[] axes;
    private final IntegerCodec intensities;
    private final IntegerCodec angles;
    private final IntegerCodec sources;
    private final int[][] recentSteps = new int[2][3];
    private int oldest;

    Core(RangeCoder coder) {
      this.coder = coder;
      axes = new IntegerCodec[3];
      Arrays.setAll(axes, axis -> new IntegerCodec(coder, 32, 20));
      intensities = new IntegerCodec(coder, 16, 1);
      angles = new IntegerCodec(coder, 8, 2);
      sources = new IntegerCodec(coder, 16, 1);
    }

    @Override
    public void code(byte[] last, byte[] records, int at) {
      System.arraycopy(last, 0, records, at, last.length);
      LittleEndian.put32(records, at, i32(last, 0) + step(0, 0));
      LittleEndian.put32(
          records, at + 4, i32(last, 4) + step(1, Math.min(axes[0].lastLength(), 19)));
      oldest = (oldest + 1) % 3;
      int length = (axes[0].lastLength() + axes[1].lastLength()) / 2;
      LittleEndian.put32(records, at + 8, axes[2].code(i32(last, 8), 0, Math.min(length, 19)));
      int changed = coder.symbol(changes, 0);
      if ((changed & 32) != 0) {
        LittleEndian.put16(records, at + 12, intensities.code(u16(last, 12), 0, 0));
      }
      for (int i = 0; i < 4; i++) {
        if ((changed & (16 >> i)) != 0) {
          int before = u8(last, 14 + i);
          records[at + 14 + i] =
              (byte)
                  (i == 2
                      ? angles.code(before, 0, length < 3 ? 1 : 0)
                      : coder.symbol(SymbolModel.at(byteModels, 256 * i + before, 256), 0));
        }
      }
      if ((changed & 1) != 0) {
        LittleEndian.put16(records, at + 18, sources.code(u16(last, 18), 0, 0));
      }
    }

    private int step(int axis, int context) {
      int[] steps = recentSteps[axis];
      int median =
          Math.max(Math.min(steps[0], steps[1]), Math.min(Math.max(steps[0], steps[1]), steps[2]));
      steps[oldest] = axes[axis].code(median, 0, context);
      return steps[oldest];
    }
  }

  static final class Time implements FieldCodec {
    private static final int MAX_MULTIPLE = 509;

    private final RangeCoder coder;
    private final SymbolModel withStep = new SymbolModel(MAX_MULTIPLE + 3);
    private final SymbolModel withoutStep = new SymbolModel(3);
    private final IntegerCodec steps;
    private int usual;
    private int misses;

    Time(RangeCoder coder) {
      this.coder = coder;
      steps = new IntegerCodec(coder, 32, 6);
    }

    @Override
    public void code(byte[] last, byte[] records, int at) {
      LittleEndian.put64(records, at, after(LittleEndian.i64(last, 0)));
    }

    private long after(long time) {
      if (usual == 0) {
        int symbol = coder.symbol(withoutStep, 0);
        usual = symbol == 1 ? steps.code(0, 0, 0) : 0;
        return symbol == 2 ? coder.longBits(0) : time + usual;
      }
      int multiple = coder.symbol(withStep, 0);
      if (multiple > MAX_MULTIPLE) {
        return multiple == MAX_MULTIPLE + 1 ? coder.longBits(0) : time;
      }
      int step =
          multiple == 0
              ? steps.code(usual / 4, 0, 2)
              : steps.code(
                  multiple * usual,
                  0,
                  multiple == 1 ? 1 : multiple < 10 ? 3 : multiple < 50 ? 4 : 5);
      if (multiple == 1 || ((multiple == 0 || multiple == MAX_MULTIPLE) && ++misses > 3)) {
        usual = step;
        misses = 0;
      }
      return time + step;
    }
  }
}
