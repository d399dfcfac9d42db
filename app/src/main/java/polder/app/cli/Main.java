package polder.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.CloudArgument;
import polder.app.ui.Desktop;
import polder.app.work.Problems;
import polder.app.work.Recovery;
import polder.app.work.internal.cache.CacheUpkeep;
import polder.cloud.Xyz;
import polder.scenario.BadFileException;
import polder.scenario.file.Json;

/** The "polder" command. */
@Command(
    name = "polder",
    mixinStandardHelpOptions = true,
    version = "Polder 0.1.0",
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    description = "A workstation for flood hazard workshops. Without a command, opens the window.")
public final class Main implements Callable<Integer> {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          InfoCommand.class,
          IndexCommand.class,
          NewCommand.class,
          ImportCommand.class,
          RenderCommand.class,
          ExportCommand.class,
          FloodCommand.class,
          CompareCommand.class,
          ReduceCommand.class,
          ServeCommand.class,
          PackCommand.class,
          UnpackCommand.class,
          CacheCommand.class,
          DoctorCommand.class);

  @Parameters(
      converter = CloudArgument.class,
      paramLabel = "PROJECT | CLOUD",
      description = "A project, or files and folders of points. Default: the demo.")
  private List<Path> paths = List.of();

  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Prints a stack trace with an error.")
  private boolean verbose;

  @Option(
      names = "--no-index",
      description = "Shows the points as clusters, without indexing them.")
  private boolean noIndex;

  Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // Picocli would load these only to offer converters that no option uses.
    System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
    // Nearly every command needs Jackson, which can load on another core while the arguments are
    // parsed.
    var unused = CompletableFuture.runAsync(() -> Json.MAPPER.valueToTree(Xyz.ZERO));
    var err = new PrintWriter(System.err, true, Charset.defaultCharset());
    int exit = run(new PrintWriter(System.out, true, UTF_8), err, arguments);
    CacheUpkeep.run(Recovery.usualFolder(), err::println);
    System.exit(exit);
  }

  /** Returns the exit code: 0, 1 for a failure, or 2 for arguments that make no sense. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    var main = new Main();
    var line = new CommandLine(main);
    // Setting up every command takes longer than many of them take to run.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    line.setOut(out).setErr(err).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    line.setParameterExceptionHandler(
        (e, given) -> {
          err.println(
              String.valueOf(e.getMessage()).replaceFirst("\\.$", "")
                  + "; see \""
                  + e.getCommandLine().getCommandSpec().qualifiedName()
                  + " --help\".");
          return 2;
        });
    line.setExecutionExceptionHandler((e, command, parsed) -> main.fail(e, err));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError e) {
      return main.fail(e, err);
    }
  }

  private int fail(Throwable failure, PrintWriter err) {
    err.println(Problems.describe(failure));
    if (verbose) {
      failure.printStackTrace(err);
    }
    return 1;
  }

  @Override
  public Integer call() throws IOException {
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw new BadFileException(
            path, "is neither a file nor a command", "check the path, or see \"polder --help\"");
      }
    }
    if (System.getProperty("os.name").equals("Linux")
        && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty()) {
      throw new BadFileException(
          Path.of("DISPLAY"),
          "is not set, so there is no screen for the window",
          "run Polder on a desktop, or use \"polder render\"");
    }
    try {
      Desktop.open(paths, !noIndex);
    } catch (UnsupportedOperationException e) {
      throw new BadFileException(
          Path.of("The window"),
          "cannot open (" + e.getMessage() + ")",
          "run \"polder doctor\" to see what is missing",
          e);
    }
    return 0;
  }
}
