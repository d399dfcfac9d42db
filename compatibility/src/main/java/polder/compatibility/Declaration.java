package polder.compatibility;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javassist.bytecode.AccessFlag;

/**
 * One line of the record of public classes: a type, field, method or constructor. Names and
 * signatures are written as in a class file.
 *
 * <pre>
 * public final polder.cloud.Box extends=java.lang.Record
 *   public centre:()Lpolder/cloud/Xyz;
 * </pre>
 *
 * @param flags those of the class file
 * @param name for a member, with its descriptor after a colon
 * @param clauses by keyword: "extends", "implements", "throws", "sealed" and "generic"
 */
record Declaration(int flags, String name, Map<String, String> clauses) {
  private static final List<Map.Entry<String, Integer>> MODIFIERS =
      List.of(
          Map.entry("public", AccessFlag.PUBLIC),
          Map.entry("protected", AccessFlag.PROTECTED),
          Map.entry("abstract", AccessFlag.ABSTRACT),
          Map.entry("static", AccessFlag.STATIC),
          Map.entry("final", AccessFlag.FINAL),
          Map.entry("varargs", AccessFlag.VARARGS),
          Map.entry("interface", AccessFlag.INTERFACE),
          Map.entry("annotation", AccessFlag.ANNOTATION),
          Map.entry("enum", AccessFlag.ENUM));

  static Declaration parse(String line) {
    int flags = 0;
    String name = "";
    Map<String, String> clauses = new TreeMap<>();
    for (String word : line.strip().split(" ", -1)) {
      int flag =
          MODIFIERS.stream()
              .filter(modifier -> modifier.getKey().equals(word))
              .mapToInt(Map.Entry::getValue)
              .sum();
      int equals = word.indexOf('=');
      if (equals > 0) {
        clauses.put(word.substring(0, equals), word.substring(equals + 1));
      } else if (flag == 0) {
        name = word;
      }
      flags |= flag;
    }
    return new Declaration(flags, name, clauses);
  }

  /** The names in a clause; none if there is no such clause. */
  String[] names(String keyword) {
    String list = clauses.get(keyword);
    return list == null ? new String[0] : list.split(",", -1);
  }

  String line() {
    List<String> words =
        MODIFIERS.stream()
            .filter(modifier -> (flags & modifier.getValue()) != 0)
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(ArrayList::new));
    words.add(name);
    clauses.entrySet().stream()
        .filter(clause -> !clause.getValue().isEmpty())
        .sorted(Map.Entry.comparingByKey())
        .forEach(clause -> words.add(clause.getKey() + "=" + clause.getValue()));
    return String.join(" ", words);
  }
}
