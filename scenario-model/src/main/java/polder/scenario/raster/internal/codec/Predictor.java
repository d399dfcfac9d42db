package polder.scenario.raster.internal.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes, in place, the differences that a TIFF takes along each row before compressing it. */
public final class Predictor {
  public static final int NONE = 1;
  public static final int HORIZONTAL = 2;
  public static final int FLOATING = 3;

  private Predictor() {}

  /**
   * Restores the samples from their differences.
   *
   * @param size the bytes in a sample
   * @param samples the samples in a pixel
   */
  public static void undo(int predictor, ByteBuffer rows, int rowBytes, int size, int samples) {
    byte[] planes = new byte[predictor == FLOATING ? rowBytes : 0];
    for (int row = 0; predictor != NONE && row < rows.limit(); row += rowBytes) {
      if (predictor == HORIZONTAL) {
        sum(rows, row, rowBytes, size, size * samples);
      } else {
        sum(rows, row, rowBytes, 1, samples);
        rows.get(row, planes);
        interleave(planes, rows, row, size);
      }
    }
  }

  /** Floats too are summed as whole numbers, which wrap. */
  private static void sum(ByteBuffer rows, int row, int rowBytes, int size, int stride) {
    for (int at = row + stride; at < row + rowBytes; at += size) {
      switch (size) {
        case 1 -> rows.put(at, (byte) (rows.get(at) + rows.get(at - stride)));
        case 2 -> rows.putShort(at, (short) (rows.getShort(at) + rows.getShort(at - stride)));
        case 4 -> rows.putInt(at, rows.getInt(at) + rows.getInt(at - stride));
        default -> rows.putLong(at, rows.getLong(at) + rows.getLong(at - stride));
      }
    }
  }

  /** The floating-point predictor stores a row's highest bytes first, then the next, and so on. */
  private static void interleave(byte[] planes, ByteBuffer rows, int row, int size) {
    int count = planes.length / size;
    for (int plane = 0; plane < size; plane++) {
      int first = row + (rows.order() == ByteOrder.BIG_ENDIAN ? plane : size - 1 - plane);
      for (int i = 0; i < count; i++) {
        rows.put(first + i * size, planes[plane * count + i]);
      }
    }
  }
}
