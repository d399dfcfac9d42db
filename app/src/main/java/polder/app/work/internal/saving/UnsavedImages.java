package polder.app.work.internal.saving;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import polder.cloud.index.IndexCache;
import polder.scenario.Project;
import polder.scenario.file.AtomicFile;
import polder.scenario.file.FileNames;

/**
 * The images that were imported into projects with no file yet. They wait beside the recovery
 * copies, each named after its content. Polder 0.1.0 kept them in the cache.
 */
public final class UnsavedImages {
  private static final String FOLDER = "images";
  private static final String NAME = "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\.\\w+";

  private UnsavedImages() {}

  public static Path folder() {
    return StateFolder.path().toAbsolutePath().normalize().resolve(FOLDER);
  }

  /** Where the images of a project with a file are kept. */
  public static Path folderBeside(Path projectFile) {
    return projectFile
        .toAbsolutePath()
        .normalize()
        .resolveSibling(FileNames.stem(projectFile) + "_images");
  }

  /** Copies those that lie in the cache, and leaves them there for any older Polder that runs. */
  public static void rescueFromCache() throws IOException {
    Path cached = IndexCache.folder().resolve(FOLDER);
    if (Files.isDirectory(cached)) {
      try (DirectoryStream<Path> images = Files.newDirectoryStream(cached)) {
        for (Path image : images) {
          rescued(image);
        }
      }
    }
  }

  /** A recovered project, pointing at the safe copies of images that it had in a cache. */
  public static Project rescued(Project project) throws IOException {
    return ProjectImages.moved(project, UnsavedImages::rescued);
  }

  private static Path rescued(Path image) throws IOException {
    String name = image.getFileName().toString();
    if (!name.matches(NAME) || !image.endsWith(Path.of(FOLDER, name))) {
      return image;
    }
    Path safe = folder().resolve(name);
    if (!Files.exists(safe) && Files.isRegularFile(image)) {
      AtomicFile.write(safe, temporary -> Files.copy(image, temporary));
    }
    return Files.exists(safe) ? safe : image;
  }

  /** The project with copies beside its file of the images that wait here or in the cache. */
  public static Project copiedBeside(Project project, Path file) throws IOException {
    Path cache = IndexCache.folder().toAbsolutePath().normalize();
    return ProjectImages.moved(
        project,
        image -> {
          Path from = image.toAbsolutePath().normalize();
          if (!(from.startsWith(folder()) || from.startsWith(cache.resolve(FOLDER)))) {
            return image;
          }
          Path copy = folderBeside(file).resolve(from.getFileName());
          if (Files.exists(from) && (!Files.exists(copy) || Files.mismatch(from, copy) >= 0)) {
            AtomicFile.write(copy, temporary -> Files.copy(from, temporary));
          }
          return Files.exists(copy) ? copy : image;
        });
  }
}
