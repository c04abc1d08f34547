package qacluster.input.schema;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputSettings;
import qacluster.input.Remarks;
import qacluster.input.RoleColumns;

/**
 * Decides what each column is for: by option first, then as in an earlier fit, then by name, then
 * by what it holds.
 */
public final class ColumnRoles {
  /** What pandas calls the row index that it writes under an empty name. */
  public static final String UNNAMED_INDEX = "Unnamed: 0";

  /** The column of a format that gives some rows a weight. The others weigh 1. */
  public static final String ROW_WEIGHT = "{weight}";

  /** The one column of a file that has a list of items on each line. */
  public static final String ITEMS = "{items}";

  public static final List<String> TEXT_NAMES =
      List.of(Input.TEXT, Input.TOKENS, ITEMS, "body", "content", "document", "words");
  private static final int PROSE_LENGTH = 40;
  private static final int EMBEDDING_SIZE = 8;
  static final int PROSE_WORDS = 4;
  private static final int MANY_WORD_COLUMNS = 20;

  private final String source;
  private final TableProfile profile;
  private final InputSettings.Roles options;
  private final boolean named;
  private final FeatureColumns candidates;
  private final boolean numbersAreWords;
  private final Remarks remarks;
  private final FreeColumns free;
  private final List<ColumnProfile> chosenFeatures;
  private final List<ColumnProfile> ignored;
  private final boolean onlyFeaturesAreNumbers;
  private final @Nullable ColumnProfile chosenText;
  @Nullable ColumnProfile id;
  final @Nullable ColumnProfile label;
  final @Nullable ColumnProfile weight;

  ColumnRoles(
      String source,
      TableProfile profile,
      InputSettings.Roles options,
      Table.Conventions conventions,
      Remarks remarks) {
    this.source = source;
    this.profile = profile;
    this.options = options;
    this.remarks = remarks;
    named = conventions.named();

    numbersAreWords = conventions.words();
    free = new FreeColumns(source, profile);
    candidates = new FeatureColumns(source, profile, free, options, conventions, remarks);
    RoleColumns given = options.given();
    RoleColumns inherited = options.inherited();
    ignored = new ArrayList<>(free.takeAll("--ignore-columns", toIgnore(profile, options)));
    ColumnProfile givenId = free.take("--id-column", given.id());
    ColumnProfile givenLabel = free.take("--label-column", given.label());
    ColumnProfile givenText = free.take("--text-column", given.text());
    ColumnProfile givenWeight = free.take("--weight-column", given.weight());
    List<String> givenNumbers = candidates.takeNamedCategories(given.features());
    boolean byModel =
        given.features().isEmpty()
            && named
            && !options.modelColumns().isEmpty()
            && (free.ofType(ColumnProfile.Type.VECTOR).isEmpty()
                || options.modelColumns().stream().allMatch(name -> profile.find(name) != null));
    List<ColumnProfile> givenFeatures =
        byModel
            ? free.takeAll("The model", options.modelColumns())
            : free.takeAll("--feature-columns", givenNumbers);
    // Without a header, a file of just the features has them where the fit's file had other
    // columns.
    onlyFeaturesAreNumbers =
        !named && free.ofType(ColumnProfile.Type.NUMBER).size() == options.modelWidth();
    ColumnProfile chosenId = orInherited(givenId, inherited.id());
    ColumnProfile chosenLabel = orInherited(givenLabel, inherited.label());
    chosenText = orInherited(givenText, inherited.text());
    ColumnProfile weights = orRowWeights(orInherited(givenWeight, inherited.weight()));
    // Where they only weigh the scores, gaps in them are no reason to refuse a row.
    weight =
        givenWeight != null
                || options.described()
                || (weights != null && weights.numbers() == profile.rows())
            ? weights
            : null;
    chosenFeatures =
        givenFeatures.isEmpty()
                && inherited.features().stream().allMatch(name -> profile.find(name) != null)
            ? inherit(inherited.features())
            : givenFeatures;
    ignored.addAll(inherit(ignored.isEmpty() ? inherited.ignored() : List.of()));
    readVectors();
    id =
        chosenId != null
            ? chosenId
            : byName(
                List.of(Input.ID, UNNAMED_INDEX), Optional.empty(), "gives the ids (--id-column)");
    label =
        chosenLabel != null
            ? chosenLabel
            : byName(
                List.of(Input.LABEL),
                conventions.label(),
                "is the label: it scores the result and is not a feature (--label-column)");
  }

  /** Naming a column of the earlier fit says that it is known to be gone. */
  private static List<String> toIgnore(TableProfile profile, InputSettings.Roles options) {
    RoleColumns earlier = options.inherited();
    return options.given().ignored().stream()
        .filter(
            name ->
                profile.find(name) != null
                    || !StringUtils.equalsAnyIgnoreCase(
                        name, earlier.id(), earlier.text(), earlier.weight()))
        .toList();
  }

  /** Only once the table's layout is known, which a missing column would disguise. */
  void setGroupAside() {
    ignored.addAll(inherit(Stream.ofNullable(options.group()).toList()));
  }

