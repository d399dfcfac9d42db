package polder.scenario.file.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The three-way merge of a list whose items have keys and whose order matters. */
final class ListMerge {
  /** Merges the versions of one item. Null stands for one that is absent, also in the result. */
  interface Items<T> {
    @Nullable T merge(@Nullable T base, @Nullable T mine, @Nullable T theirs);
  }

  private ListMerge() {}

  /**
   * @param orderClash is run if both sides put the same items in different new orders
   */
  static <T> List<T> of(
      List<T> base,
      List<T> mine,
      List<T> theirs,
      Function<T, String> key,
      Items<T> items,
      Runnable orderClash) {
    Map<String, T> old = byKey(base, key);
    Map<String, T> own = byKey(mine, key);
    Map<String, T> other = byKey(theirs, key);
    List<String> common =
        old.keySet().stream().filter(own::containsKey).filter(other::containsKey).toList();
    List<String> ownOrder = own.keySet().stream().filter(common::contains).toList();
    List<String> otherOrder = other.keySet().stream().filter(common::contains).toList();
    boolean reordered = !ownOrder.equals(common);
    if (reordered && !otherOrder.equals(common) && !otherOrder.equals(ownOrder)) {
      orderClash.run();
    }
    List<String> order = new ArrayList<>((reordered ? own : other).keySet());
    List<String> rest = List.copyOf((reordered ? other : own).keySet());
    // What only the second list has goes before the item that follows it there.
    int place = order.size();
    for (int i = rest.size() - 1; i >= 0; i--) {
      int found = order.indexOf(rest.get(i));
      if (found < 0) {
        order.add(place, rest.get(i));
      } else {
        place = found;
      }
    }
    return order.stream()
        .map(each -> items.merge(old.get(each), own.get(each), other.get(each)))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Items that share a key, as viewpoints may, are told apart by their order. */
  private static <T> Map<String, T> byKey(List<T> items, Function<T, String> key) {
    Map<String, T> found = new LinkedHashMap<>();
    for (T item : items) {
      String name = key.apply(item);
      while (found.putIfAbsent(name, item) != null) {
        name += '\0';
      }
    }
    return found;
  }
}
