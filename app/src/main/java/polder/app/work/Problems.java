package polder.app.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import polder.cloud.CloudException;
import polder.flood.FloodException;
import polder.gl.GlException;
import polder.scenario.BadFileException;
import polder.workshop.WorkshopServer;

/** Turns a failure into the one sentence that a user sees. */
public final class Problems {
  private Problems() {}

  public static String describe(Throwable failure) {
    if ((failure instanceof UncheckedIOException
            || failure instanceof CompletionException
            || failure instanceof ExecutionException)
        && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    String message =
        Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    if (failure instanceof CloudException
        || failure instanceof BadFileException
        || failure instanceof GlException
        || failure instanceof FloodException
        || failure instanceof WorkshopServer.CannotListenException) {
      return message;
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist; check the path.";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile()
          + " cannot be opened, as permission is denied; check its rights, or choose another place.";
    }
    if (failure instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is a file where a folder is needed; choose another place.";
    }
    if (failure instanceof IOException) {
      return "Reading or writing failed (" + message + "); check the disk and its free space.";
    }
    if (failure instanceof OutOfMemoryError) {
      return "Polder ran out of memory; give it more, as with POLDER_OPTS=-Xmx8g.";
    }
    return "Polder met a fault of its own ("
        + failure
        + "); run it with --verbose, and report what that prints.";
  }
}
