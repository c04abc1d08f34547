package qacluster.input.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.InputLimits;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;
import qacluster.input.schema.ColumnRoles;
import qacluster.input.schema.NumberParser;
import qacluster.input.schema.Table;

/** Weka's ARFF, dense or sparse. */
public final class ArffRecords implements Records {
  private static final Pattern BINARY =
      Pattern.compile(
          "(?i)\\{\\s*(0\\s*,\\s*1|1\\s*,\\s*0|(true|false|yes|no)\\s*,\\s*(true|false|yes|no))\\s*}");

  /** What Weka calls the class of a folder of texts, since any plain name could be a word. */
  private static final String CLASS_OF_TEXTS = "@@class@@";

  /** A row may end with a brace, its weight and a brace. */
  private static final int WEIGHT_VALUES = 3;

  private final Lines lines;
  private final List<Attribute> attributes;
  private final String[] names;
  private final String[] weightedNames;

  private record Header(String relation, List<Attribute> attributes) {}

  /** {@code absent} is what a sparse row means by leaving it out. */
  private record Attribute(String name, String type, String absent) {
    boolean isNominal() {
      return type.startsWith("{");
    }
  }

  public ArffRecords(Lines lines) {
    this.lines = lines;
    attributes = lines.head(ArffRecords::header).attributes();
    names = attributes.stream().map(Attribute::name).toArray(String[]::new);
    weightedNames = ArrayUtils.add(names, ColumnRoles.ROW_WEIGHT);
  }

  /**
   * The label is the attribute called class, or else a last one that is nominal. Other nominal ones
   * are features only if they are binary. Where Weka has counted words, the class comes before
   * them.
   */
  public static Table.Conventions conventions(Lines lines) {
    Header header = header(lines);
    List<Attribute> all = header.attributes();
    Optional<Attribute> classOfTexts = named(all, CLASS_OF_TEXTS);
    boolean words = classOfTexts.isPresent() || header.relation().contains("StringToWordVector");
    return new Table.Conventions(
        true,
        false,
        false,
        0,
        classOfTexts
            .or(() -> named(all, "class").filter(one -> !words || one.isNominal()))
            .or(() -> Optional.of(all.get(all.size() - 1)).filter(Attribute::isNominal))
            .or(() -> Optional.of(all.get(0)).filter(one -> words && one.isNominal()))
            .map(Attribute::name),
        all.stream()
            .filter(
                one ->
                    (one.isNominal() && !BINARY.matcher(one.type()).matches())
                        || StringUtils.startsWithIgnoreCase(one.type(), "date"))
            .map(Attribute::name)
            .collect(Collectors.toSet()),
        words);
  }

  private static Optional<Attribute> named(List<Attribute> all, String name) {
    return all.stream().filter(one -> one.name().equalsIgnoreCase(name)).findFirst();
  }

  private static Header header(Lines lines) {
    String relation = "";
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    for (String line = nextLine(lines); line != null; line = nextLine(lines)) {
      if (StringUtils.startsWithIgnoreCase(line, "@data") && !attributes.isEmpty()) {
        return new Header(relation, List.copyOf(attributes.values()));
      }
      if (StringUtils.startsWithIgnoreCase(line, "@relation")) {
        relation = line;
      } else {
        List<String> words = values(line, lines);
        if (words.size() < 3
            || !words.get(0).equalsIgnoreCase("@attribute")
            || words.get(2).equalsIgnoreCase("relational")
            || attributes.containsKey(words.get(1))
            || attributes.size() == InputLimits.COLUMNS) {
          throw lines.fault(
              Messages.format(
                  "%s is not one more attribute with a name of its own and a plain type, of at most %,d. Correct it",
                  Messages.quote(line), InputLimits.COLUMNS));
        }
        boolean nominal = words.get(2).equals("{");
        attributes.put(
            words.get(1),
            new Attribute(
                words.get(1),
                nominal
                    ? "{" + String.join(",", words.subList(3, Math.max(3, words.size() - 1))) + "}"
                    : words.get(2),
                nominal && words.size() > 3
                    ? words.get(3)
                    : words.get(2).equalsIgnoreCase("string") ? "" : "0"));
      }
    }
    throw new RowFault(
        0, "an ARFF file has attributes and then @data. Correct it, or name another --format");
  }

  private static @Nullable String nextLine(Lines lines) {
    String line = lines.nextFilled();
    while (line != null && line.startsWith("%")) {
      line = lines.nextFilled();
    }
    return line;
  }

  /** Blanks and commas separate, either quote encloses, and % begins a comment. */
  private static List<String> values(String line, Lines lines) {
    List<String> values = new ArrayList<>();
    for (int at = 0; at < line.length() && line.charAt(at) != '%'; ) {
      char first = line.charAt(at++);
      int from = at;
      if (first == '\'' || first == '"') {
        while (at < line.length() && line.charAt(at) != first) {
          at += line.charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= line.length()) {
          throw lines.fault("a quote is never closed. Correct it");
        }
        values.add(unescaped(line.substring(from, at++)));
      } else if (first == '{' || first == '}') {
        values.add(String.valueOf(first));
      } else if (first > ' ' && first != ',') {
        while (at < line.length() && line.charAt(at) > ' ' && ",{}".indexOf(line.charAt(at)) < 0) {
          at++;
        }
        values.add(line.substring(from - 1, at));
      }
    }
    return values;
  }

  private static String unescaped(String text) {
    return StringUtils.replaceEach(
        text,
        new String[] {"\\\\", "\\n", "\\r", "\\t", "\\'", "\\\"", "\\%"},
        new String[] {"\\", "\n", "\r", "\t", "'", "\"", "%"});
  }

  @Override
  public @Nullable Cells next() {
    String line = nextLine(lines);
    if (line == null) {
      return null;
    }
    List<String> values = values(line, lines);
    int end = values.size() - WEIGHT_VALUES;
    boolean weighted = end > 0 && values.get(end).equals("{") && values.get(end + 2).equals("}");
    List<String> own = weighted ? values.subList(0, end) : values;
    Object[] row = line.startsWith("{") ? sparse(own) : dense(own);
    if (!weighted) {
      return new Cells(names, row, lines.number());
    }
    String weight = values.get(end + 1);
    if (!NumberParser.shape(weight).isNumber()) {
      throw lines.fault("the weight " + Messages.quote(weight) + " is not a number. Correct it");
    }
    return new Cells(
        weightedNames, ArrayUtils.add(row, NumberParser.parse(weight, false)), lines.number());
  }

  private Object[] dense(List<String> values) {
    if (values.size() != names.length) {
      throw lines.fault(
          Messages.format(
              "the row has %s, but there are %s. Correct it",
              Messages.count(values.size(), "value"), Messages.count(names.length, "attribute")));
    }
    return values.toArray();
  }

  private Object[] sparse(List<String> values) {
    Object[] row = attributes.stream().map(Attribute::absent).toArray();
    for (int at = 1; at != values.size() - 1 || !values.get(at).equals("}"); at += 2) {
      int index = at + 2 < values.size() ? NumberUtils.toInt(values.get(at), -1) : -1;
      if (index < 0 || index >= row.length) {
        throw lines.fault(
            "a sparse row has pairs of an attribute's number, from 0, and its value, within braces. Correct it");
      }
      row[index] = values.get(at + 1);
    }
    return row;
  }
}
