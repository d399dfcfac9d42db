package polder.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import polder.cloud.index.CloudSummary;
import polder.cloud.index.ClusterIndexing;
import polder.cloud.index.ClusterTasks;

/** What spark-submit runs: {@code CLOUD... -o DIR [--task-points N]}. */
public final class SparkIndex {
  private static final int USUAL_TASK_POINTS = 30_000_000;

  private SparkIndex() {}

  public static void main(String[] arguments) {
    List<String> clouds = new ArrayList<>(List.of(arguments));
    String output = takeOption(clouds, "-o", "");
    String taskPoints = takeOption(clouds, "--task-points", String.valueOf(USUAL_TASK_POINTS));
    if (output.isEmpty()
        || clouds.isEmpty()
        || clouds.stream().anyMatch(cloud -> cloud.startsWith("-"))
        || !taskPoints.matches("[1-9]\\d{0,8}")) {
      System.err.println(
          "The arguments are CLOUD... -o DIR [--task-points N], with N below a billion.");
      System.exit(2);
    }
    String failure = null;
    try (var spark =
        new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Polder index"))) {
      System.out.println(
          "Indexed "
              + index(spark, clouds, output, Integer.parseInt(taskPoints)).points()
              + " points in "
              + output
              + ".");
    } catch (IOException e) {
      failure = String.valueOf(e.getMessage());
    }
    if (failure != null) {
      System.err.println(failure);
      System.exit(1);
    }
  }

  private static String takeOption(List<String> arguments, String name, String usual) {
    int at = arguments.indexOf(name);
    if (at < 0 || at == arguments.size() - 1) {
      return usual;
    }
    arguments.remove(at);
    return arguments.remove(at);
  }

  private static CloudSummary index(
      JavaSparkContext spark, List<String> clouds, String output, int taskPoints)
      throws IOException {
    var path = new Path(output);
    // Each worker has a working folder of its own.
    String folder = path.getFileSystem(spark.hadoopConfiguration()).makeQualified(path).toString();
    var files = new HadoopFiles(folder, spark.hadoopConfiguration());
    files.claim();
    List<ClusterIndexing.Tile> tiles = new ArrayList<>();
    for (String cloud : clouds) {
      tiles.addAll(files.tilesAt(cloud));
    }
    var settings = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    return new ClusterIndexing(
            tiles,
            files,
            tasks ->
                spark
                    .parallelize(tasks, tasks.size())
                    .map(
                        task ->
                            ClusterTasks.run(
                                task, new HadoopFiles(folder, settings.value().value())))
                    .collect(),
            taskPoints)
        .run();
  }
}
