package polder.scenario.operation.internal;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import polder.scenario.Operation;

/**
 * An operation taken apart into its record's components, by name. Immutable. They are checked only
 * when they are put together again, so that several can change at once.
 */
public final class Values {
  private final Class<? extends Operation> record;
  private final Map<String, @Nullable Object> byName;

  private Values(Class<? extends Operation> record, Map<String, @Nullable Object> byName) {
    this.record = record;
    this.byName = byName;
  }

  public static Values of(Operation operation) {
    Map<String, @Nullable Object> byName = new LinkedHashMap<>();
    try {
      for (RecordComponent component : operation.getClass().getRecordComponents()) {
        byName.put(component.getName(), component.getAccessor().invoke(operation));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("An operation must be a public record.", e);
    }
    return new Values(operation.getClass(), byName);
  }

  Set<String> names() {
    return byName.keySet();
  }

  public @Nullable Object get(String name) {
    return byName.get(known(name));
  }

  public double number(String name) {
    return (Double) Objects.requireNonNull(get(name));
  }

  public boolean flag(String name) {
    return (Boolean) Objects.requireNonNull(get(name));
  }

  public int colour(String name) {
    return (Integer) Objects.requireNonNull(get(name));
  }

  public Values with(String name, @Nullable Object value) {
    Map<String, @Nullable Object> changed = new LinkedHashMap<>(byName);
    changed.put(known(name), value);
    return new Values(record, changed);
  }

  private String known(String name) {
    if (!byName.containsKey(name)) {
      throw new IllegalStateException(record.getSimpleName() + " has no component " + name + ".");
    }
    return name;
  }

  /**
   * Puts them together.
   *
   * @throws IllegalArgumentException if the operation refuses a value
   */
  public Operation operation() {
    Class<?>[] types =
        Arrays.stream(record.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      return record.getConstructor(types).newInstance(byName.values().toArray());
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw refusal;
      }
      throw new IllegalStateException(e);
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw new IllegalStateException(
          "The settings of " + record.getSimpleName() + " do not fit its components.", e);
    }
  }
}
