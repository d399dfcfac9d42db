package polder.scenario.raster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** GDAL's command-line tools in a folder, to make rasters and to say what is in them. */
public record Gdal(Path folder) {
  static final int WIDTH = 75;
  static final int HEIGHT = 53;

  /** Runs words that are split at spaces, and then arguments as they are. */
  public String run(String words, Object... more) throws IOException {
    List<String> command = new ArrayList<>(List.of(words.strip().split(" +")));
    Arrays.stream(more).map(String::valueOf).forEach(command::add);
    Path errors = folder.resolve("errors.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String output = String.join("\n", process.inputReader().lines().toList());
    try {
      assertThat(process.waitFor()).as("%s: %s", command, Files.readString(errors)).isZero();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    return output.strip();
  }

  /**
   * Writes source.asc, with values from 0 to 127: a slope, noise, a few levels, a plain, and a hole
   * of 99, so that every coder takes each of its paths.
   */
  Path source() throws IOException {
    var random = new Random(1);
    var text =
        new StringBuilder(
            "ncols 75\nnrows 53\nxllcorner 50000\nyllcorner 400000\ncellsize 2\nNODATA_value 99\n");
    for (int row = 0; row < HEIGHT; row++) {
      for (int column = 0; column < WIDTH; column++) {
        double value =
            switch (column / 16) {
              case 0 -> 0.37 * column + 0.81 * row;
              case 1 -> row < 32 ? 99 : 90 * random.nextDouble();
              case 2 -> row < 16 ? 0 : 7;
              case 3 -> 63 * random.nextInt(3);
              default -> random.nextInt(9) == 0 ? 99 : row + random.nextDouble();
            };
        text.append(String.format(Locale.ROOT, "%.3f ", value));
      }
      text.append('\n');
    }
    return Files.writeString(folder.resolve("source.asc"), text);
  }

  /** Makes made.tif from the source. An option in capitals is a creation option. */
  Path translate(String options, Object... more) throws IOException {
    source();
    run(
        "gdal_translate -q source.asc made.tif "
            + (" " + options).replaceAll(" ([A-Z_]+=)", " -co $1"),
        more);
    return folder.resolve("made.tif");
  }

  /** A band as GDAL reads it, scaled, with NaN where its mask hides it. */
  float[] values(Path file, int band) throws IOException {
    run(
        "gdal_translate -q -of ENVI -co INTERLEAVE=BSQ -unscale -ot Float32 -b %d -b mask,%d"
            .formatted(band + 1, band + 1),
        file,
        "values.bin");
    var both =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("values.bin")))
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();
    float[] values = new float[both.limit() / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = both.get(values.length + i) == 0 ? Float.NaN : both.get(i);
    }
    return values;
  }

  /** Where GDAL puts a column and row, with any options of gdaltransform. */
  double[] position(Path file, double column, double row, String options) throws IOException {
    Path input = Files.writeString(folder.resolve("pixel.txt"), column + " " + row + "\n");
    List<String> command =
        new ArrayList<>(List.of(("gdaltransform " + options).strip().split(" ")));
    command.add(file.toString());
    Process process = new ProcessBuilder(command).redirectInput(input.toFile()).start();
    return Arrays.stream(process.inputReader().readLine().split(" "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
