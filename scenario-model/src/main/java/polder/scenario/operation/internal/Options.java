package polder.scenario.operation.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The flags of a command line that set an operation's values, and which of them were asked for. */
public final class Options {
  private final Map<String, Double> given;
  private final Set<String> asked = new TreeSet<>();

  /**
   * @param given by name, such as "--width"; a flag without a value has any number
   */
  public Options(Map<String, Double> given) {
    this.given = new TreeMap<>(given);
  }

  /** Null if it was not given. */
  @Nullable Double take(String name) {
    asked.add(name);
    return given.get(name);
  }

  /** The values of those that were given. */
  List<Double> takeAll(List<String> names) {
    asked.addAll(names);
    return names.stream().filter(given::containsKey).map(given::get).toList();
  }

  /** With a number field set from a flag, if that was given. */
  Values fill(Values values, String field, String name) {
    Double value = take(name);
    return value == null ? values : values.with(field, value);
  }

  /** The flags that the settings have looked for. */
  public Set<String> asked() {
    return new TreeSet<>(asked);
  }

  /** The flags that were given, and that no setting has looked for. */
  public Set<String> unused() {
    Set<String> unused = new TreeSet<>(given.keySet());
    unused.removeAll(asked);
    return unused;
  }
}
