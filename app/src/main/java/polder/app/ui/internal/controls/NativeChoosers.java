package polder.app.ui.internal.controls;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import polder.app.work.Texts;

/** The system's file dialogs, which start where the last one ended. */
public final class NativeChoosers implements Choosers {
  private final Window owner;
  private File last = Path.of("").toAbsolutePath().toFile();

  public NativeChoosers(Window owner) {
    this.owner = owner;
  }

  private static List<String> patterns(String kind) {
    return List.of(Texts.get(kind + ".patterns").split(" ", -1));
  }

  private FileChooser chooser(String kind) {
    var chooser = new FileChooser();
    chooser.setTitle(Texts.get(kind));
    chooser.setInitialDirectory(last.isDirectory() ? last : null);
    chooser
        .getExtensionFilters()
        .add(
            new FileChooser.ExtensionFilter(
                Texts.get(kind),
                patterns(kind).stream()
                    .flatMap(pattern -> Stream.of(pattern, pattern.toUpperCase(Locale.ROOT)))
                    .toList()));
    return chooser;
  }

  private Path remember(File file) {
    last = Objects.requireNonNullElse(file.getParentFile(), file);
    return file.toPath();
  }

  @Override
  public List<Path> open(String kind) {
    return Stream.ofNullable(chooser(kind).showOpenMultipleDialog(owner))
        .flatMap(List::stream)
        .map(this::remember)
        .toList();
  }

  @Override
  public Optional<Path> folder() {
    var chooser = new DirectoryChooser();
    chooser.setInitialDirectory(last.isDirectory() ? last : null);
    return Optional.ofNullable(chooser.showDialog(owner)).map(this::remember);
  }

  /**
   * GTK adds no extension, so one is added here. GTK has then not checked that name, so this asks
   * before a file is overwritten.
   */
  @Override
  public Optional<Path> save(String kind, String suggestedName) {
    FileChooser chooser = chooser(kind);
    String extension = patterns(kind).get(0).substring(1);
    chooser.setInitialFileName(suggestedName.replaceAll("[\\\\/:*?\"<>|]", "_") + extension);
    return Optional.ofNullable(chooser.showSaveDialog(owner))
        .map(this::remember)
        .flatMap(
            file -> {
              if (patterns(kind).stream()
                  .anyMatch(
                      pattern ->
                          file.toString()
                              .toLowerCase(Locale.ROOT)
                              .endsWith(pattern.substring(1)))) {
                return Optional.of(file);
              }
              return Optional.of(Path.of(file + extension))
                  .filter(
                      full ->
                          !Files.exists(full)
                              || new Dialogs(owner)
                                  .ask(
                                      "replace",
                                      Texts.get("replace.detail", full.getFileName()),
                                      "replace")
                                  .isPresent());
            });
  }
}
