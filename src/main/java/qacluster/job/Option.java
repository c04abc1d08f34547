package qacluster.job;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Validate;
import org.apache.spark.annotation.Private;
import qacluster.UserError;

/**
 * One of the job's documented options.
 *
 * @param name without the dashes
 * @param label what the help calls its value
 * @hidden
 */
@Private
public record Option(String name, Scope scope, Type type, String label, String help) {
  /**
   * Which job has an option, and what it is about.
   *
   * @hidden
   */
  public enum Scope {
    BOTH,
    FIT,
    PREDICT,
    /** How the input is read. */
    READING,
    /** predict knows these only to say why it refuses them. */
    PREPARING,
    /** A parameter of some estimators. */
    ESTIMATOR
  }

  /**
   * The kind of value. A list may be given as one text with commas.
   *
   * @hidden
   */
  public enum Type {
    FLAG("true or false"),
    TEXT("a text"),
    /** It may stand alone on a command line, for yes. */
    YES_OR_NO("yes or no"),
    INTEGER("a whole number"),
    LONG("a whole number"),
    NUMBER("a number"),
    TEXTS("texts"),
    NUMBERS("numbers"),
    KS("whole numbers, or auto"),
    PAIRS("KEY=VALUE");

    private final String wanted;

    Type(String wanted) {
      this.wanted = wanted;
    }

    public boolean isList() {
      return compareTo(TEXTS) >= 0;
    }
  }

  /** Those that fit or predict takes. */
  public static List<Option> of(String command) {
    Set<Scope> others =
        command.equals(QaJob.FIT) ? Set.of(Scope.PREDICT) : Set.of(Scope.FIT, Scope.ESTIMATOR);
    return OptionList.ALL.values().stream()
        .filter(option -> !others.contains(option.scope))
        .toList();
  }

  boolean isOnlyOfFit() {
    return scope == Scope.FIT || scope == Scope.ESTIMATOR || scope == Scope.PREPARING;
  }

  /** The value in this option's type, from a command line's text or from a program's object. */
  Object parse(Object value) {
    try {
      return switch (type) {
        case FLAG -> BooleanUtils.toBoolean(text(value).toLowerCase(Locale.ROOT), "true", "false");
        case TEXT, YES_OR_NO -> text(value);
        case INTEGER -> new BigDecimal(text(value)).intValueExact();
        case LONG -> new BigDecimal(text(value)).longValueExact();
        case NUMBER -> Double.valueOf(text(value));
        case TEXTS -> texts(value);
        case NUMBERS -> texts(value).stream().mapToDouble(Double::parseDouble).toArray();
        case KS -> texts(value).stream().mapToInt(Option::k).toArray();
        case PAIRS -> pairs(value);
      };
    } catch (IllegalArgumentException | ArithmeticException e) {
      // The value of a pair may be a password.
      throw new UserError(
          "--%s%s is not valid. Give %s."
              .formatted(name, type == Type.PAIRS ? "" : " " + text(value), type.wanted));
    }
  }

  private static int k(String text) {
    return text.equalsIgnoreCase("auto")
        ? EstimatorOptions.AUTO_K
        : new BigDecimal(text).intValueExact();
  }

  private static Map<String, String> pairs(Object value) {
    Map<String, String> pairs = new TreeMap<>();
    if (value instanceof Map<?, ?> given) {
      given.forEach((key, own) -> pairs.put(key.toString(), String.valueOf(own)));
      return pairs;
    }
    for (String pair : elements(value).orElse(List.of(value.toString()))) {
      Validate.isTrue(pair.contains("="));
      pairs.put(StringUtils.substringBefore(pair, "="), StringUtils.substringAfter(pair, "="));
    }
    return pairs;
  }

  /** A value as a command line has it. */
  static String text(Object value) {
    return elements(value).map(all -> String.join(",", all)).orElseGet(value::toString);
  }

  private static List<String> texts(Object value) {
    return elements(value).orElseGet(() -> List.of(value.toString().split(",")));
  }

  private static Optional<List<String>> elements(Object value) {
    if (value instanceof Collection<?> all) {
      return Optional.of(all.stream().map(String::valueOf).toList());
    }
    return value.getClass().isArray()
        ? elements(
            IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList())
        : Optional.empty();
  }
}
