package qacluster.input.schema;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputSettings;
import qacluster.input.Remarks;

/** Chooses the text that is clustered, or that describes points. */
final class TextColumns {
  static final int PROSE_WORDS = 4;
  private static final int PROSE_LENGTH = 40;
  private static final int MANY_WORD_COLUMNS = 20;

  /**
   * A number tells about as much as so many words: of a text that is named as one, or of another.
   */
  private static final int NAMED_WORDS_PER_NUMBER = 2;

  private static final int WORDS_PER_NUMBER = 5;

  /** Beside a text, these say when it was written. */
  private static final Pattern TIME = Pattern.compile("(?i)(.*[-_. ])?(year|month|week|day)");

  private final String source;
  private final TableProfile profile;
  private final FreeColumns free;
  private final @Nullable ColumnProfile chosen;
  private final List<ColumnProfile> chosenFeatures;
  private final InputSettings.Roles options;
  private final Remarks remarks;

  TextColumns(
      String source,
      TableProfile profile,
      FreeColumns free,
      @Nullable ColumnProfile chosen,
      List<ColumnProfile> chosenFeatures,
      InputSettings.Roles options,
      Remarks remarks) {
    this.source = source;
    this.profile = profile;
    this.free = free;
    this.chosen = chosen;
    this.chosenFeatures = chosenFeatures;
    this.options = options;
    this.remarks = remarks;
  }

  /** The name of an object, or of a list of them, stands for its longest text. */
  static @Nullable String within(TableProfile profile, @Nullable String name) {
    return profile.columns().stream()
        .filter(
            column ->
                name != null
                    && (column == profile.find(name)
                        || StringUtils.startsWithIgnoreCase(column.name, name + ".")))
        .max(Comparator.comparingDouble(ColumnProfile::meanLength))
        .map(column -> column.name)
        .orElse(name);
  }

  /** Whether a column's lists are of words or items, and not of the parts of one text. */
  static boolean holdsTokens(ColumnProfile column) {
    return column.type() == ColumnProfile.Type.TOKENS
        && (column.name.equals(ColumnRoles.ITEMS) || column.wordsPerItem() < PROSE_WORDS);
  }

  /** The column of text or tokens, or null if the documents are counts. */
  @Nullable ColumnProfile documents(boolean couldBeCounts) {
    if (chosen != null || !chosenFeatures.isEmpty()) {
      return chosen;
    }
    ColumnProfile text =
        ColumnRoles.TEXT_NAMES.stream()
            .map(profile::find)
            .filter(free::contains)
            .filter(
                column ->
                    column.type() != ColumnProfile.Type.VECTOR
                        && (column.type() != ColumnProfile.Type.NUMBER || free.all().size() == 1))
            .findFirst()
            .orElse(null);
    if (text == null && (free.vectors().isEmpty() || (!options.firstRules() && hasProse()))) {
      text = couldBeCounts ? unlessCounts(longest()) : prose().orElseGet(this::longest);
    }
    if (text != null && free.all().size() > 1) {
      tellChoice(text);
    }
    if (text != null
        && options.described()
        && text.looksCategorical()
        && text.meanWords() < 2
        && text.itemCells.separator().isEmpty()) {
      throw new UserError(
          Messages.format(
              "%s has no documents: the column %s holds the levels of a category. For a table of categories leave --model out, or name the column with --text-column.",
              source, Messages.quote(text.name)));
    }
    return text;
  }

  private Stream<ColumnProfile> candidates() {
    return free.all().stream()
        .filter(
            column ->
                column.type() == ColumnProfile.Type.TOKENS
                    || (column.type() == ColumnProfile.Type.TEXT && !column.holdsDates()));
  }

  private @Nullable ColumnProfile longest() {
    return candidates()
        .max(
            Comparator.comparingDouble(
                column -> holdsTokens(column) ? PROSE_LENGTH : column.meanLength()))
        .orElse(null);
  }

