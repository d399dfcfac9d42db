package polder.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.IndexContents;
import polder.cloud.Progress;
import polder.cloud.index.ClusterTasks;
import polder.cloud.index.IndexCache;
import polder.cloud.index.Indexer;

/** Runs on Spark's own standalone master and two workers, each a process on loopback. */
class SparkIndexTest {
  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();

  @AfterEach
  void stop() {
    processes.forEach(SparkIndexTest::kill);
    // JUnit would warn about each of these links.
    Stream.ofNullable(folder.resolve("spark/jars").toFile().listFiles())
        .flatMap(Arrays::stream)
        .forEach(File::delete);
  }

  private static void kill(Process process) {
    List<ProcessHandle> family =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  /** What a Spark distribution holds: its jars, and none of Polder's. */
  private void installSpark() throws IOException {
    Path jars = Files.createDirectories(folder.resolve("spark/jars"));
    Files.createFile(folder.resolve("spark/RELEASE"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.endsWith(".jar")
          && !Path.of(entry).getFileName().toString().startsWith("point-cloud")) {
        Files.createSymbolicLink(jars.resolve(Path.of(entry).getFileName()), Path.of(entry));
      }
    }
  }

  /** The classes of a module as a jar, however far the build has come. */
  private Path jarOf(Class<?> member) throws URISyntaxException {
    Path classes = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = folder.resolve(member.getSimpleName() + ".jar");
    return !Files.isDirectory(classes)
            || java.util.spi.ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(
                        System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".")
                != 0
        ? classes
        : jar;
  }

  /** As spark-class starts it. */
  private Process start(String log, String type, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                folder.resolve("spark/jars") + "/*"));
    command.addAll(
        List.of(org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    command.add("org.apache.spark.deploy." + type);
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log).toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                folder.resolve("spark").toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder.toString()));
    processes.add(builder.start());
    return processes.get(processes.size() - 1);
  }

  private String awaitLine(String log, String pattern) throws IOException, InterruptedException {
    for (long deadline = System.nanoTime() + 150_000_000_000L; ; Thread.sleep(10)) {
      String text = new String(Files.readAllBytes(folder.resolve(log)), UTF_8);
      Matcher found = Pattern.compile(pattern).matcher(text);
      if (found.find()) {
        return found.group(1);
      }
      assertThat(System.nanoTime()).as("waiting for %s in %s", pattern, text).isLessThan(deadline);
    }
  }

  @Test
  @Timeout(300)
  void jobThatLosesAWorkerWritesTheIndexThatOneMachineDoes()
      throws IOException, InterruptedException, URISyntaxException {
    Path tiles = folder.resolve("tiles");
    for (int number = 0; number < 8; number++) {
      IndexContents.writeTile(tiles, number, 300_000);
    }
    installSpark();
    start("master", "master.Master", "--host", "127.0.0.1", "--port", 0, "--webui-port", 0);
    String master = awaitLine("master", "Starting Spark master at (spark://\\S+)");
    List<Process> workers = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      workers.add(
          start(
              name,
              "worker.Worker",
              master,
              "--host",
              "127.0.0.1",
              "--webui-port",
              0,
              "--cores",
              1,
              "--memory",
              "600m",
              "--work-dir",
              folder.resolve("work-" + name)));
    }
    Path index = folder.resolve("index");
    Process job =
        start(
            "job",
            "SparkSubmit",
            "--master",
            master,
            "--class",
            SparkIndex.class.getName(),
            "--jars",
            jarOf(ClusterTasks.class),
            "--executor-memory",
            "600m",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.cores.max=2",
            "--conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=120s",
            "--conf",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
            jarOf(SparkIndex.class),
            tiles,
            "-o",
            "index",
            "--task-points",
            300_000);
    awaitLine("job", "(Starting task 1.0 in stage 1.0)");
    kill(workers.get(0));
    assertThat(job.waitFor()).as(Files.readString(folder.resolve("job"))).isZero();
    assertThat(Files.readString(folder.resolve("job")))
        .contains("Lost executor", "Indexed 2400000 points");
    assertThat(IndexContents.nodesOf(IndexCache.open(List.of(index), Progress.NONE)))
        .isEqualTo(
            IndexContents.nodesOf(
                Indexer.update(List.of(tiles), folder.resolve("clean"), Progress.NONE)));
    assertThat(index.resolve("points-1.bin")).as("opened as it is, and not built again").exists();
    assertThat(index.resolve("unfinished")).doesNotExist();
  }
}
