package polder.scenario.geo.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An element of well-known text of any version, such as {@code UNIT["metre",1]}.
 *
 * @param keyword in capitals; empty for the whole text, which may hold several elements
 * @param values its names and numbers, without quotes
 */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
  private static final int MAX_DEPTH = 32;

  /**
   * @throws IllegalArgumentException if its brackets or quotes do not pair up
   */
  static Wkt parse(String text) {
    Deque<Wkt> open = new ArrayDeque<>(List.of(empty("")));
    var word = new StringBuilder();
    boolean quoted = false;
    boolean pending = false;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '"') {
        quoted = !quoted;
        pending = true;
      } else if (quoted || ("[](),".indexOf(next) < 0 && next > ' ' && next != '\uFEFF')) {
        word.append(next);
        pending = true;
      } else if ("[](),".indexOf(next) >= 0) {
        if (next == '[' || next == '(') {
          Wkt child = empty(word.toString().toUpperCase(Locale.ROOT));
          open.element().children.add(child);
          open.push(child);
        } else if (pending) {
          open.element().values.add(word.toString());
        }
        if (next == ']' || next == ')') {
          open.pop();
        }
        if (open.isEmpty() || open.size() > MAX_DEPTH) {
          break;
        }
        word.setLength(0);
        pending = false;
      }
    }
    if (open.size() != 1 || quoted) {
      throw new IllegalArgumentException("its brackets or quotes do not pair up");
    }
    return open.element();
  }

  private static Wkt empty(String keyword) {
    return new Wkt(keyword, new ArrayList<>(), new ArrayList<>());
  }

  String name() {
    return values.isEmpty() ? "" : values.get(0);
  }

  /**
   * @throws IllegalArgumentException if there is no number in that place
   */
  double number(int place) {
    return Double.parseDouble(place < values.size() ? values.get(place) : "");
  }

  /** The children with any of these keywords. */
  Stream<Wkt> all(String... keywords) {
    return children.stream().filter(child -> List.of(keywords).contains(child.keyword));
  }

  Optional<Wkt> child(String... keywords) {
    return all(keywords).findFirst();
  }

  Wkt required(String... keywords) {
    return child(keywords)
        .orElseThrow(() -> new IllegalArgumentException("it has no " + keywords[0]));
  }

  /** The first element with any of these keywords, at any depth. */
  Optional<Wkt> find(String... keywords) {
    return List.of(keywords).contains(keyword)
        ? Optional.of(this)
        : children.stream().flatMap(child -> child.find(keywords).stream()).findFirst();
  }

  /** Its own EPSG code, or 0. */
  int epsg() {
    return all("AUTHORITY", "ID")
        .filter(id -> id.name().equalsIgnoreCase("EPSG") && id.values.size() > 1)
        .map(id -> id.values.get(1))
        .filter(code -> code.matches("\\d{4,6}"))
        .mapToInt(Integer::parseInt)
        .findFirst()
        .orElse(0);
  }

  /** The metres, radians or ones in its unit, which version 2 may give with its first axis. */
  Optional<Double> unit() {
    return child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")
        .map(unit -> unit.number(1))
        .or(() -> child("AXIS").flatMap(Wkt::unit));
  }
}