  private void readVectors() {
    chosenFeatures.forEach(
        column -> {
          column.readBooleans();
          column.readVectors(0);
        });
    // A pair of coordinates does not outweigh a table of measurements.
    int leastSize = Math.min(free.numbers().size() + 1, EMBEDDING_SIZE);
    free.all().stream()
        .filter(unused -> !options.firstRules())
        .forEach(column -> column.readVectors(leastSize));
  }

  /** Whether a cell with this text is surely a column's name. */
  public static boolean isKnownName(String field) {
    return StringUtils.equalsAnyIgnoreCase(
        field, Input.ID, Input.LABEL, Input.TEXT, Input.SRC, "source");
  }

  /** The columns that have a role by now, with {@code text} as the one of words. */
  RoleColumns taken(@Nullable ColumnProfile text) {
    return new RoleColumns(
        nameOf(id),
        nameOf(label),
        nameOf(text),
        nameOf(weight),
        namesOf(chosenFeatures),
        namesOf(ignored));
  }

  /** A name that the format made up, such as the label of LIBSVM, says nothing of other files. */
  private @Nullable String nameOf(@Nullable ColumnProfile column) {
    return column == null || (!named && isKnownName(column.name)) ? null : column.name;
  }

  static List<String> namesOf(List<ColumnProfile> columns) {
    return columns.stream().map(column -> column.name).toList();
  }

  private @Nullable ColumnProfile orInherited(
      @Nullable ColumnProfile given, @Nullable String name) {
    return given != null
        ? given
        : inherit(Stream.ofNullable(name).toList()).stream()
            .filter(column -> column.type() != ColumnProfile.Type.EMPTY)
            .findFirst()
            .orElse(null);
  }

  /** Takes those of an earlier fit's columns that are here and have no other role. */
  private List<ColumnProfile> inherit(List<String> names) {
    List<ColumnProfile> found =
        names.stream()
            .map(profile::find)
            .filter(Objects::nonNull)
            .filter(free::contains)
            .filter(column -> !onlyFeaturesAreNumbers || column.type() != ColumnProfile.Type.NUMBER)
            .toList();
    found.forEach(free::remove);
    return found;
  }

  private @Nullable ColumnProfile byName(List<String> usual, Optional<String> marked, String role) {
    ColumnProfile column =
        free.first(
            Stream.concat(usual.stream().filter(name -> !isWord(name)), marked.stream()).toList());
    if (column == null) {
      return null;
    }
    free.remove(column);
    if (column.type() == ColumnProfile.Type.EMPTY) {
      return null;
    }
    if (named) {
      remarks.notice("Column " + Messages.quote(column.name) + " " + role + ".");
    }
    return column;
  }

  private boolean isWord(String name) {
    ColumnProfile column = profile.find(name);
    return numbersAreWords && column != null && column.type() == ColumnProfile.Type.NUMBER;
  }

  /** The format's own weights are never a feature, also where a column is chosen instead. */
  private @Nullable ColumnProfile orRowWeights(@Nullable ColumnProfile chosen) {
    if (chosen != null) {
      free.remove(profile.find(ROW_WEIGHT));
      return chosen;
    }
    return byName(
        List.of(),
        Optional.of(ROW_WEIGHT),
        "holds the weights in braces; a row without one weighs 1 (--ignore-columns)");
  }

  /** The source, target and perhaps weight of an edge list; empty if the table is not one. */
  List<ColumnProfile> edges() {
    List<ColumnProfile> columns =
        EdgeColumns.among(free, chosenFeatures, weight, options.edges(), source);
    if (columns.isEmpty()) {
      return columns;
    }
    columns.forEach(free::remove);
    remarks.notice(
        "Edges are read from the columns "
            + names(columns)
            + (columns.size() == 2 ? ", each with weight 1." : "."));
    candidates.note("Left out", free.all());
    return columns;
  }

  /**
   * The word and the count of a table that has a row for each word of a document; else empty. The
   * document's column then gives the ids.
   */
  List<ColumnProfile> longCounts(boolean byLook) {
    if (chosenText != null || !chosenFeatures.isEmpty() || candidates.asksForCategories()) {
      return List.of();
    }
    List<ColumnProfile> found =
        LongCounts.among(
            profile.columns().stream()
                .filter(
                    column ->
                        free.contains(column)
                            || (column == id && !column.name.equals(UNNAMED_INDEX)))
                .toList(),
            byLook);
    if (found.isEmpty()) {
      return found;
    }
    id = found.get(0);
    remarks.notice(
        "The columns "
            + names(found)
            + " are read as documents, words and counts (--text-column, --feature-columns).");
    return found.subList(1, 3);
  }

  /** Whatever is clustered, a column such as customer_id gives the ids. */
  void takeNamedId() {
    List<ColumnProfile> columns =
        free.all().stream()
            .filter(column -> Identifiers.isNamedAsOne(column) && !isWord(column.name))
            .toList();
    // Something must be left to cluster, and the first release clustered such numbers.
    if (!options.firstRules()
        && (columns.size() < free.all().size()
            || chosenText != null
            || !chosenFeatures.isEmpty())) {
      takeId(columns);
    }
  }

