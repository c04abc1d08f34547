package qacluster.input.schema;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputSettings;
import qacluster.input.Remarks;

/** Chooses the numbers and the categories that are clustered, among the columns without a role. */
final class FeatureColumns {
  private final String source;
  private final TableProfile profile;
  private final FreeColumns free;
  private final InputSettings.Roles options;
  private final Table.Conventions conventions;
  private final Remarks remarks;
  private List<ColumnProfile> categories = List.of();
  private List<ColumnProfile> identifiers = List.of();

  FeatureColumns(
      String source,
      TableProfile profile,
      FreeColumns free,
      InputSettings.Roles options,
      Table.Conventions conventions,
      Remarks remarks) {
    this.source = source;
    this.profile = profile;
    this.free = free;
    this.options = options;
    this.conventions = conventions;
    this.remarks = remarks;
  }

  private boolean wants(String word) {
    return options.described()
        && options.categories().size() == 1
        && options.categories().get(0).equalsIgnoreCase(word);
  }

  /** Takes the categories that have been named, and returns the other names of {@code features}. */
  List<String> takeNamedCategories(List<String> features) {
    if (!wants("all") && !wants("none")) {
      categories =
          free.takeAll(options.described() ? "--categories" : "The model", options.categories());
    }
    return features.stream()
        .filter(name -> profile.find(name) == null || !categories.contains(profile.find(name)))
        .toList();
  }

  /** Whether the user has asked for any. */
  boolean asksForCategories() {
    return !options.categories().isEmpty() && !wants("none");
  }

  /**
   * Takes all categories, unless some were named or there is a vector.
   *
   * @param chosen the features that an option has named, if any
   */
  List<ColumnProfile> categories(List<ColumnProfile> chosen) {
    List<ColumnProfile> pool = chosen.isEmpty() ? free.all() : chosen;
    boolean byDefault =
        options.described()
            && options.categories().isEmpty()
            && pool.stream().noneMatch(ColumnProfile::holdsPoints);
    if (wants("all") || byDefault) {
      categories =
          pool.stream()
              .filter(column -> couldBeCategory(column, !chosen.isEmpty()))
              .filter(column -> !byDefault || isUsualCategory(column, !chosen.isEmpty()))
              .toList();
      categories.forEach(free::remove);
    }
    return categories;
  }

  /** Neither the key of a folder, nor truth values in many spellings, nor a name for each row. */
  private boolean isUsualCategory(ColumnProfile column, boolean chosen) {
    boolean number = column.type() == ColumnProfile.Type.NUMBER;
    if ((isMarked(column) && conventions.typed() && (number || !chosen))
        || column.spellsTruthUnevenly()) {
      return false;
    }
    return chosen || ((number || column.repeats()) && !Identifiers.isNamedAsOne(column));
  }

  private boolean isMarked(ColumnProfile column) {
    return conventions.categories().contains(column.name);
  }

  /** The encoder leaves out those whose values hardly recur. */
  private boolean couldBeCategory(ColumnProfile column, boolean chosen) {
    if (column.type() == ColumnProfile.Type.NUMBER) {
      return column.looksBoolean() || isMarked(column);
    }
    return column.type() == ColumnProfile.Type.TEXT
        && (chosen
            || (!column.holdsDates()
                && !ColumnRoles.TEXT_NAMES.contains(column.name.toLowerCase(Locale.ROOT))
                && (column.looksCategorical() || column.meanWords() < TextColumns.PROSE_WORDS)));
  }

  /** The number columns, or the one vector column. There may be none beside categories. */
  List<ColumnProfile> numbers(List<ColumnProfile> chosen, boolean counts) {
    boolean onlyCategories =
        !categories.isEmpty()
            && (options.described()
                ? !options.given().features().isEmpty()
                : options.modelWidth() == 0);
    List<ColumnProfile> features =
        chosen.isEmpty() && !onlyCategories
            ? found(counts)
            : chosen.stream().filter(column -> !categories.contains(column)).toList();
    if (features.size() > 1
        && features.stream().anyMatch(column -> column.type() == ColumnProfile.Type.VECTOR)) {
      throw new UserError(
          source
              + ": of the columns "
              + ColumnRoles.names(features)
              + ", name number columns or one vector column with --feature-columns.");
    }
    return features;
  }

  /** Those that {@link #numbers} has left out as such. */
  List<ColumnProfile> identifiers() {
    return identifiers;
  }

  private List<ColumnProfile> found(boolean counts) {
    List<ColumnProfile> vectors = free.vectors();
    ColumnProfile usual = free.first(List.of(Input.FEATURES));
    List<ColumnProfile> features =
        usual != null && vectors.contains(usual) ? List.of(usual) : vectors;
    if (features.isEmpty()) {
      features = options.firstRules() ? free.numbers() : measurements(counts);
    }
    features.forEach(free::remove);
    List<ColumnProfile> rest =
        free.all().stream().filter(column -> column.type() != ColumnProfile.Type.EMPTY).toList();
    if (features.isEmpty() && categories.isEmpty()) {
      throw new UserError(
          Messages.format(
              "%s has nothing to cluster in its columns %s: there are no numbers, categories or texts that this model takes. %s",
              source,
              ColumnRoles.names(profile.columns()),
              wants("none")
                  ? "Leave out --categories none."
                  : "If the columns are wrong, pass --format or --separator."));
    }
    if (conventions.named() && !features.isEmpty()) {
      remarks.notice(
          "Features: " + ColumnRoles.names(features) + " (--feature-columns, --ignore-columns).");
    }
    note("Left out as empty", free.ofType(ColumnProfile.Type.EMPTY));
    note(vectors.isEmpty() ? "Left out as text or dates" : "Left out", rest);
    return features;
  }

  /**
   * The number columns without identifiers and categories. In word counts, any word may name a
   * column.
   */
  private List<ColumnProfile> measurements(boolean counts) {
    free.all().forEach(ColumnProfile::readBooleans);
    leaveOut("Left out as folder keys or categories (--feature-columns)", this::isMarked);
    leaveOut("Left out as codes", column -> !counts && column.holdsCodes());
    List<ColumnProfile> found =
        free.numbers().stream().filter(column -> Identifiers.isOne(column, !counts)).toList();
    if (found.size() < free.numbers().size() || !categories.isEmpty()) {
      identifiers = found;
      identifiers.forEach(free::remove);
    }
    List<ColumnProfile> numbers = free.numbers();
    note("Read as 1 and 0", numbers.stream().filter(ColumnProfile::holdsBooleans).toList());
    return numbers;
  }

  private void leaveOut(String why, Predicate<ColumnProfile> test) {
    List<ColumnProfile> columns = free.numbers().stream().filter(test).toList();
    columns.forEach(free::remove);
    note(why, columns);
  }

  void note(String why, List<ColumnProfile> columns) {
    if (!columns.isEmpty()) {
      remarks.notice(why + ": " + ColumnRoles.names(columns) + ".");
    }
  }
}
