package polder.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import polder.scenario.BadFileException;
import polder.scenario.file.TextFile;

/**
 * Reads the vector files in a zip archive, from any folder in it. Each is unpacked under a name of
 * Polder's own, so a name in the archive is never a path on disk.
 */
final class ZipReader {
  private static final long MAX_BYTES = 1L << 30;
  private static final int MAX_FILES = 1000;

  /** Downloads often hold the same data in several formats, so only the first of these counts. */
  private static final List<String> FORMATS = List.of("shp", "gpkg", "geojson", "kml", "json");

  private static final Set<String> SHAPEFILE_PARTS = Set.of("shp", "dbf", "prj", "cpg");

  private final Path file;
  private final ZipFile zip;
  private final List<? extends ZipEntry> entries;

  private ZipReader(Path file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
    // macOS adds a file of its own for each real one, under nearly the same name.
    entries =
        zip.stream()
            .filter(
                entry ->
                    !entry.isDirectory() && !name(entry).matches("(?s)(.*/)?(__MACOSX/|\\._).*"))
            .toList();
  }

  static void read(Path file, Contents contents) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadFileException(file, "does not exist", "check the path");
    }
    try (var zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      new ZipReader(file, zip).readInto(contents);
    } catch (ZipException | EOFException e) {
      String cause = String.valueOf(e.getMessage());
      throw cause.contains("encrypted") || cause.contains("compression method")
          ? new BadFileException(
              file,
              "has a password, or a compression other than Deflate",
              "unpack it, and import what is in it",
              e)
          : new BadFileException(file, "is a damaged archive", "download or save it again", e);
    }
  }

  /** Many programs write names in UTF-8 without marking them so. */
  private static String name(ZipEntry entry) {
    String name = entry.getName().replace('\\', '/');
    String decoded = new String(name.getBytes(ISO_8859_1), UTF_8);
    return name.chars().anyMatch(each -> each > 0xFF) || decoded.contains("\uFFFD")
        ? name
        : decoded;
  }

  private static String extension(ZipEntry entry) {
    String name = name(entry);
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static String withoutExtension(ZipEntry entry) {
    String name = name(entry);
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  private List<? extends ZipEntry> withExtension(String extension) {
    return entries.stream().filter(entry -> extension(entry).equals(extension)).toList();
  }

  private List<? extends ZipEntry> partsOf(ZipEntry main) {
    String stem = withoutExtension(main);
    return !extension(main).equals("shp")
        ? List.of(main)
        : entries.stream()
            .filter(
                entry ->
                    SHAPEFILE_PARTS.contains(extension(entry))
                        && withoutExtension(entry).equalsIgnoreCase(stem))
            .toList();
  }

  private void readInto(Contents contents) throws IOException {
    String format =
        FORMATS.stream()
            .filter(each -> !withExtension(each).isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    new BadFileException(
                        file,
                        "is an archive with no Shapefile, GeoPackage, GeoJSON or KML in it"
                            + (entries.isEmpty()
                                ? ""
                                : " (it has \"" + name(entries.get(0)) + "\")"),
                        "unpack it, and open or convert what is in it"));
    if (format.equals("kml")) {
      KmlReader.read(file, contents);
      return;
    }
    List<? extends ZipEntry> mains = withExtension(format);
    if (mains.size() > MAX_FILES) {
      throw new BadFileException(
          file, "holds over " + MAX_FILES + " files of shapes", "unpack those that you need");
    }
    List<Long> sizes =
        mains.stream().flatMap(main -> partsOf(main).stream()).map(ZipEntry::getSize).toList();
    if (sizes.stream().anyMatch(size -> size > TextFile.MAX_BYTES)
        || sizes.stream().mapToLong(size -> size).sum() > MAX_BYTES) {
      throw new BadFileException(
          file,
          "unpacks to more than "
              + (MAX_BYTES >> 20)
              + " MB, or "
              + (TextFile.MAX_BYTES >> 20)
              + " MB in one file",
          "unpack it, and import the part that you need");
    }
    for (ZipEntry main : mains) {
      contents.folder = mains.size() > 1 ? labelOf(main, mains) : "";
      read(main, contents);
    }
    Stream.of("gpkg", "geojson", "kml", "kmz", "zip")
        .filter(other -> !other.equals(format))
        .flatMap(other -> withExtension(other).stream())
        .forEach(
            entry ->
                contents.skip(
                    "." + extension(entry) + " file in the archive, beside the ." + format));
  }

  /** A file's own name, with its folders only if another has the same. */
  private static String labelOf(ZipEntry main, List<? extends ZipEntry> mains) {
    String label = withoutExtension(main).replaceFirst("(?s).*/", "");
    long same =
        mains.stream().filter(each -> ("/" + withoutExtension(each)).endsWith("/" + label)).count();
    return same > 1 ? withoutExtension(main) : label;
  }

  private void read(ZipEntry main, Contents contents) throws IOException {
    Path folder = Files.createTempDirectory("polder-zip");
    Path stem = folder.resolve("unpacked");
    try {
      for (ZipEntry part : partsOf(main)) {
        unpack(part, Path.of(stem + "." + extension(part)));
      }
      try {
        contents.readFile(Path.of(stem + "." + extension(main)));
      } catch (BadFileException e) {
        String message =
            String.valueOf(e.getMessage()).replace(stem.toString(), withoutExtension(main));
        int remedy = message.lastIndexOf("; ");
        throw new BadFileException(
            file,
            "cannot be read, as " + message.substring(0, remedy),
            message.substring(remedy + 2, message.length() - 1),
            e);
      }
    } finally {
      try (Stream<Path> unpacked = Files.list(folder)) {
        for (Path each : unpacked.toList()) {
          Files.delete(each);
        }
      }
      Files.delete(folder);
    }
  }

  /** Never more than the size that the archive declares, which was checked against the limit. */
  private void unpack(ZipEntry entry, Path target) throws IOException {
    try (var input = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        OutputStream output = Files.newOutputStream(target)) {
      var buffer = new byte[1 << 16];
      long left = entry.getSize();
      for (int count = input.read(buffer); count >= 0 && left >= 0; count = input.read(buffer)) {
        output.write(buffer, 0, count);
        left -= count;
      }
      if (left != 0 || input.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("wrong size or checksum");
      }
    }
  }
}
