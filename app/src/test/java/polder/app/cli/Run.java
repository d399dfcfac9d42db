package polder.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import polder.cloud.IndexContents;
import polder.scenario.file.Json;

/** One run of the command line, in this process. */
record Run(int exit, String out, String err) {
  static Run attempt(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exit =
        Main.run(
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(exit, out.toString(), err.toString());
  }

  static Run polder(Object... arguments) {
    Run run = attempt(arguments);
    assertThat(run.exit).as(run.err).isZero();
    return run;
  }

  /** The same in a process of its own. */
  static Process spawn(Object... arguments) throws IOException {
    return new ProcessBuilder(
            IndexContents.java(
                Stream.concat(Stream.of(Main.class.getName()), Arrays.stream(arguments)).toArray()))
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  static String textOf(Path pdf) throws IOException {
    try (var document = org.apache.pdfbox.Loader.loadPDF(pdf.toFile())) {
      return new org.apache.pdfbox.text.PDFTextStripper().getText(document);
    }
  }

  /** What another program prints. */
  static String tool(Object... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return output.strip();
  }

  JsonNode json() throws IOException {
    return Json.MAPPER.readTree(out);
  }
}
