package polder.cloud.index;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import polder.cloud.CloudException;
import polder.cloud.Lattice;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.IndexFiles;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.IndexWriter;
import polder.cloud.index.internal.storage.NodeRecord;
import polder.cloud.index.internal.storage.PointRecord;
import polder.cloud.web.internal.TileStamp;

/**
 * The description of an index, written last: an index without one is unfinished.
 *
 * @param nodes the last of them is the root
 * @param stored the records in the file of points, some of which may belong to no node; 0 if it
 *     holds just the cloud's points
 * @param parts the points in each numbered file that comes before that one
 * @param revision the oldest {@link PointRecord#REVISION} by which any of its points were read
 */
record Manifest(
    int version,
    List<Source> sources,
    CloudSummary summary,
    Lattice lattice,
    Xyz metresPerUnit,
    List<String> extras,
    int nodes,
    long stored,
    List<Long> parts,
    int revision) {
  static final String FILE = "polder-index.json";
  static final int VERSION = 1;

  private static final ObjectMapper JSON = new ObjectMapper();

  Manifest {
    parts = Objects.requireNonNullElse(parts, List.of());
  }

  /** For an index whose points were all read by the current revision. */
  Manifest(
      int version,
      List<Source> sources,
      CloudSummary summary,
      Lattice lattice,
      Xyz metresPerUnit,
      List<String> extras,
      int nodes,
      long stored,
      List<Long> parts) {
    this(
        version,
        sources,
        summary,
        lattice,
        metresPerUnit,
        extras,
        nodes,
        stored,
        parts,
        PointRecord.REVISION);
  }

  Manifest withRevision(int other) {
    return new Manifest(
        version, sources, summary, lattice, metresPerUnit, extras, nodes, stored, parts, other);
  }

  static Manifest of(
      List<Source> sources,
      CloudSummary summary,
      IndexLayout layout,
      IndexWriter writer,
      List<Long> parts) {
    return new Manifest(
        VERSION,
        sources,
        summary,
        layout.lattice(),
        layout.metresPerUnit(),
        layout.extras(),
        writer.nodes(),
        writer.points(),
        parts);
  }

  /** A file as it was when it was indexed. Every version of the manifest has this list. */
  record Source(String path, long bytes, long modified) {
    static List<Source> of(List<Path> files) throws IOException {
      List<Source> sources = new ArrayList<>();
      for (Path file : files) {
        TileStamp stamp = TileStamp.of(file);
        sources.add(new Source(file.toString(), stamp.bytes(), stamp.version()));
      }
      return sources;
    }
  }

  /** Empty unless the folder holds a complete index of this version. */
  static Optional<Manifest> read(Path folder) {
    try {
      Manifest manifest = JSON.readValue(folder.resolve(FILE).toFile(), Manifest.class);
      boolean whole =
          manifest != null
              && manifest.version == VERSION
              && manifest.summary != null
              && manifest.extras != null
              && Files.size(folder.resolve(IndexFiles.NODES))
                  >= (long) manifest.nodes * NodeRecord.BYTES;
      for (int part = -1; whole && part < manifest.parts.size(); part++) {
        long points =
            part >= 0
                ? manifest.parts.get(part)
                : manifest.stored == 0 && manifest.parts.isEmpty()
                    ? manifest.summary.points()
                    : manifest.stored;
        whole =
            Files.size(folder.resolve(IndexFiles.nameOf(IndexFiles.POINTS, part)))
                    >= points * StoredPoint.BYTES
                && Files.size(folder.resolve(IndexFiles.nameOf(IndexFiles.EXTRAS, part)))
                    >= points * 4 * manifest.extras.size();
      }
      return whole ? Optional.of(manifest) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The files that an index of any version was made from. */
  static List<Path> sourcesOf(Path folder) throws CloudException {
    try {
      List<Path> files =
          JSON
              .readTree(folder.resolve(FILE).toFile())
              .path("sources")
              .findValuesAsText("path")
              .stream()
              .map(Path::of)
              .toList();
      if (files.isEmpty()) {
        throw new IOException("No sources are listed.");
      }
      return files;
    } catch (IOException | InvalidPathException e) {
      throw new CloudException(folder, "is a damaged index", "index its tiles again", e);
    }
  }

  void write(Path file) throws IOException {
    JSON.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), this);
  }
}
