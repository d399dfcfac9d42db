package polder.scenario.raster.internal.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes Esri's Limited Error Raster Compression as TIFF uses it, which is Lerc2 in version 4. The
 * layout is that of Esri's reference library (github.com/Esri/lerc).
 */
public final class Lerc {
  /** A blob of a version that is not decoded here. */
  public static final class OtherVersion extends IOException {
    private static final long serialVersionUID = 1;

    OtherVersion(int version) {
      super("LERC in version 2." + version);
    }
  }

  /** By LERC's number for each. */
  private static final List<SampleType> TYPES =
      List.of(
          new SampleType(SampleType.SIGNED, 8),
          new SampleType(SampleType.UNSIGNED, 8),
          new SampleType(SampleType.SIGNED, 16),
          new SampleType(SampleType.UNSIGNED, 16),
          new SampleType(SampleType.SIGNED, 32),
          new SampleType(SampleType.UNSIGNED, 32),
          new SampleType(SampleType.FLOAT, 32),
          new SampleType(SampleType.FLOAT, 64));

  /** For each type, the smaller ones in which a block may give its least value. */
  private static final int[][] REDUCED = {
    {0}, {1}, {2, 1, 0}, {3, 1}, {4, 3, 2, 1}, {5, 3, 1}, {6, 2, 1}, {7, 6, 4, 2}
  };

  private static final int CHECKED_FROM = 14;

  private final int width;
  private final int height;
  private final int samples;
  private final SampleType type;
  private final ByteBuffer out;

  /** A bit for each pixel, highest first. A blob without one keeps that of the blob before. */
  private final byte[] mask;

  /** The sample of a pixel at which the present blob starts. */
  private int firstSample;

  private Lerc(int width, int height, int samples, SampleType type) {
    this.width = width;
    this.height = height;
    this.samples = samples;
    this.type = type;
    out =
        ByteBuffer.allocate(width * height * samples * (type.bits() / 8))
            .order(ByteOrder.LITTLE_ENDIAN);
    mask = new byte[(width * height + 7) / 8];
  }

  /**
   * The rows of a strip or tile as they would be without compression. Masked floats are NaN; in a
   * picture whose last sample is left out, the mask is that sample.
   */
  public static byte[] decode(byte[] blobs, int width, int height, int samples, SampleType type)
      throws IOException {
    var lerc = new Lerc(width, height, samples, type);
    ByteBuffer in = ByteBuffer.wrap(blobs).order(ByteOrder.LITTLE_ENDIAN);
    do {
      lerc.firstSample += lerc.blob(in);
    } while (lerc.firstSample < samples && in.hasRemaining());
    if (lerc.firstSample < samples) {
      require(lerc.firstSample == samples - 1 && type.bits() == 8);
      for (int pixel = 0; pixel < width * height; pixel++) {
        lerc.put(pixel, 0, lerc.isValid(pixel) ? 255 : 0);
      }
    }
    return lerc.out.array();
  }

  /** Decodes one blob, and gives the number of samples that it has for each pixel. */
  private int blob(ByteBuffer in) throws IOException {
    int start = in.position();
    byte[] magic = new byte[6];
    in.get(magic);
    require(new String(magic, US_ASCII).equals("Lerc2 "));
    int version = in.getInt();
    if (version != 3 && version != 4) {
      throw new OtherVersion(version);
    }
    int checksum = in.getInt();
    require(in.getInt() == height && in.getInt() == width);
    int depth = version == 4 ? in.getInt() : 1;
    int valid = in.getInt();
    int blockSide = in.getInt();
    int end = start + in.getInt();
    require(checksum == fletcher(in, start + CHECKED_FROM, end));
    require(TYPES.get(in.getInt()).equals(type) && depth > 0 && depth <= samples - firstSample);
    require(blockSide > 0 && blockSide <= 32);
    double error = in.getDouble();
    double[] least = new double[depth];
    double[] most = new double[depth];
    Arrays.fill(least, in.getDouble());
    Arrays.fill(most, in.getDouble());
    readMask(in, valid);
    if (version == 4 && valid > 0 && least[0] != most[0]) {
      Arrays.setAll(least, i -> next(in, type));
      Arrays.setAll(most, i -> next(in, type));
    }
    boolean constant =
        valid == 0 || Arrays.equals(least, most) || (least[0] == most[0] && depth == 1);
    boolean plain = !constant && in.get() != 0;
    for (int pixel = 0; pixel < width * height; pixel++) {
      for (int sample = 0; sample < depth; sample++) {
        if (!isValid(pixel)) {
          put(pixel, sample, Double.NaN);
        } else if (constant || plain) {
          put(pixel, sample, constant ? least[sample] : next(in, type));
        }
      }
    }
    if (!constant && !plain) {
      switch (type.bits() == 8 && error == 0.5 ? in.get() : 0) {
        case 0 -> readBlocks(in, blockSide, 2 * error, most);
        case 1 -> readCodedDifferences(new LercNumbers.Huffman(in), depth);
        default -> readCodedValues(new LercNumbers.Huffman(in), depth);
      }
    }
    in.position(end);
    return depth;
  }

