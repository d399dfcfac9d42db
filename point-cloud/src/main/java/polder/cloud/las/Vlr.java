package polder.cloud.las;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A variable-length record: a labelled run of bytes before or after the points. */
final class Vlr {
  static final String PROJECTION = "LASF_Projection";
  static final String SPECIFICATION = "LASF_Spec";
  static final int HEADER = 54;
  static final int EXTENDED_HEADER = 60;

  final String user;
  final int id;
  final byte[] data;

  Vlr(String user, int id, byte[] data) {
    this.user = user;
    this.id = id;
    this.data = data;
  }

  static Optional<byte[]> find(List<Vlr> records, String user, int id) {
    return records.stream()
        .filter(r -> r.id == id && r.user.equals(user))
        .map(r -> r.data)
        .findFirst();
  }

  /** A text field, which ends at its first zero byte. */
  static String text(byte[] bytes, int at, int capacity) {
    int length = 0;
    while (length < capacity && bytes[at + length] != 0) {
      length++;
    }
    return new String(bytes, at, length, UTF_8).strip();
  }

  void writeTo(ByteBuffer buffer) {
    buffer.putShort((short) 0).put(Arrays.copyOf(user.getBytes(UTF_8), 16));
    buffer.putShort((short) id).putShort((short) data.length).put(new byte[32]).put(data);
  }
}
