package polder.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.Console;
import polder.app.work.Pack;

@Command(
    name = "unpack",
    description = "Unpacks a packed project, and prints the path of its project file.")
final class UnpackCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Parameters(paramLabel = "PACK")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "A new folder. Default: one beside the pack.")
  private @Nullable Path folder;

  @Override
  public Integer call() throws IOException {
    console.print(Pack.unpack(file, folder, console.progress("Unpacking")).toString());
    return 0;
  }
}
