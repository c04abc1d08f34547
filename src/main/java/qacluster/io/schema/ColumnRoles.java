package qacluster.io.schema;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.io.InputSettings;

/** Decides what each column is for: by option first, then by name, then by what it holds. */
public final class ColumnRoles {
  /** What pandas calls the row index that it writes under an empty name. */
  public static final String UNNAMED_INDEX = "Unnamed: 0";

  private static final List<String> TEXT_NAMES =
      List.of(Input.TEXT, Input.TOKENS, "body", "content", "document", "words");
  private static final List<String> SOURCE_NAMES =
      List.of(Input.SRC, "source", "from", "fromnodeid");
  private static final List<String> TARGET_NAMES = List.of(Input.DST, "target", "to", "tonodeid");
  private static final List<String> DATE_NAMES = List.of("date", "datetime", "timestamp");
  private static final int PROSE_LENGTH = 40;
  private static final int PROSE_WORDS = 4;
  private static final int MANY_WORD_COLUMNS = 20;

  private final String source;
  private final TableProfile profile;
  private final InputSettings.Roles options;
  private final boolean named;
  private final List<String> notices;
  private final Set<ColumnProfile> free;
  private final List<ColumnProfile> chosenFeatures;
  private final @Nullable ColumnProfile chosenText;
  final @Nullable ColumnProfile id;
  final @Nullable ColumnProfile label;
  final @Nullable ColumnProfile weight;

  ColumnRoles(
      String source,
      TableProfile profile,
      InputSettings.Roles options,
      boolean named,
      List<String> notices) {
    this.source = source;
    this.profile = profile;
    this.options = options;
    this.named = named;
    this.notices = notices;
    free = new LinkedHashSet<>(profile.columns());
    options.ignored().forEach(name -> take("--ignore-columns", name));
    ColumnProfile chosenId = options.id() == null ? null : take("--id-column", options.id());
    ColumnProfile chosenLabel =
        options.label() == null ? null : take("--label-column", options.label());
    chosenText = options.text() == null ? null : take("--text-column", options.text());
    weight = options.weight() == null ? null : take("--weight-column", options.weight());
    boolean byModel =
        options.features().isEmpty() && named && ofType(ColumnProfile.Type.VECTOR).isEmpty();
    chosenFeatures =
        byModel
            ? options.modelColumns().stream().map(name -> take("The model", name)).toList()
            : options.features().stream().map(name -> take("--feature-columns", name)).toList();
    id =
        chosenId != null
            ? chosenId
            : byName(List.of(Input.ID, UNNAMED_INDEX), "gives the ids (--id-column)");
    label =
        chosenLabel != null
            ? chosenLabel
            : byName(
                List.of(Input.LABEL),
                "is the label: it scores the result and is not a feature (--label-column)");
  }

  /** Whether a cell with this text is surely a column's name. */
  public static boolean isKnownName(String field) {
    return StringUtils.equalsAnyIgnoreCase(
        field, Input.ID, Input.LABEL, Input.TEXT, Input.SRC, "source");
  }

  private ColumnProfile take(String asker, String name) {
    ColumnProfile column = profile.find(name);
    if (column == null) {
      throw new UserError(
          Messages.format(
              "%s names the column %s, which %s lacks. Its columns are %s.",
              asker, Messages.quote(name), source, names(profile.columns())));
    }
    if (!free.remove(column)) {
      throw new UserError(
          asker
              + " names the column "
              + Messages.quote(name)
              + ", which is named already. A column has one role.");
    }
    return column;
  }

  private @Nullable ColumnProfile byName(List<String> names, String role) {
    ColumnProfile column = firstFree(names);
    if (column == null) {
      return null;
    }
    free.remove(column);
    if (column.type() == ColumnProfile.Type.EMPTY) {
      return null;
    }
    if (named) {
      notices.add("Column " + Messages.quote(column.name) + " " + role + ".");
    }
    return column;
  }

  private @Nullable ColumnProfile firstFree(List<String> names) {
    return names.stream().map(profile::find).filter(free::contains).findFirst().orElse(null);
  }

  /** The source, target and perhaps weight of an edge list; empty if the table is not one. */
  List<ColumnProfile> edges() {
    ColumnProfile from = firstFree(SOURCE_NAMES);
    ColumnProfile to = firstFree(TARGET_NAMES);
    List<ColumnProfile> columns;
    if (from != null && to != null && chosenFeatures.isEmpty()) {
      columns =
          Stream.of(from, to, weight != null ? weight : firstFree(List.of(Input.WEIGHT)))
              .filter(Objects::nonNull)
              .toList();
    } else if (options.edges()) {
      columns =
          Stream.concat(
                  (chosenFeatures.isEmpty() ? free : chosenFeatures).stream(),
                  Stream.ofNullable(weight))
              .toList();
      if (columns.size() != 2 && columns.size() != 3) {
        throw new UserError(
            source
                + " has the columns "
                + names(columns)
                + ". For --edges, name the source, the target and perhaps the weight with --feature-columns.");
      }
    } else {
      return List.of();
    }
    columns.forEach(free::remove);
    notices.add(
        "Edges are read from the columns "
            + names(columns)
            + (columns.size() == 2 ? ", each with weight 1." : "."));
    noteLeftOut("Left out", List.copyOf(free));
    return columns;
  }

