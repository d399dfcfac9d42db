package polder.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiMethod;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;

/**
 * Has japicmp compare two descriptions by {@link PublicClasses}, each rebuilt as a jar of classes
 * without code.
 */
final class ClassComparison {
  private ClassComparison() {}

  /** What would stop code that uses the recorded classes from linking or from compiling. */
  static List<String> breaks(List<String> recorded, ClassLoader current) throws IOException {
    Set<String> names = new HashSet<>();
    typesIn(recorded).forEach(type -> names.add(type.name()));
    List<String> now;
    // A released class may have gained a supertype that is new itself.
    do {
      now = new PublicClasses(current).describe(names);
    } while (names.addAll(typesIn(now).flatMap(ClassComparison::ownSupertypesOf).toList()));

    var options = new JarArchiveComparatorOptions();
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    List<String> libraries = Release.classPath();
    options.setOldClassPath(libraries);
    options.setNewClassPath(libraries);
    Set<String> breaks = new TreeSet<>();
    for (JApiClass type : new JarArchiveComparator(options).compare(jarOf(recorded), jarOf(now))) {
      if (type.getOldClass().isPresent()) {
        Set<String> own = new TreeSet<>();
        report(type, own);
        // Whatever japicmp objects to counts, also in a part that is not named above.
        if (own.isEmpty() && !(type.isBinaryCompatible() && type.isSourceCompatible())) {
          own.add(type.getFullyQualifiedName() + ": INCOMPATIBLE");
        }
        // No program can have implemented a sealed interface, so none lacks the new method.
        if (typesIn(recorded)
            .anyMatch(old -> old.name().equals(type.getFullyQualifiedName()) && isSealed(old))) {
          own.removeIf(change -> change.endsWith(": METHOD_ADDED_TO_INTERFACE"));
        }
        breaks.addAll(own);
      }
    }
    // japicmp does not look at sealing.
    List<String> open =
        typesIn(recorded).filter(type -> !isSealed(type)).map(Declaration::name).toList();
    typesIn(now)
        .filter(type -> isSealed(type) && open.contains(type.name()))
        .forEach(type -> breaks.add(type.name() + ": CLASS_NOW_SEALED"));
    return List.copyOf(breaks);
  }

  private static Stream<Declaration> typesIn(List<String> lines) {
    return lines.stream().filter(line -> !line.startsWith(" ")).map(Declaration::parse);
  }

  private static Stream<String> ownSupertypesOf(Declaration type) {
    return Stream.concat(Stream.of(type.names("extends")), Stream.of(type.names("implements")))
        .filter(name -> name.startsWith("polder."));
  }

  /** An enum is sealed once a constant has a body, and could never be extended. */
  private static boolean isSealed(Declaration type) {
    return type.clauses().containsKey("sealed")
        && !"java.lang.Enum".equals(type.clauses().get("extends"));
  }

  private static void report(JApiClass type, Set<String> breaks) {
    String name = type.getFullyQualifiedName();
    report(name, type, breaks);
    if (type.getNewClass().isPresent()) {
      report(name, type.getSuperclass(), breaks);
      type.getInterfaces().forEach(each -> report(name, each, breaks));
      type.getFields().forEach(each -> report(name + "." + each.getName(), each, breaks));
      for (JApiMethod method : type.getMethods()) {
        report(name + "." + method.getName(), method.getReturnType(), breaks);
        reportCall(name + "." + method.getName(), method, breaks);
      }
      type.getConstructors().forEach(each -> reportCall(name + ".<init>", each, breaks));
    }
  }

  private static void reportCall(String name, JApiBehavior call, Set<String> breaks) {
    report(name, call, breaks);
    call.getParameters().forEach(parameter -> report(name, parameter, breaks));
  }

  private static void report(String name, JApiCompatibility element, Set<String> breaks) {
    element.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }

  private static JApiCmpArchive jarOf(List<String> lines) throws IOException {
    List<ClassFile> types = new ArrayList<>();
    for (String line : lines) {
      if (line.startsWith(" ")) {
        addMember(types.get(types.size() - 1), Declaration.parse(line));
      } else {
        types.add(typeOf(Declaration.parse(line)));
      }
    }
    var bytes = new ByteArrayOutputStream();
    try (var jar = new JarOutputStream(bytes)) {
      for (ClassFile type : types) {
        jar.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
        type.write(new DataOutputStream(jar));
      }
    }
    return new JApiCmpArchive(bytes.toByteArray(), "0", "polder.jar");
  }

  private static ClassFile typeOf(Declaration declared) {
    var type = new ClassFile(false, declared.name(), declared.clauses().get("extends"));
    type.setAccessFlags(declared.flags());
    type.setInterfaces(declared.names("implements"));
    for (String generic : declared.names("generic")) {
      type.addAttribute(new SignatureAttribute(type.getConstPool(), generic));
    }
    return type;
  }

  private static void addMember(ClassFile type, Declaration declared) {
    ConstPool pool = type.getConstPool();
    String[] parts = declared.name().split(":", 2);
    List<SignatureAttribute> generic =
        Stream.of(declared.names("generic"))
            .map(signature -> new SignatureAttribute(pool, signature))
            .toList();
    if (parts[1].startsWith("(")) {
      var method = new MethodInfo(pool, parts[0], parts[1]);
      method.setAccessFlags(declared.flags());
      generic.forEach(method::addAttribute);
      if (declared.clauses().containsKey("throws")) {
        var thrown = new ExceptionsAttribute(pool);
        thrown.setExceptions(declared.names("throws"));
        method.setExceptionsAttribute(thrown);
      }
      type.addMethod2(method);
    } else {
      var field = new FieldInfo(pool, parts[0], parts[1]);
      field.setAccessFlags(declared.flags());
      generic.forEach(field::addAttribute);
      type.addField2(field);
    }
  }
}
