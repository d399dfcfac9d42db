package polder.compatibility;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.StoredPoint;

/**
 * Files that release 0.1.0 wrote, which must never be written anew. Only the folder of the tiles in
 * the indexes' manifests was replaced, by the word TILES.
 *
 * <p>The two tiles are a grid of 104 by 100 points a metre apart, with "west.laz" holding the first
 * 52 columns. All that a point holds follows from its column and row.
 */
final class ReleasedFiles {
  static final int COLUMNS = 104;

  private ReleasedFiles() {}

  static void copyTo(Path folder) throws IOException, URISyntaxException {
    PathUtils.copyDirectory(
        Path.of(requireNonNull(ReleasedFiles.class.getResource("release-0.1.0")).toURI()), folder);
  }

  /** Checks every field of every point, in the grid's first so many columns. */
  static void assertHoldsGrid(CloudIndex index, int columns) {
    List<String> expected = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < 100; row++) {
        expected.add(
            List.of(
                    50_000_500 + 1000 * column,
                    400_000_500 + 1000 * row,
                    10 * column + 20 * row,
                    column % 4 == 0 ? 6 : 2,
                    (column << 16) | (row << 8) | 128,
                    column + row,
                    1900 + row)
                .toString());
      }
    }
    assertThat(index.extraNames()).containsExactly("age");
    assertThat(index.summary().crs().epsg()).isEqualTo(28992);
    assertThat(index.summary().points()).isEqualTo(expected.size());
    assertThat(pointsOf(index).stream().sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());
  }

  private static List<String> pointsOf(CloudIndex index) {
    List<String> found = new ArrayList<>();
    index.walk(
        node -> {
          IntBuffer points = index.points(node).asIntBuffer();
          for (int i = 0; i < node.points(); i++) {
            found.add(
                List.of(
                        Math.round(1000 * index.position(node, points, i, 0)),
                        Math.round(1000 * index.position(node, points, i, 1)),
                        Math.round(1000 * index.position(node, points, i, 2)),
                        StoredPoint.classification(points, i),
                        StoredPoint.rgb(points, i),
                        StoredPoint.intensity(points, i),
                        Math.round(index.extras(node).get(i)))
                    .toString());
          }
          return true;
        });
    return found;
  }
}