  private void takeId(List<ColumnProfile> identifiers) {
    if (id != null) {
      return;
    }
    id =
        identifiers.stream()
            .filter(column -> column.tellsApart(profile.rows()))
            .findFirst()
            .orElse(null);
    if (id != null) {
      free.remove(id);
      remarks.notice(
          "Column "
              + Messages.quote(id.name)
              + " looks like an identifier, so it gives the ids and is not a feature (--id-column, --feature-columns).");
    }
  }

  /** The column of text or tokens, or null if the documents are counts. */
  @Nullable ColumnProfile text() {
    if (chosenText != null || !chosenFeatures.isEmpty()) {
      return chosenText;
    }
    List<ColumnProfile> numbers = free.ofType(ColumnProfile.Type.NUMBER);
    ColumnProfile text =
        TEXT_NAMES.stream()
            .map(profile::find)
            .filter(free::contains)
            .filter(
                column ->
                    column.type() != ColumnProfile.Type.VECTOR
                        && (column.type() != ColumnProfile.Type.NUMBER || free.all().size() == 1))
            .findFirst()
            .orElse(null);
    if (text == null
        && (free.ofType(ColumnProfile.Type.VECTOR).isEmpty()
            || (!options.firstRules() && prose() != null))) {
      text =
          Stream.concat(
                  free.ofType(ColumnProfile.Type.TEXT).stream(),
                  free.ofType(ColumnProfile.Type.TOKENS).stream())
              .max(
                  Comparator.comparingDouble(
                      column ->
                          column.type() == ColumnProfile.Type.TOKENS
                              ? PROSE_LENGTH
                              : column.meanLength()))
              .orElse(null);
      boolean prose =
          text != null
              && (text.type() == ColumnProfile.Type.TOKENS
                  || text.meanLength() >= PROSE_LENGTH
                  || text.meanWords() >= PROSE_WORDS);
      if (text != null && !numbers.isEmpty() && prose == (numbers.size() >= MANY_WORD_COLUMNS)) {
        throw new UserError(
            Messages.format(
                "%s could hold text in column %s, or word counts in %s. Pass --text-column or --feature-columns.",
                source, Messages.quote(text.name), names(numbers)));
      }
      text = prose || numbers.isEmpty() ? text : null;
    }
    if (text != null && free.all().size() > 1) {
      remarks.notice(
          "Column " + Messages.quote(text.name) + " holds the documents (--text-column).");
    }
    if (text != null && options.described() && text.looksCategorical() && text.meanWords() < 2) {
      remarks.warn(
          "Column "
              + Messages.quote(text.name)
              + " holds the levels of a category, not documents, and no other column counts. For a table of categories pass --model gmm.");
    }
    return text;
  }

  /** Whether nothing but text could be clustered. */
  boolean hasOnlyText() {
    return chosenFeatures.isEmpty()
        && free.ofType(ColumnProfile.Type.VECTOR).isEmpty()
        && free.numbers().isEmpty()
        && (chosenText != null || prose() != null);
  }

  /**
   * The column whose words describe points, if there is one. It gets quoted, so it is never guessed
   * from what it holds.
   */
  @Nullable ColumnProfile description() {
    ColumnProfile text = chosenText != null ? chosenText : namedText().orElse(null);
    ColumnProfile prose = prose();
    if (text != null) {
      free.remove(text);
      remarks.notice(
          "Column "
              + Messages.quote(text.name)
              + " describes the clusters in words, and is not clustered (--text-column).");
    } else if (prose != null) {
      remarks.notice(
          "Column "
              + Messages.quote(prose.name)
              + " is not quoted in the result. To describe the clusters by it, name it with --text-column.");
    }
    return text;
  }

  private Optional<ColumnProfile> namedText() {
    return TEXT_NAMES.stream()
        .map(profile::find)
        .filter(free::contains)
        .filter(
            column ->
                column.type() == ColumnProfile.Type.TEXT
                    || column.type() == ColumnProfile.Type.TOKENS)
        .findFirst();
  }

  private @Nullable ColumnProfile prose() {
    return namedText()
        .or(
            () ->
                free.ofType(ColumnProfile.Type.TEXT).stream()
                    .filter(column -> column.meanWords() >= PROSE_WORDS)
                    .max(Comparator.comparingDouble(ColumnProfile::meanLength)))
        .orElse(null);
  }

  /** The columns to cluster as categories. Ask before any is taken as a text. */
  List<ColumnProfile> categories() {
    return candidates.categories(chosenFeatures, chosenText != null || prose() != null);
  }

  /**
   * The number columns, or the one vector column. An identifier that is left out may give the ids.
   */
  List<ColumnProfile> features(boolean counts) {
    List<ColumnProfile> features = candidates.numbers(chosenFeatures, counts);
    takeId(candidates.identifiers());
    candidates.note(
        "Left out as identifiers (--feature-columns)",
        candidates.identifiers().stream().filter(column -> column != id).toList());
    return features;
  }

  static String names(List<ColumnProfile> columns) {
    return Messages.list(namesOf(columns));
  }
}
