package qacluster.input.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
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

  /** In the answers of a batch service, {@code id} is the service's own. */
  private static final String CALLERS_ID = "custom_id";

  private static final int EMBEDDING_SIZE = 8;
  private static final int MOST_WORDS_IN_AN_ITEM = 7;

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

  final TextColumns texts;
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
    ColumnProfile givenText = free.take("--text-column", TextColumns.within(profile, given.text()));
    ColumnProfile givenWeight = free.take("--weight-column", given.weight());
    List<String> givenNumbers = candidates.takeNamedCategories(given.features());
    boolean byModel =
        given.features().isEmpty()
            && named
            && !options.modelColumns().isEmpty()
            && (free.vectors().isEmpty()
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
    texts = new TextColumns(source, profile, free, chosenText, chosenFeatures, options, remarks);
    id =
        chosenId != null
            ? chosenId
            : byName(
                List.of(CALLERS_ID, Input.ID, UNNAMED_INDEX),
                Optional.empty(),
                "gives the ids (--id-column)");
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
  RoleColumns taken(@Nullable ColumnProfile text, NumberColumns numbers) {
    return new RoleColumns(
        nameOf(id),
        nameOf(label),
        nameOf(text),
        nameOf(weight),
        namesOf(chosenFeatures),
        namesOf(ignored),
        numbers.unitsByName(),
        numbers.sentinelsByName());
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

  /**
   * The source, target and perhaps weight of an edge list; empty if the table is not one. Unless
   * the model {@code cuts}, a table with text or many other columns is none.
   */
  List<ColumnProfile> edges(boolean cuts) {
    List<ColumnProfile> columns =
        EdgeColumns.among(free, chosenFeatures, weight, options.edges(), source);
    boolean other = texts.hasProse() || free.all().size() > columns.size() + 2;
    if (columns.isEmpty() || (other && !cuts && !options.edges())) {
      return List.of();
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
   * The word and the count of a table that has a row for each word of a document; else empty. Items
   * have no count. The document's column then gives the ids.
   */
  List<ColumnProfile> longCounts(boolean byLook, boolean takesWords) {
    if (takesWords && chosenText != null && id != null && holdsBaskets(chosenText, id)) {
      remarks.notice(
          "The rows of each %s form one document, whose items are in %s."
              .formatted(Messages.quote(id.name), Messages.quote(chosenText.name)));
      return List.of(chosenText);
    }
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

  /** After a fit on baskets, the ids need not repeat. */
  private boolean holdsBaskets(ColumnProfile items, ColumnProfile ids) {
    boolean asBefore = options.modelWidth() > 0 && items.name.equals(options.inherited().text());
    return asBefore
        || (ids.repeats()
            && items.compounds() == 0
            && items.repeats()
            && items.meanWords() < MOST_WORDS_IN_AN_ITEM);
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

  boolean asksForCategories() {
    return candidates.asksForCategories();
  }

  /** The columns to cluster as categories. Ask before any is taken as a text. */
  List<ColumnProfile> categories() {
    return candidates.categories(chosenFeatures);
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
