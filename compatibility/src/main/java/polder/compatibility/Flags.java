package polder.compatibility;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import polder.app.cli.Main;
import polder.bench.Bench;

/**
 * Describes a command line as what it accepts and what it requires, a fact on each line. A later
 * version must accept as much, and require no more.
 */
final class Flags {
  private static final String REQUIRES = ": requires ";

  /** A list of any length is recorded as having this many places. */
  private static final int PLACES = 3;

  private Flags() {}

  /** Of "polder" and "bench". */
  static List<String> describe() throws ReflectiveOperationException {
    var polder = new CommandLine(create(Main.class));
    Field commands = Main.class.getDeclaredField("COMMANDS");
    commands.setAccessible(true);
    ((List<?>) commands.get(null)).forEach(polder::addSubcommand);
    List<String> facts = new ArrayList<>(describe(polder));
    facts.addAll(describe(new CommandLine(create(Bench.class))));
    return facts;
  }

  private static Object create(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  static List<String> describe(CommandLine line) {
    Set<String> facts = new TreeSet<>();
    add(line.getCommandName(), line.getCommandSpec(), facts);
    return List.copyOf(facts);
  }

  private static void add(String name, CommandSpec command, Set<String> facts) {
    facts.add(name + ": exists");
    for (OptionSpec option : command.options()) {
      for (String flag : option.names()) {
        String subject = name + " " + flag;
        for (int values = option.arity().min();
            values <= Math.min(PLACES, option.arity().max());
            values++) {
          facts.add(subject + ": takes " + values);
        }
        if (option.isMultiValue()) {
          facts.add(subject + ": repeats");
        }
        if (!option.splitRegex().isEmpty()) {
          facts.add(subject + ": splits at " + option.splitRegex());
        }
        if (option.required() && option.group() == null) {
          facts.add(name + REQUIRES + flag);
        }
        addValues(subject, option, facts);
      }
    }
    int required = 0;
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      int first = parameter.index().min();
      int last = parameter.isMultiValue() ? Math.min(PLACES - 1, parameter.index().max()) : first;
      for (int place = first; place <= last; place++) {
        addValues(name + " parameter " + (place + 1), parameter, facts);
      }
      for (int i = 0; i < parameter.arity().min(); i++) {
        facts.add(name + REQUIRES + "parameter " + ++required);
      }
    }
    command
        .subcommands()
        .forEach((each, sub) -> add(name + " " + each, sub.getCommandSpec(), facts));
  }

  private static void addValues(String subject, ArgSpec argument, Set<String> facts) {
    Class<?> type = argument.auxiliaryTypes()[0];
    if (type.isEnum()) {
      for (Object choice : type.getEnumConstants()) {
        facts.add(subject + ": value " + ((Enum<?>) choice).name().toLowerCase(Locale.ROOT));
      }
    } else if (argument.arity().max() > 0) {
      facts.add(
          subject
              + ": value "
              + switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
                case "int", "integer", "long" -> "WHOLE";
                case "float", "double" -> "NUMBER";
                default -> "TEXT";
              });
    }
  }

  /** What would make a command fail that worked with the recorded version. */
  static List<String> breaks(List<String> recorded, List<String> now) {
    List<String> breaks = new ArrayList<>();
    recorded.stream()
        .filter(fact -> !fact.contains(REQUIRES) && !holds(fact, now))
        .forEach(fact -> breaks.add("no longer " + fact));
    now.stream()
        .filter(fact -> fact.contains(REQUIRES) && !recorded.contains(fact))
        .filter(fact -> recorded.contains(fact.replaceFirst(": .*", ": exists")))
        .forEach(fact -> breaks.add("now " + fact));
    return breaks;
  }

  /** Text includes every other value, and numbers include whole ones. */
  private static boolean holds(String fact, List<String> now) {
    return now.contains(fact)
        || now.contains(fact.replaceFirst(": value .*", ": value TEXT"))
        || now.contains(fact.replace(": value WHOLE", ": value NUMBER"));
  }
}
