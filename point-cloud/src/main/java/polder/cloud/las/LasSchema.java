package polder.cloud.las;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;

/**
 * What the records of a LAS file mean: their format, lattice, coordinate system and extra
 * attributes.
 */
public final class LasSchema {
  static final int WKT_RECORD = 2112;
  static final int WKT_FLAG = 16;

  private final PointFormat format;
  private final Lattice lattice;
  private final List<ExtraAttribute> extras;
  private final DeclaredCrs crs;
  final int encoding;
  final List<Vlr> records;

  LasSchema(PointFormat format, Lattice lattice, int encoding, List<Vlr> records) {
    this.format = format;
    this.lattice = lattice;
    this.encoding = encoding;
    this.records = List.copyOf(records);
    extras = List.copyOf(ExtraAttribute.describedBy(records, format));
    crs = declaredIn(records);
  }

  /** A schema with no coordinate system. */
  public static LasSchema of(PointFormat format, Lattice lattice) {
    return new LasSchema(format, lattice, 0, List.of());
  }

  /**
   * Text wins over keys, as it can say more; the keys fill in a vertical unit that it leaves out.
   */
  private static DeclaredCrs declaredIn(List<Vlr> records) {
    byte[] doubles = Vlr.find(records, Vlr.PROJECTION, GeoKeys.DOUBLES).orElse(new byte[0]);
    DeclaredCrs keys =
        Vlr.find(records, Vlr.PROJECTION, GeoKeys.DIRECTORY)
            .map(directory -> new GeoKeys(directory, doubles).declared())
            .orElse(DeclaredCrs.NONE);
    DeclaredCrs text =
        Vlr.find(records, Vlr.PROJECTION, WKT_RECORD)
            .or(() -> Vlr.find(records, "liblas", WKT_RECORD))
            .map(data -> WktNode.declaredBy(Vlr.text(data, 0, data.length)))
            .orElse(DeclaredCrs.NONE);
    if (!text.namesSystem()) {
      return text.verticalUnit() == 0
          ? keys
          : new DeclaredCrs(
              keys.epsg(),
              keys.wkt(),
              keys.geographic(),
              keys.horizontalUnit(),
              text.verticalUnit());
    }
    return new DeclaredCrs(
        text.epsg() != 0 || text.contradicts(keys) ? text.epsg() : keys.epsg(),
        text.wkt(),
        text.geographic(),
        text.horizontalUnit(),
        text.verticalUnit() == 0 ? keys.verticalUnit() : text.verticalUnit());
  }

  /**
   * The same records under another coordinate system, written as keys, text or both, as the format
   * allows.
   */
  public LasSchema withCrs(DeclaredCrs system) {
    List<Vlr> kept = new ArrayList<>(records);
    kept.removeIf(record -> record.user.equals(Vlr.PROJECTION) || record.id == WKT_RECORD);
    boolean asText =
        !system.wkt().isEmpty()
            && (format.isModern() || system.epsg() == 0 || system.epsg() >= GeoKeys.USER_DEFINED);
    double height = system.verticalUnit();
    String text = asText ? system.wkt() : "";
    if (height != 0 && (asText || LengthUnits.codeOf(height) == 0)) {
      text = WktNode.withHeights(text, height);
    }
    if (!text.isEmpty()) {
      kept.add(new Vlr(Vlr.PROJECTION, WKT_RECORD, (text + "\0").getBytes(UTF_8)));
    }
    if (!asText && !system.equals(DeclaredCrs.NONE)) {
      kept.add(new Vlr(Vlr.PROJECTION, GeoKeys.DIRECTORY, GeoKeys.directoryFor(system)));
    }
    return new LasSchema(
        format, lattice, asText ? encoding | WKT_FLAG : encoding & ~WKT_FLAG, kept);
  }

  /**
   * The same extra attributes and coordinate system, with other standard fields and on another
   * lattice.
   */
  public LasSchema withLayout(int formatId, Lattice other) {
    return new LasSchema(
        new PointFormat(formatId, PointFormat.standard(formatId).length() + format.extraBytes()),
        other,
        encoding,
        records);
  }

  /**
   * The same coordinate system over another format and lattice, with just these extra attributes: a
   * double each, after the standard fields.
   */
  public LasSchema withExtras(int formatId, Lattice other, List<String> names) {
    return withAttributes(
        formatId,
        other,
        names.stream()
            .map(name -> new ExtraAttribute(name, 0, ExtraEncoding.DOUBLE, 1, 0, Double.NaN))
            .toList());
  }

  /** The attributes follow the standard fields in order, whatever their own positions. */
  LasSchema withAttributes(int formatId, Lattice other, List<ExtraAttribute> attributes) {
    List<Vlr> kept = new ArrayList<>(records);
    kept.removeIf(record -> record.user.equals(Vlr.SPECIFICATION));
    if (!attributes.isEmpty()) {
      kept.add(ExtraEncoding.describing(attributes));
    }
    return new LasSchema(
        new PointFormat(
            formatId,
            PointFormat.standard(formatId).length()
                + attributes.stream().mapToInt(ExtraAttribute::size).sum()),
        other,
        encoding,
        kept);
  }

  public PointFormat format() {
    return format;
  }

  public Lattice lattice() {
    return lattice;
  }

  public DeclaredCrs crs() {
    return crs;
  }

  public List<ExtraAttribute> extras() {
    return extras;
  }

  /** The names of all fields, standard and extra. */
  public List<String> attributes() {
    return Stream.concat(format.attributes().stream(), extras.stream().map(ExtraAttribute::name))
        .toList();
  }
}