  private @Nullable ColumnProfile unlessCounts(@Nullable ColumnProfile text) {
    List<ColumnProfile> numbers = free.ofType(ColumnProfile.Type.NUMBER);
    if (text == null || numbers.isEmpty()) {
      return text;
    }
    boolean prose =
        text.type() == ColumnProfile.Type.TOKENS
            || text.meanLength() >= PROSE_LENGTH
            || text.meanWords() >= PROSE_WORDS;
    if (prose == (numbers.size() >= MANY_WORD_COLUMNS)) {
      throw new UserError(
          Messages.format(
              "%s could hold text in column %s, or word counts in %s. Pass --text-column or --feature-columns.",
              source, Messages.quote(text.name), ColumnRoles.names(numbers)));
    }
    return prose ? text : null;
  }

  private void tellChoice(ColumnProfile text) {
    List<ColumnProfile> others =
        candidates()
            .filter(column -> column != text && (isProse(column) || holdsItems(column)))
            .toList();
    remarks.notice(
        "Column "
            + Messages.quote(text.name)
            + " holds the documents (--text-column)."
            + (others.isEmpty() ? "" : " Passed over: " + ColumnRoles.names(others) + "."));
  }

  private static boolean holdsItems(ColumnProfile column) {
    return holdsTokens(column) || !column.itemCells.separator().isEmpty();
  }

  /**
   * Whether a text is to be clustered, and not the table around it. Beside numbers it is only if
   * {@code anyModel} may be chosen, and it outweighs them.
   */
  boolean areClustered(boolean anyModel) {
    if (!chosenFeatures.isEmpty() || !free.vectors().isEmpty()) {
      return false;
    }
    long numbers =
        free.numbers().stream()
            .filter(column -> !Identifiers.isOne(column, true))
            .filter(column -> !TIME.matcher(column.name).matches())
            .count();
    if (chosen != null) {
      return anyModel || numbers == 0;
    }
    ColumnProfile text = prose().orElse(null);
    long categories = free.all().stream().filter(ColumnProfile::looksCategorical).count();
    if (text == null) {
      return free.numbers().isEmpty()
          && (candidates().anyMatch(TextColumns::holdsItems)
              || (categories == 0 && candidates().count() == 1));
    }
    boolean filled = 2 * (text.singles() + text.compounds()) >= profile.rows();
    int perNumber = namedText().isPresent() ? NAMED_WORDS_PER_NUMBER : WORDS_PER_NUMBER;
    return (numbers == 0 && (categories == 0 || (filled && !anyModel)))
        || (anyModel && filled && text.meanWords() >= perNumber * numbers + categories);
  }

  /**
   * The column whose words describe points, if there is one. It gets quoted, so it is never guessed
   * from what it holds.
   */
  @Nullable ColumnProfile description() {
    ColumnProfile text = chosen != null ? chosen : namedText().orElse(null);
    if (text != null) {
      free.remove(text);
      remarks.notice(
          "Column "
              + Messages.quote(text.name)
              + " describes the clusters in words, and is not clustered (--text-column).");
    } else {
      prose()
          .ifPresent(
              prose ->
                  remarks.notice(
                      "Column "
                          + Messages.quote(prose.name)
                          + " is not quoted in the result. To describe the clusters by it, name it with --text-column."));
    }
    return text;
  }

  private Optional<ColumnProfile> namedText() {
    return ColumnRoles.TEXT_NAMES.stream()
        .map(profile::find)
        .filter(column -> candidates().anyMatch(other -> other == column))
        .findFirst();
  }

  boolean hasProse() {
    return chosen != null || prose().isPresent();
  }

  private static boolean isProse(ColumnProfile column) {
    return !holdsTokens(column) && column.meanWords() >= PROSE_WORDS;
  }

  /** Long answers that recur are a survey's, if other columns have some too. */
  private Optional<ColumnProfile> prose() {
    boolean survey =
        candidates().filter(column -> column.looksCategorical() && column.meanWords() >= 2).count()
            > 1;
    return namedText()
        .or(
            () ->
                candidates()
                    .filter(column -> isProse(column) && !(survey && column.looksCategorical()))
                    .max(Comparator.comparingDouble(ColumnProfile::meanLength)));
  }
}
