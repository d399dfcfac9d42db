package polder.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.IndexContents;
import polder.cloud.TestCloud;
import polder.scenario.file.Json;

class CacheCommandTest {
  @TempDir Path folder;

  /** In a process whose cache is the folder that also holds the user's files. */
  private String polder(Object... arguments) throws IOException, InterruptedException {
    var builder =
        new ProcessBuilder(
                IndexContents.java(
                    Stream.concat(Stream.of(Main.class.getName()), Arrays.stream(arguments))
                        .toArray()))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("POLDER_CACHE", folder.toString());
    builder.environment().put("POLDER_STATE", folder.resolve("state").toString());
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return out;
  }

  @Test
  void commandsKeepToTheLimitAndEmptyingSparesTheUsersFiles()
      throws IOException, InterruptedException {
    Path first = new TestCloud().ground(0, 0, 50, 1, (x, y) -> 1).write(folder.resolve("a.las"));
    Path second = new TestCloud().ground(0, 0, 50, 1, (x, y) -> 2).write(folder.resolve("b.las"));
    assertThat(Json.MAPPER.readTree(polder("cache", "--limit", "0.00001", "--json")).get("limit"))
        .hasToString("10000");
    polder("new", folder.resolve("a"), first);
    String[] earlier = folder.resolve("index").toFile().list();
    assertThat(earlier).as("in use, though over the limit").hasSize(1);
    polder("new", folder.resolve("b"), second);
    assertThat(folder.resolve("index").toFile().list()).hasSize(1).doesNotContain(earlier);

    assertThat(polder("cache", "--empty")).startsWith("The cache is empty");
    assertThat(folder.resolve("index")).isEmptyDirectory();
    assertThat(folder.toFile().list()).contains("a.las", "b.las", "a.polder", "b.polder");
    assertThat(Run.attempt("cache", "--limit", "lots").exit()).isEqualTo(2);
  }
}
