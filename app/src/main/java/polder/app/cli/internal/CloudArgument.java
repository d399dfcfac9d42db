package polder.app.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import polder.app.work.Clouds;
import polder.cloud.las.WebFile;

/** A cloud on the command line: a path, or the web address of a file. */
public final class CloudArgument implements ITypeConverter<Path> {
  @Override
  public Path convert(String text) throws IOException {
    return WebFile.isAddress(text) ? Clouds.shortcutTo(text) : Path.of(text);
  }
}
