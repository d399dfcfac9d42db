package polder.scenario.raster.internal.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How a TIFF stores one number.
 *
 * @param format the value of the SampleFormat tag
 */
public record SampleType(int format, int bits) {
  public static final int UNSIGNED = 1;
  public static final int SIGNED = 2;
  public static final int FLOAT = 3;

  public boolean isFloat() {
    return format == FLOAT;
  }

  /** False for complex numbers, and for sizes that no writer uses. */
  public boolean isReadable() {
    return isFloat()
        ? bits == 16 || bits == 24 || bits == 32 || bits == 64
        : (format == UNSIGNED || format == SIGNED) && ((bits >= 1 && bits <= 32) || bits == 64);
  }

  /** The sample of that index in the row that starts at a byte. */
  public double get(ByteBuffer bytes, int row, int index) {
    long word =
        switch (bits) {
          case 8 -> bytes.get(row + index) & 0xFF;
          case 16 -> bytes.getChar(row + 2 * index);
          case 24 -> threeBytes(bytes, row + 3 * index);
          case 32 -> Integer.toUnsignedLong(bytes.getInt(row + 4 * index));
          case 64 -> bytes.getLong(row + 8 * index);
          default -> packed(bytes, row, index);
        };
    if (format == SIGNED) {
      return (double) ((word << (64 - bits)) >> (64 - bits));
    }
    if (format == UNSIGNED) {
      return word < 0 ? 0x1p64 + (double) word : (double) word;
    }
    return switch (bits) {
      case 32 -> Float.intBitsToFloat((int) word);
      case 64 -> Double.longBitsToDouble(word);
      default -> shortFloat((int) word);
    };
  }

  /** Whether a sample is what a declared value becomes when it is stored, or held in a float. */
  public boolean stores(double declared, double sample) {
    if (!isFloat()) {
      return sample == declared;
    }
    return bits >= 32
        ? (float) sample == (float) declared
        : Math.abs(sample - declared) < Math.scalb(1.0, Math.getExponent(declared) - fractionBits())
            || sample == declared;
  }

  private int fractionBits() {
    return bits == 16 ? 10 : 16;
  }

  /** A sign, an exponent of 5 or 7 bits and a fraction, laid out as in IEEE 754. */
  private double shortFloat(int word) {
    int fractionBits = fractionBits();
    int highest = (1 << (bits - 1 - fractionBits)) - 1;
    int exponent = (word >> fractionBits) & highest;
    int fraction = word & ((1 << fractionBits) - 1);
    if (exponent == highest) {
      return Double.NaN;
    }
    double size =
        Math.scalb(
            (double) (exponent == 0 ? fraction : fraction + (1 << fractionBits)),
            Math.max(1, exponent) - highest / 2 - fractionBits);
    return word >> (bits - 1) == 0 ? size : -size;
  }

  /** GDAL writes whole numbers of 24 bits in the order opposite to the file's. */
  private int threeBytes(ByteBuffer bytes, int at) {
    int first = bytes.get(at) & 0xFF;
    int middle = (bytes.get(at + 1) & 0xFF) << 8;
    int last = bytes.get(at + 2) & 0xFF;
    return (bytes.order() == ByteOrder.LITTLE_ENDIAN) == isFloat()
        ? (last << 16) | middle | first
        : (first << 16) | middle | last;
  }

  /** Other sizes are packed with the highest bit first, whatever the file's byte order. */
  private long packed(ByteBuffer bytes, int row, int index) {
    long start = (long) index * bits;
    long end = start + bits;
    long word = 0;
    for (long at = start >> 3; at << 3 < end; at++) {
      word = (word << 8) | (bytes.get(row + (int) at) & 0xFF);
    }
    return (word >> (-end & 7)) & ((1L << bits) - 1);
  }
}