  /** The column of text or tokens, or null if the documents are counts. */
  @Nullable ColumnProfile text() {
    if (chosenText != null || !chosenFeatures.isEmpty()) {
      return chosenText;
    }
    List<ColumnProfile> numbers = ofType(ColumnProfile.Type.NUMBER);
    ColumnProfile text =
        TEXT_NAMES.stream()
            .map(profile::find)
            .filter(free::contains)
            .filter(
                column ->
                    column.type() != ColumnProfile.Type.VECTOR
                        && (column.type() != ColumnProfile.Type.NUMBER || free.size() == 1))
            .findFirst()
            .orElse(null);
    if (text == null && ofType(ColumnProfile.Type.VECTOR).isEmpty()) {
      text =
          Stream.concat(
                  ofType(ColumnProfile.Type.TEXT).stream(),
                  ofType(ColumnProfile.Type.TOKENS).stream())
              .max(
                  Comparator.comparingDouble(
                      column ->
                          column.type() == ColumnProfile.Type.TOKENS
                              ? PROSE_LENGTH
                              : column.meanLength()))
              .orElse(null);
      boolean prose =
          text != null
              && (text.type() == ColumnProfile.Type.TOKENS || text.meanLength() >= PROSE_LENGTH);
      if (text != null && !numbers.isEmpty() && prose == (numbers.size() >= MANY_WORD_COLUMNS)) {
        throw new UserError(
            Messages.format(
                "%s could hold text in column %s, or word counts in %s. Pass --text-column or --feature-columns.",
                source, Messages.quote(text.name), names(numbers)));
      }
      text = prose || numbers.isEmpty() ? text : null;
    }
    if (text != null && free.size() > 1) {
      notices.add("Column " + Messages.quote(text.name) + " holds the documents (--text-column).");
    }
    return text;
  }

  /** Whether nothing but text could be clustered. */
  boolean hasOnlyText() {
    return chosenFeatures.isEmpty()
        && ofType(ColumnProfile.Type.VECTOR).isEmpty()
        && numberColumns().isEmpty()
        && (chosenText != null || prose() != null);
  }

  /** The column whose words describe points, if there is one. */
  @Nullable ColumnProfile description() {
    ColumnProfile text = chosenText != null ? chosenText : prose();
    if (text != null) {
      free.remove(text);
      notices.add(
          "Column "
              + Messages.quote(text.name)
              + " describes the clusters in words, and is not clustered (--text-column).");
    }
    return text;
  }

  private @Nullable ColumnProfile prose() {
    return TEXT_NAMES.stream()
        .map(profile::find)
        .filter(free::contains)
        .filter(
            column ->
                column.type() == ColumnProfile.Type.TEXT
                    || column.type() == ColumnProfile.Type.TOKENS)
        .findFirst()
        .or(
            () ->
                ofType(ColumnProfile.Type.TEXT).stream()
                    .filter(column -> column.meanWords() >= PROSE_WORDS)
                    .max(Comparator.comparingDouble(ColumnProfile::meanLength)))
        .orElse(null);
  }

  private List<ColumnProfile> numberColumns() {
    return ofType(ColumnProfile.Type.NUMBER).stream()
        .filter(column -> !DATE_NAMES.contains(column.name.toLowerCase(Locale.ROOT)))
        .toList();
  }

  /** The number columns, or the one vector column. */
  List<ColumnProfile> features() {
    List<ColumnProfile> features = chosenFeatures.isEmpty() ? foundFeatures() : chosenFeatures;
    if (features.size() > 1
        && features.stream().anyMatch(column -> column.type() == ColumnProfile.Type.VECTOR)) {
      throw new UserError(
          source
              + ": of the columns "
              + names(features)
              + ", name number columns or one vector column with --feature-columns.");
    }
    return features;
  }

  private List<ColumnProfile> foundFeatures() {
    List<ColumnProfile> vectors = ofType(ColumnProfile.Type.VECTOR);
    ColumnProfile usual = firstFree(List.of(Input.FEATURES));
    List<ColumnProfile> features =
        usual != null && vectors.contains(usual) ? List.of(usual) : vectors;
    if (features.isEmpty()) {
      features = numberColumns();
    }
    if (features.isEmpty()) {
      throw new UserError(
          Messages.format(
              "%s has nothing to cluster in its columns %s: points need numbers, and --model lda or dmm"
                  + " needs text or counts. If the columns are wrong, pass --format or --separator.",
              source, names(profile.columns())));
    }
    features.forEach(free::remove);
    if (named) {
      notices.add("Features: " + names(features) + " (--feature-columns, --ignore-columns).");
    }
    noteLeftOut("Left out as empty", ofType(ColumnProfile.Type.EMPTY));
    noteLeftOut(
        vectors.isEmpty() ? "Left out as text or dates" : "Left out",
        free.stream().filter(column -> column.type() != ColumnProfile.Type.EMPTY).toList());
    return features;
  }

  private void noteLeftOut(String why, List<ColumnProfile> columns) {
    if (!columns.isEmpty()) {
      notices.add(why + ": " + names(columns) + ".");
    }
  }

  private List<ColumnProfile> ofType(ColumnProfile.Type type) {
    return free.stream().filter(column -> column.type() == type).toList();
  }

  static String names(List<ColumnProfile> columns) {
    return Messages.list(columns.stream().map(column -> column.name).toList());
  }
}
