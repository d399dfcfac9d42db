package polder.cloud;

import java.util.ArrayList;
import java.util.List;

/**
 * The layout of a LAS point record, and access to the fields of records held in a byte array.
 *
 * @param id the format's number, 0 to 10
 * @param length bytes in a record, extra bytes included
 */
public record PointFormat(int id, int length) {
  public static final int MAX_ID = 10;
  private static final int[] STANDARD_LENGTH = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
  private static final int[] COLOUR_AT = {0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};

  /** A format without extra bytes. */
  public static PointFormat standard(int id) {
    return new PointFormat(id, STANDARD_LENGTH[id]);
  }

  /** Formats 6 to 10, which came with LAS 1.4. */
  public boolean isModern() {
    return id >= 6;
  }

  public boolean hasTime() {
    return id != 0 && id != 2;
  }

  public boolean hasColour() {
    return COLOUR_AT[id] != 0;
  }

  /** Where red starts in a record, with green and blue after it; 0 in a format without colour. */
  public int colourAt() {
    return COLOUR_AT[id];
  }

  public boolean hasInfrared() {
    return id == 8 || id == 10;
  }

  public boolean hasWaveform() {
    return id == 4 || id == 5 || id >= 9;
  }

  public int extraBytes() {
    return length - STANDARD_LENGTH[id];
  }

  /** A raw coordinate, in steps of the file's lattice. */
  public int steps(byte[] records, int at, int axis) {
    return LittleEndian.i32(records, at + 4 * axis);
  }

  public int intensity(byte[] records, int at) {
    return LittleEndian.u16(records, at + 12);
  }

  public int classification(byte[] records, int at) {
    return isModern() ? records[at + 16] & 0xFF : records[at + 15] & 31;
  }

  public int returnNumber(byte[] records, int at) {
    return records[at + 14] & (isModern() ? 15 : 7);
  }

  public int returns(byte[] records, int at) {
    return isModern() ? (records[at + 14] >> 4) & 15 : (records[at + 14] >> 3) & 7;
  }

  /** Red (0), green (1) or blue (2) as stored, or 0 in a format without colour. */
  public int colour(byte[] records, int at, int channel) {
    return hasColour() ? LittleEndian.u16(records, at + COLOUR_AT[id] + 2 * channel) : 0;
  }

  public void setSteps(byte[] records, int at, int axis, int steps) {
    LittleEndian.put32(records, at + 4 * axis, steps);
  }

  public void setIntensity(byte[] records, int at, int intensity) {
    LittleEndian.put16(records, at + 12, intensity);
  }

  /** Formats 0 to 5 have room for classes up to 31. */
  public void setClassification(byte[] records, int at, int code) {
    if (isModern()) {
      records[at + 16] = (byte) code;
    } else {
      records[at + 15] = (byte) ((records[at + 15] & 0xE0) | (code & 31));
    }
  }

  public void setReturn(byte[] records, int at, int number, int returns) {
    records[at + 14] =
        (byte)
            (isModern()
                ? (returns << 4) | number
                : (records[at + 14] & 0xC0) | (returns << 3) | number);
  }

  /** Marks a point as made by software, and not measured. */
  public void setSynthetic(byte[] records, int at) {
    records[at + 15] = (byte) (records[at + 15] | (isModern() ? 1 : 32));
  }

  /** Does nothing in a format without colour. */
  public void setColour(byte[] records, int at, int channel, int value) {
    if (hasColour()) {
      LittleEndian.put16(records, at + COLOUR_AT[id] + 2 * channel, value);
    }
  }

  /** The names of the fields that every record of this format has. */
  public List<String> attributes() {
    List<String> names =
        new ArrayList<>(
            List.of(
                "x",
                "y",
                "z",
                "intensity",
                "returnNumber",
                "numberOfReturns",
                "classification",
                "scanAngle",
                "userData",
                "pointSourceId"));
    if (hasTime()) {
      names.add("gpsTime");
    }
    if (hasColour()) {
      names.addAll(List.of("red", "green", "blue"));
    }
    if (hasInfrared()) {
      names.add("infrared");
    }
    if (hasWaveform()) {
      names.add("wavePacket");
    }
    return names;
  }
}
