package polder.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

class FlagsTest {
  enum Two {
    PLAIN,
    RELIEF
  }

  enum One {
    PLAIN
  }

  @Command(name = "p")
  static class Before {
    @Parameters List<String> files;

    @Option(names = {"-o", "--output"})
    String output;

    @Option(names = "--look")
    Two look;

    @Option(names = "--level")
    double level;

    @Option(names = "--json")
    boolean json;

    @Command
    void old() {}
  }

  @Command(name = "p")
  static class Narrower {
    @Parameters String file;

    @Option(names = "--output", required = true)
    String output;

    @Option(names = "--look")
    One look;

    @Option(names = "--level")
    int level;

    @Option(names = "--json")
    String json;
  }

  @Command(name = "p")
  static class Wider extends Before {
    @Option(names = "--rain")
    String rain;

    @Command
    void sweep(@Option(names = "--along", required = true) String along) {}
  }

  private static List<String> breaks(Object after) {
    return Flags.breaks(
        Flags.describe(new CommandLine(new Before())), Flags.describe(new CommandLine(after)));
  }

  @Test
  void findsEachWayToRefuseAnOldCommandLine() {
    assertThat(breaks(new Narrower()))
        .contains(
            "no longer p old: exists",
            "no longer p -o: takes 1",
            "no longer p --json: takes 0",
            "no longer p --look: value relief",
            "no longer p --level: value NUMBER",
            "no longer p parameter 2: value TEXT",
            "now p: requires --output",
            "now p: requires parameter 1");
  }

  @Test
  void allowsNewFlagsAndCommands() {
    assertThat(breaks(new Wider())).isEmpty();
  }
}
