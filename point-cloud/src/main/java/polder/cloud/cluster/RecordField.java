package polder.cloud.cluster;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import polder.cloud.LittleEndian;
import polder.cloud.PointFormat;
import polder.cloud.las.LasSchema;

/** One number of each record of a file. */
@FunctionalInterface
interface RecordField {
  RecordField NONE = (records, at) -> Double.NaN;

  double value(byte[] records, int at);

  /** The attribute of that name, in capitals or not; empty if the file has none. */
  static Optional<RecordField> named(String name, LasSchema schema) {
    return all(schema).entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  static Map<String, RecordField> all(LasSchema schema) {
    PointFormat format = schema.format();
    boolean modern = format.isModern();
    Map<String, RecordField> fields = new LinkedHashMap<>();
    schema.extras().forEach(extra -> fields.put(extra.name(), extra::value));
    for (int i = 0; i < 3; i++) {
      int axis = i;
      fields.put(
          List.of("x", "y", "z").get(i),
          (records, at) -> schema.lattice().position(axis, format.steps(records, at, axis)));
      fields.put(
          List.of("red", "green", "blue").get(i),
          (records, at) -> format.colour(records, at, axis));
    }
    fields.put("intensity", format::intensity);
    fields.put("returnNumber", format::returnNumber);
    fields.put("numberOfReturns", format::returns);
    fields.put("classification", format::classification);
    fields.put(
        "scanAngle",
        (records, at) ->
            modern ? 0.006 * (short) LittleEndian.u16(records, at + 18) : records[at + 16]);
    fields.put("userData", (records, at) -> LittleEndian.u8(records, at + 17));
    fields.put(
        "pointSourceId", (records, at) -> LittleEndian.u16(records, at + (modern ? 20 : 18)));
    fields.put(
        "gpsTime",
        (records, at) ->
            Double.longBitsToDouble(LittleEndian.i64(records, at + (modern ? 22 : 20))));
    fields.put("infrared", (records, at) -> LittleEndian.u16(records, at + 36));
    fields.keySet().retainAll(schema.attributes());
    return fields;
  }
}