  private void readMask(ByteBuffer in, int valid) {
    int length = in.getInt();
    if (valid == 0 || valid == width * height) {
      Arrays.fill(mask, (byte) (valid == 0 ? 0 : -1));
    } else if (length > 0) {
      LercNumbers.runs(in.slice(in.position(), length).order(in.order()), mask);
    }
    in.position(in.position() + length);
  }

  /** Square blocks, each of whose values is its least one plus a whole number of steps. */
  private void readBlocks(ByteBuffer in, int side, double step, double[] most) throws IOException {
    int[] pixels = new int[side * side];
    int[] reduced = REDUCED[TYPES.indexOf(type)];
    for (int top = 0; top < height; top += side) {
      for (int left = 0; left < width; left += side) {
        int count = 0;
        for (int row = top; row < Math.min(height, top + side); row++) {
          for (int column = left; column < Math.min(width, left + side); column++) {
            if (isValid(row * width + column)) {
              pixels[count++] = row * width + column;
            }
          }
        }
        for (int sample = 0; sample < most.length; sample++) {
          // The low bits: 0 for plain values, 1 for steps, 2 for all zero, 3 for all the least.
          int head = in.get() & 0xFF;
          int coding = head & 3;
          double least = coding % 2 == 1 ? next(in, TYPES.get(reduced[head >> 6])) : 0;
          int[] steps = coding == 1 ? LercNumbers.packed(in, pixels.length) : new int[0];
          for (int i = 0; i < count; i++) {
            double value =
                switch (coding) {
                  case 0 -> next(in, type);
                  case 1 -> Math.min(most[sample], least + steps[i] * step);
                  default -> least;
                };
            put(pixels[i], sample, value);
          }
        }
      }
    }
  }

  /** Each byte is told from its left neighbour, else the one above, else the last one read. */
  private void readCodedDifferences(LercNumbers.Huffman codes, int depth) throws IOException {
    for (int sample = 0; sample < depth; sample++) {
      int value = 0;
      for (int pixel = 0; pixel < width * height; pixel++) {
        if (isValid(pixel)) {
          boolean hasLeft = pixel % width > 0 && isValid(pixel - 1);
          if (!hasLeft && pixel >= width && isValid(pixel - width)) {
            value = out.get((pixel - width) * samples + firstSample + sample);
          }
          value = (byte) (value + symbol(codes));
          put(pixel, sample, value);
        }
      }
    }
  }

  private void readCodedValues(LercNumbers.Huffman codes, int depth) throws IOException {
    for (int pixel = 0; pixel < width * height; pixel++) {
      for (int sample = 0; sample < depth && isValid(pixel); sample++) {
        put(pixel, sample, symbol(codes));
      }
    }
  }

  private int symbol(LercNumbers.Huffman codes) throws IOException {
    return codes.next() - (type.format() == SampleType.SIGNED ? 128 : 0);
  }

  private boolean isValid(int pixel) {
    return (mask[pixel >> 3] & (128 >> (pixel & 7))) != 0;
  }

  private void put(int pixel, int sample, double value) {
    int at = (pixel * samples + firstSample + sample) * (type.bits() / 8);
    switch (type.bits()) {
      case 8 -> out.put(at, (byte) (int) value);
      case 16 -> out.putShort(at, (short) (int) value);
      case 32 ->
          out.putInt(at, type.isFloat() ? Float.floatToIntBits((float) value) : (int) (long) value);
      default -> out.putDouble(at, value);
    }
  }

  private static double next(ByteBuffer in, SampleType type) {
    double value = type.get(in, in.position(), 0);
    in.position(in.position() + type.bits() / 8);
    return value;
  }

  /** Fletcher's checksum over big-endian pairs of bytes, with sums from 1 to 65535. */
  private static int fletcher(ByteBuffer bytes, int from, int to) {
    int low = 0;
    int high = 0;
    for (int at = from; at < to; at += 2) {
      low =
          (low + ((bytes.get(at) & 0xFF) << 8) + (at + 1 < to ? bytes.get(at + 1) & 0xFF : 0))
              % 0xFFFF;
      high = (high + low) % 0xFFFF;
    }
    return ((high == 0 ? 0xFFFF : high) << 16) | (low == 0 ? 0xFFFF : low);
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("a LERC blob does not match its checksum or its image");
    }
  }
}
