package polder.app.work.internal.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import polder.scenario.file.AtomicFile;

/** Writes tables for spreadsheets. */
public final class CsvFile {
  private CsvFile() {}

  /** A user's text. A spreadsheet would run one that starts like a formula. */
  public static String text(String text) {
    return text.replaceFirst("^(?=\\s*[=+\\-@])", "'");
  }

  /** The byte-order mark is what makes Excel read it as UTF-8. */
  public static void write(Path file, List<? extends Collection<String>> rows) throws IOException {
    AtomicFile.write(
        file,
        temporary -> {
          try (var writer = Files.newBufferedWriter(temporary);
              var csv =
                  new org.apache.commons.csv.CSVPrinter(
                      writer, org.apache.commons.csv.CSVFormat.RFC4180)) {
            writer.write('\uFEFF');
            csv.printRecords(rows);
          }
        });
  }
}
