package polder.app.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.app.work.internal.cache.CacheLimit;
import polder.app.work.internal.cache.CacheSpace;
import polder.app.work.internal.cache.CacheSpace.Freed;
import polder.cloud.IndexContents;
import polder.cloud.Progress;
import polder.cloud.index.CacheFile;
import polder.cloud.index.internal.cache.CacheUse;
import polder.demo.Demo;

class CacheSpaceTest {
  @TempDir Path cache;

  private static Path fill(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, new byte[100]);
  }

  /** An entry of 100 bytes, written long ago. */
  private Path entry(String kind, int number) throws IOException {
    Path entry = cache.resolve(kind).resolve(UUID.nameUUIDFromBytes(new byte[number]).toString());
    Files.setLastModifiedTime(fill(entry.resolve("data.bin")), FileTime.fromMillis(1000L * number));
    return entry;
  }

  private Freed shrinkTo(long bytes) throws IOException {
    return new CacheSpace(cache).shrinkTo(bytes, Progress.NONE);
  }

  @Test
  void leastRecentlyUsedGoesFirstWhateverItsKind() throws IOException {
    CacheUse use = CacheUse.of(cache);
    Path usedAgain = entry("floods-7", 1);
    Path oldest = entry("terrain", 2);
    Path newer = entry("index", 3);
    use.claim(usedAgain);
    use.releaseUnusedSince(use.uses());
    assertThat(shrinkTo(300)).isEqualTo(new Freed(0, 300));
    assertThat(shrinkTo(299)).isEqualTo(new Freed(100, 200));
    assertThat(oldest).doesNotExist();
    assertThat(shrinkTo(100)).isEqualTo(new Freed(100, 100));
    assertThat(newer).doesNotExist();
    assertThat(shrinkTo(0)).isEqualTo(new Freed(100, 0));
    assertThat(usedAgain.getParent()).isEmptyDirectory();
  }

  /** Holds a file until its input ends. */
  public static void main(String[] arguments) throws IOException {
    CacheUse.of(Path.of(arguments[0])).hold(Path.of(arguments[1]));
    System.out.println("held");
    System.in.readAllBytes();
  }

  @Test
  void whatThisOrAnotherProcessUsesStays() throws IOException, InterruptedException {
    Path own = entry("index", 1);
    Path others = entry("text", 2);
    CacheUse.of(cache).claim(own);
    Process other =
        new ProcessBuilder(
                IndexContents.java(getClass().getName(), cache, others.resolve("data.bin")))
            .start();
    try {
      assertThat(other.inputReader().readLine()).isEqualTo("held");
      assertThat(shrinkTo(0)).isEqualTo(new Freed(0, 200));
    } finally {
      other.destroyForcibly().waitFor();
    }
    assertThat(shrinkTo(0)).isEqualTo(new Freed(100, 100));
    assertThat(own).isNotEmptyDirectory();
  }

  @Test
  void usersOwnFilesAreNeitherCountedNorDeleted(@TempDir Path elsewhere) throws IOException {
    Path linked = fill(elsewhere.resolve("scan.las"));
    Files.createSymbolicLink(entry("index", 1).resolve("link"), elsewhere);
    List<Path> kept =
        List.of(
            linked,
            fill(cache.resolve("thesis.docx")),
            fill(cache.resolve("index/made-by-hand/points.bin")),
            fill(cache.resolve("images/" + UUID.randomUUID() + ".png")),
            fill(cache.resolve("demo-2024/slides.pdf")),
            fill(entry("terrain", 2).resolve("plan.polder")),
            entry("photos", 3).resolve("data.bin"));
    assertThat(shrinkTo(0).left()).isZero();
    assertThat(kept).allSatisfy(file -> assertThat(file).hasSize(100));
    assertThat(cache.resolve("index").toFile().list()).containsExactly("made-by-hand");
  }

  @Test
  void demoGoesUnlessItsProjectWasSavedLater() throws IOException {
    Path project = Demo.write(cache.resolve("demo-1"), 1000, false, Progress.NONE);
    FileTime written = Files.getLastModifiedTime(project);
    Files.setLastModifiedTime(project, FileTime.from(written.toInstant().plusSeconds(600)));
    assertThat(shrinkTo(0).freed()).isZero();
    Files.setLastModifiedTime(project, written);
    shrinkTo(0);
    assertThat(project.getParent()).doesNotExist();
  }

  @Test
  void copyFollowsAChangeOfSizeAtTheSameTime() throws IOException {
    Path source = cache.resolve("points.xyz");
    int[] copies = {0};
    for (String text : List.of("1 2 3", "1 2 3", "1 2 30")) {
      Files.setLastModifiedTime(Files.writeString(source, text), FileTime.fromMillis(5000));
      Path copy =
          CacheFile.copyOf(
              source,
              "text",
              temporary -> {
                copies[0]++;
                Files.copy(source, temporary);
              });
      assertThat(copy).hasContent(text);
    }
    assertThat(copies[0]).isEqualTo(2);
  }

  @Test
  void limitIsANumberAndOutlivesAWindowThatSavesOtherSettings() throws IOException {
    assertThat(Stream.of("", "-1", "NaN", "5 MB", "1,000", "2000000").map(CacheLimit::parse))
        .allMatch(limit -> limit.isEmpty());
    Path recovery = cache.resolve("recovery");
    var window = new Settings(recovery);
    CacheLimit.parse("2,5").orElseThrow().saveIn(new Settings(recovery));
    window.set("theme", "dark");
    window.save();
    assertThat(CacheLimit.in(new Settings(recovery)).bytes()).isEqualTo(2_500_000_000L);
    assertThat(new Settings(recovery).get("theme")).isEqualTo("dark");
  }
}
