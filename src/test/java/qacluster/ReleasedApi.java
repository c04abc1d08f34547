package qacluster;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.reflect.TypeUtils;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.param.Param;

/**
 * The Java API as lines of text, of which each states one thing that a program may rely on. Run
 * this class to record the lines whose names the manual shows. Tools that compare jars guard every
 * public name, also those that only the product uses.
 */
public final class ReleasedApi {
  static final Path RECORD = Path.of(".ci/released/java-api.txt");

  /** These pages name what is gone, or what is internal. */
  private static final Set<String> OTHER_PAGES = Set.of("upgrading.md", "development.md");

  /** On other pages, code within a sentence is mostly an option or a field of the summary. */
  private static final Set<String> API_PAGES =
      Set.of("README.md", "job.md", "library.md", "python.md");

  private static final Set<String> SHOWN_WHOLE =
      Set.of("QaSummary", "QaPlan", "QaSweep", "QaListener");
  private static final Pattern CODE = Pattern.compile("(?s)```(java|python)\n.*?```|`[^`\n]+`");

  /** A field, constructor or method, with the type of the value that it gives. */
  private record Member(String name, Class<?> result, String line) {}

  private final Set<String> words;

  private ReleasedApi(Set<String> words) {
    this.words = words;
  }

  public static void main(String[] arguments) throws IOException {
    Set<String> words = new HashSet<>();
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(Path.of("README.md")), docs).toList()) {
        String name = page.getFileName().toString();
        if (name.endsWith(".md") && !OTHER_PAGES.contains(name)) {
          CODE.matcher(Files.readString(page))
              .results()
              .map(MatchResult::group)
              .filter(code -> API_PAGES.contains(name) || code.matches("(?s)```.*|.*Qa.*"))
              .forEach(code -> words.addAll(List.of(code.split("\\W+"))));
        }
      }
    }
    Files.write(RECORD, shownBy(words));
  }

  /** The lines to record, if these are the words of the manual's code. */
  static SortedSet<String> shownBy(Set<String> words) {
    ReleasedApi manual = new ReleasedApi(words);
    List<Class<?>> all = publicTypes();
    List<Class<?>> shown = new ArrayList<>(all.stream().filter(manual::names).toList());
    // A program reaches a type through a method without naming it.
    for (int next = 0; next < shown.size(); next++) {
      String signatures =
          manual.shownMembers(shown.get(next)).map(Member::line).collect(Collectors.joining(" "));
      List<String> named = List.of(signatures.split("[^\\w.$]+"));
      all.stream()
          .filter(type -> named.contains(type.getName()) && !shown.contains(type))
          .forEach(shown::add);
    }
    SortedSet<String> lines = new TreeSet<>();
    for (Class<?> type : shown) {
      Set<String> own = manual.shownMembers(type).map(Member::line).collect(Collectors.toSet());
      for (Class<?> parent : supertypes(type)) {
        if (shown.contains(parent)) {
          manual.shownMembers(parent).map(Member::line).forEach(own::remove);
        }
        if (shown.contains(parent) || !isOurs(parent)) {
          own.add("< " + parent.getName());
        }
      }
      own.add(kind(type));
      own.forEach(line -> lines.add(type.getName() + " " + line));
    }
    return lines;
  }

  /** All lines that hold today, whether the manual shows them or not. */
  static Set<String> current() {
    Set<String> lines = new HashSet<>();
    for (Class<?> type : publicTypes()) {
      Stream.of(
              Stream.of(kind(type)),
              supertypes(type).stream().map(parent -> "< " + parent.getName()),
              members(type).map(Member::line),
              inherited(type).map(method -> member(method, type).line))
          .flatMap(some -> some)
          .forEach(line -> lines.add(type.getName() + " " + line));
    }
    return lines;
  }

  private static List<Class<?>> publicTypes() {
    return new ClassFileImporter()
        .importPackages("qacluster.ml", "qacluster.job").stream()
            .filter(type -> type.getName().matches("qacluster\\.(?!ml\\.internal).*\\.Qa[\\w$]+"))
            .<Class<?>>map(type -> type.reflect())
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .filter(type -> !type.isAnnotationPresent(Private.class))
            .toList();
  }

  /** An estimator's model counts as named with it. */
  private boolean names(Class<?> type) {
    String name = ClassUtils.getShortClassName(type);
    return SHOWN_WHOLE.contains(name)
        || Stream.of("", "Detector", "Encoder")
            .anyMatch(kind -> words.contains(name.replaceFirst("Model$", kind)))
        || words.contains(name);
  }

  private Stream<Member> shownMembers(Class<?> type) {
    Set<String> ofParameters = new HashSet<>();
    members(type)
        .filter(member -> Param.class.isAssignableFrom(member.result))
        .forEach(
            param -> {
              String name = StringUtils.capitalize(param.name);
              ofParameters.addAll(List.of(param.name, "get" + name, "set" + name));
            });
    boolean whole = SHOWN_WHOLE.contains(type.getSimpleName()) || type.isEnum();
    return members(type)
        .filter(
            one ->
                whole
                    || words.contains(one.name)
                    || ofParameters.contains(one.name)
                    || one.name.matches("set\\w+Col"));
  }

  /** The public members that a type has from us. */
  private static Stream<Member> members(Class<?> type) {
    Stream<Member> fields =
        Stream.of(type.getFields())
            .filter(ReleasedApi::isOffered)
            .map(
                field ->
                    new Member(
                        field.getName(),
                        field.getType(),
                        field.getName() + ": " + field.getGenericType().getTypeName()));
    Stream<Member> constructors =
        Stream.of(type.getConstructors())
            .filter(ReleasedApi::isOffered)
            .map(one -> new Member(type.getSimpleName(), type, "new" + signature(one)));
    Stream<Member> methods =
        Stream.of(type.getMethods()).filter(ReleasedApi::isOffered).map(one -> member(one, type));
    return Stream.of(fields, constructors, methods).flatMap(some -> some);
  }

  /** A method may move up to Spark's class, or to a hidden one for which javac writes a bridge. */
  private static Stream<Method> inherited(Class<?> type) {
    return ClassUtils.getAllSuperclasses(type).stream()
        .flatMap(parent -> Stream.of(parent.getMethods()))
        .filter(method -> !method.isAnnotationPresent(Private.class));
  }

  private static Member member(Method method, Class<?> owner) {
    return new Member(
        method.getName(),
        method.getReturnType(),
        "%s%s%s: %s"
            .formatted(
                Modifier.isStatic(method.getModifiers()) ? "static " : "",
                method.getName(),
                signature(method),
                resolved(method.getGenericReturnType(), owner)));
  }

  private static <M extends AnnotatedElement & java.lang.reflect.Member> boolean isOffered(
      M member) {
    return isOurs(member.getDeclaringClass())
        && !member.isSynthetic()
        && !member.isAnnotationPresent(Private.class);
  }

  private static String signature(Executable member) {
    return Stream.of(member.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", "(", ")"))
        + Stream.of(member.getExceptionTypes())
            .map(thrown -> " throws " + thrown.getName())
            .collect(Collectors.joining());
  }

  /** A setter returns the estimator itself, in whichever of its supertypes it is declared. */
  private static String resolved(Type result, Class<?> owner) {
    if (result instanceof TypeVariable<?> variable
        && variable.getGenericDeclaration() instanceof Class<?>) {
      Class<?> raw = TypeUtils.getRawType(variable, owner);
      return raw == null || raw == owner ? "this" : raw.getName();
    }
    return result == owner ? "this" : result.getTypeName();
  }

  /** A program that implements a listener breaks if it gains an abstract method. */
  private static String kind(Class<?> type) {
    return type.isInterface() && type.getSimpleName().endsWith("Listener")
        ? "requires "
            + Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::getName)
                .sorted()
                .toList()
        : type.isInterface() ? "interface" : "class";
  }

  /** Of Spark's traits, only those for saving are of use to a program. */
  private static List<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(
            ClassUtils.getAllSuperclasses(type).stream(),
            ClassUtils.getAllInterfaces(type).stream())
        .filter(
            parent ->
                isOurs(parent)
                    || parent
                        .getSimpleName()
                        .matches("Estimator|Evaluator|Model|Transformer|MLWritable|Serializable"))
        .toList();
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("qacluster.");
  }
}
