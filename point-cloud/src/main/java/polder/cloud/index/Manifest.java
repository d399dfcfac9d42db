package polder.cloud.index;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import polder.cloud.CloudException;
import polder.cloud.Lattice;
import polder.cloud.Xyz;

/** The description of an index, written last: an index without one is unfinished. */
record Manifest(
    int version,
    List<Source> sources,
    CloudSummary summary,
    Lattice lattice,
    Xyz metresPerUnit,
    List<String> extras,
    int nodes) {
  static final String FILE = "polder-index.json";
  static final int VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A file as it was when it was indexed. Every version of the manifest has this list. */
  record Source(String path, long bytes, long modified) {
    static List<Source> of(List<Path> files) throws IOException {
      List<Source> sources = new ArrayList<>();
      for (Path file : files) {
        sources.add(
            new Source(
                file.toString(), Files.size(file), Files.getLastModifiedTime(file).toMillis()));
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
              && Files.size(folder.resolve(CloudIndex.NODES))
                  == (long) manifest.nodes * IndexNode.BYTES
              && Files.size(folder.resolve(CloudIndex.POINTS))
                  == manifest.summary.points() * StoredPoint.BYTES
              && Files.size(folder.resolve(CloudIndex.EXTRAS))
                  == manifest.summary.points() * 4 * manifest.extras.size();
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

  void write(Path folder) throws IOException {
    JSON.writerWithDefaultPrettyPrinter().writeValue(folder.resolve(FILE).toFile(), this);
  }
}
