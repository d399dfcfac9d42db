package polder.compatibility;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;
import org.jspecify.annotations.Nullable;

/**
 * Describes compiled classes as code outside Polder sees them, without loading them.
 *
 * <p>Packages named "internal" are left out. What a public class inherits from a hidden one counts
 * as its own, so that hidden classes are free to move.
 */
final class PublicClasses {
  private static final int VISIBLE = AccessFlag.PUBLIC | AccessFlag.PROTECTED;

  private final ClassLoader source;

  PublicClasses(ClassLoader source) {
    this.source = source;
  }

  /** A {@link Declaration} for each of the classes that exists and is public, and its members. */
  List<String> describe(Collection<String> names) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String name : new TreeSet<>(names)) {
      if (isPublic(name)) {
        ClassFile type = read(name).orElseThrow();
        SortedMap<String, String> members = new TreeMap<>();
        Set<String> interfaces = new TreeSet<>();
        String parent = collect(type, members, interfaces, true);
        lines.add(
            new Declaration(
                    flagsOf(type),
                    name,
                    Map.of(
                        "extends",
                        parent.equals("java.lang.Object") ? "" : parent,
                        "implements",
                        String.join(",", interfaces),
                        "sealed",
                        type.getAttribute("PermittedSubclasses") == null ? "" : "yes",
                        "generic",
                        generic(type.getAttribute(SignatureAttribute.tag))))
                .line());
        members.values().forEach(member -> lines.add("  " + member));
      }
    }
    return lines;
  }

  private Optional<ClassFile> read(String name) throws IOException {
    try (InputStream input = source.getResourceAsStream(name.replace('.', '/') + ".class")) {
      return input == null
          ? Optional.empty()
          : Optional.of(new ClassFile(new DataInputStream(new BufferedInputStream(input))));
    }
  }

  private static int flagsOf(ClassFile type) {
    return type.getInnerAccessFlags() == -1 ? type.getAccessFlags() : type.getInnerAccessFlags();
  }

  private boolean isPublic(String name) throws IOException {
    int nested = name.lastIndexOf('$');
    return !name.contains(".internal.")
        && read(name).filter(type -> (flagsOf(type) & VISIBLE) != 0).isPresent()
        && (nested < 0 || isPublic(name.substring(0, nested)));
  }

  private boolean isHidden(String name) throws IOException {
    return name.startsWith("polder.") && !isPublic(name);
  }

  /** Returns the nearest superclass that is not hidden. */
  private String collect(
      ClassFile type, Map<String, String> members, Set<String> interfaces, boolean own)
      throws IOException {
    for (FieldInfo field : type.getFields()) {
      add(
          members,
          field.getAccessFlags() & ~AccessFlag.TRANSIENT,
          field.getName() + ":" + field.getDescriptor(),
          Map.of("generic", generic(field.getAttribute(SignatureAttribute.tag))));
    }
    for (MethodInfo method : type.getMethods()) {
      boolean inherited =
          !method.isConstructor()
              && !(type.isInterface() && (method.getAccessFlags() & AccessFlag.STATIC) != 0);
      if (own || inherited) {
        ExceptionsAttribute thrown = method.getExceptionsAttribute();
        add(
            members,
            method.getAccessFlags(),
            method.getName() + ":" + method.getDescriptor(),
            Map.of(
                "throws",
                thrown == null ? "" : String.join(",", thrown.getExceptions()),
                "generic",
                generic(method.getAttribute(SignatureAttribute.tag))));
      }
    }
    String parent = type.getSuperclass();
    if (isHidden(parent)) {
      parent = collect(read(parent).orElseThrow(), members, interfaces, false);
    }
    for (String name : type.getInterfaces()) {
      if (isHidden(name)) {
        collect(read(name).orElseThrow(), members, interfaces, false);
      } else {
        interfaces.add(name);
      }
    }
    return parent;
  }

  private static void add(
      Map<String, String> members, int flags, String name, Map<String, String> clauses) {
    if ((flags & VISIBLE) != 0 && (flags & AccessFlag.SYNTHETIC) == 0) {
      members.putIfAbsent(name, new Declaration(flags, name, clauses).line());
    }
  }

  private static String generic(@Nullable AttributeInfo attribute) {
    return attribute instanceof SignatureAttribute signature ? signature.getSignature() : "";
  }
}
