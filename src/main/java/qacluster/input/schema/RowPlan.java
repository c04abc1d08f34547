package qacluster.input.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.Input.Content;
import qacluster.input.Input.Kind;
import qacluster.input.InputFile;
import qacluster.input.InputLimits;
import qacluster.input.InputSettings;
import qacluster.input.InputShape;
import qacluster.input.Remarks;
import qacluster.input.schema.RowMaker.Column;
import qacluster.table.PackedTable;

/** How the rows of a table are made, as its profile and the options decide. */
final class RowPlan {
  private static final String PERHAPS_EDGES =
      "The rows are read as points. If they are an edge list, pass --edges.";

  /** How the content of the rows is made. */
  private record ContentPlan(
      Content content,
      List<ColumnProfile> columns,
      List<Column> made,
      int dimensions,
      List<String> featureNames) {
    ContentPlan(Content content, List<ColumnProfile> columns, List<Column> made) {
      this(content, columns, made, 0, List.of());
    }
  }

  private final Table.Conventions conventions;
  private final InputSettings settings;
  private final Kind kind;
  private final boolean couldBeCounts;
  private final @Nullable ColumnProfile description;
  private final Remarks remarks;
  private final String source;
  private final MissingValues missing;

  private final ColumnRoles roles;
  private final List<ColumnProfile> edges;
  private final List<ColumnProfile> longCounts;
  private final List<ColumnProfile> categories;

  final RowMaker maker;

  /** Of the rows that the maker makes. */
  final StructType schema;

  final InputShape shape;

  /** Whether the rows are words and their counts, which have yet to be gathered by document. */
  final boolean isLong;

  private final ContentPlan plan;

  RowPlan(
      TableProfile profile,
      Table.Conventions conventions,
      InputSettings settings,
      Kind kind,
      List<String> vocabulary,
      Remarks remarks) {

    this.conventions = conventions;
    this.settings = settings;
    this.remarks = remarks;
    source = settings.source().path();
    missing = new MissingValues(settings.missing());
    if (profile.rows() == 0) {
      throw InputFaults.noData(source);
    }
    roles = new ColumnRoles(source, profile, settings.roles(), conventions, remarks);
    longCounts =
        kind == Kind.POINTS_OR_EDGES || (settings.roles().firstRules() && kind != Kind.DOCUMENTS)
            ? List.of()
            : roles.longCounts(kind == Kind.DOCUMENTS, kind.takesWords());
    edges =
        kind.takesEdges() && longCounts.isEmpty()
            ? roles.edges(kind == Kind.POINTS_OR_EDGES)
            : List.of();
    roles.setGroupAside();
    if (edges.isEmpty() && longCounts.isEmpty()) {
      roles.takeNamedId();
    }
    this.kind = settled(kind, !vocabulary.isEmpty());
    couldBeCounts = kind == Kind.DOCUMENTS;
    categories =
        this.kind == Kind.DOCUMENTS || !edges.isEmpty() || !longCounts.isEmpty()
            ? List.of()
            : roles.categories();
    description =
        longCounts.isEmpty()
                && this.kind != Kind.DOCUMENTS
                && edges.isEmpty()
                && settings.roles().described()
            ? roles.texts.description()
            : null;
    isLong = !longCounts.isEmpty() && vocabulary.isEmpty();
    plan = isLong ? longPlan() : plan(vocabulary);
    if (!vocabulary.isEmpty() && plan.content() != Content.FEATURES) {
      throw new UserError(
          "--vocabulary names the words of numbered counts, which "
              + source
              + " does not hold. Leave it out.");
    }
    List<Column> content = contentColumns();
    List<Column> leading = leadingColumns(profile);
    maker = new RowMaker(leading, content);
    schema = RowMaker.schema(leading, content);
    boolean openEnded =
        plan.columns().stream().limit(1).anyMatch(ColumnProfile::isOpenEnded)
            && vocabulary.isEmpty();
    shape =
        new InputShape(
            isLong
                ? RowMaker.schema(leading, List.of())
                    .add(Input.FEATURES, SQLDataTypes.VectorType(), false)
                : schema,
            this.kind,
            plan.content(),
            plan.dimensions(),
            openEnded,
            plan.featureNames(),
            ColumnRoles.namesOf(categories),
            plan.content() == Content.TEXT ? plan.columns().get(0).itemCells.separator() : "");
  }

  /** Where the model takes several kinds of data, the one that the table holds. */
  private Kind settled(Kind wanted, boolean hasVocabulary) {
    if (wanted != Kind.ANY && wanted != Kind.POINTS_OR_TEXT) {
      return wanted;
    }
    if (!edges.isEmpty()) {
      return Kind.POINTS_OR_EDGES;
    }
    boolean counts = wanted == Kind.ANY && (hasVocabulary || conventions.words());
    boolean text = !roles.asksForCategories() && roles.texts.areClustered(wanted == Kind.ANY);
    return counts || text || !longCounts.isEmpty() ? Kind.DOCUMENTS : Kind.POINTS;
  }

  /** What is clustered, and then its weight, its description and its categories. */
  private List<Column> contentColumns() {
    List<Column> content = new ArrayList<>(plan.made());
    if (edges.isEmpty() && roles.weight != null) {
      content.add(Columns.weight(numberColumns(List.of(roles.weight))));
    }
    if (description != null) {
      content.add(Columns.description(description.name));
    }
    // A saved model knows whether NA is one of its levels.
    categories.forEach(
        category ->
            content.add(
                Columns.category(
                    category.name,
                    missing,
                    category.holdsAbbreviations() || !settings.roles().described())));
    return content;
  }

  /** The id, the label and the kept columns. */
  private List<Column> leadingColumns(TableProfile profile) {
    Optional<String> option = settings.roles().rowOption();
    if (option.isPresent() && !(edges.isEmpty() && longCounts.isEmpty())) {
      throw new UserError(
          option.get()
              + " needs one input row for each row of the result, but "
              + source
              + " has a row for each "
              + (edges.isEmpty() ? "word" : "edge")
              + ". Leave it out.");
    }
    List<Column> leading = new ArrayList<>(List.of(Columns.id(roles.id, conventions.typed())));
    if (roles.label != null) {
      leading.add(Columns.label(roles.label, missing));
    }
    settings.roles().kept().stream()
        .map(name -> profile.require("--keep-columns", name, source))
        // The result has the ids anyway.
        .filter(column -> column != roles.id || !column.name.equals(Input.ID))
        .distinct()
        .forEach(column -> leading.add(KeptColumns.kept(column, conventions.typed(), source)));
    String group = settings.roles().group();
    if (group != null) {
      leading.add(KeptColumns.group(profile.require("--group-by", group, source), source));
    }
    return leading;
  }

  boolean makesTheSameRowsAs(RowPlan other) {
    return shape.equals(other.shape) && maker.makesTheSameRowsAs(other.maker);
  }

  /** The input of rows that were made by this plan, and have the given shape by now. */
  Input input(PackedTable rows, InputShape made, List<InputFile> files) {
    boolean isText = plan.content() == Content.TEXT || plan.content() == Content.TOKENS;
    return new Input(
        rows,
        made,
        isLong ? List.of() : columnNames(),
        isLong ? 0 : conventions.firstWordNumber(),
        roles.id != null && edges.isEmpty() && !isLong,
        roles.taken(
            isText || longCounts.size() == 1 ? plan.columns().get(0) : description,
            numberColumns(
                plan.content() == Content.FEATURES && !isLong ? plan.columns() : List.of(),
                kind != Kind.DOCUMENTS)),
        remarks,
        files);
  }

  /** Without a header, columns keep the numbers that they have in the file. */
  private List<String> columnNames() {
    if (plan.content() != Content.FEATURES
        || plan.columns().stream().anyMatch(column -> column.type() == ColumnProfile.Type.VECTOR)) {
      return List.of();
    }
    return plan.columns().stream()
        .map(column -> (conventions.named() ? "" : "column ") + column.name)
        .toList();
  }

  private ContentPlan longPlan() {
    if (roles.weight != null) {
      throw new UserError(
          source
              + " has a row for each word of a document, so no column can weigh the documents. Leave --weight-column out.");
    }
    return new ContentPlan(
        Content.FEATURES,
        longCounts,
        LongCounts.columns(
            longCounts.get(0).name, numberColumns(longCounts.subList(1, longCounts.size()))));
  }

  private ContentPlan plan(List<String> vocabulary) {
    if (!edges.isEmpty()) {
      List<Column> made =
          List.of(
              Columns.vertex(Input.SRC, edges.get(0).name, missing),
              Columns.vertex(Input.DST, edges.get(1).name, missing),
              Columns.edgeWeight(numberColumns(edges.subList(2, edges.size()))));
      return new ContentPlan(Content.EDGES, edges, made);
    }
    ColumnProfile text = kind == Kind.DOCUMENTS ? roles.texts.documents(couldBeCounts) : null;
    if (text == null) {
      return featurePlan(roles.features(kind == Kind.DOCUMENTS), vocabulary);
    }
    return TextColumns.holdsTokens(text)
        ? new ContentPlan(Content.TOKENS, List.of(text), List.of(Columns.tokens(text.name)))
        : new ContentPlan(Content.TEXT, List.of(text), List.of(Columns.text(text.name)));
  }

  private ContentPlan featurePlan(List<ColumnProfile> columns, List<String> vocabulary) {
    if (columns.isEmpty()) {
      if (kind == Kind.POINTS_OR_EDGES && categories.size() == 2) {
        remarks.notice(PERHAPS_EDGES);
      }
      return new ContentPlan(
          Content.FEATURES,
          columns,
          List.of(new FeatureMaker(numberColumns(columns), false, 0, false).column()));
    }
    ColumnProfile first = columns.get(0);
    boolean vector = first.type() == ColumnProfile.Type.VECTOR;
    int size = vector ? first.vectorSize() : columns.size();
    List<String> names =
        vector || !conventions.named()
            ? List.of()
            : columns.stream().map(column -> column.name).toList();
    if (!vocabulary.isEmpty() && (names.isEmpty() || !settings.source().inheritsVocabulary())) {
      if (first.isOpenEnded() ? vocabulary.size() < size : vocabulary.size() != size) {
        throw InputFaults.vocabularyMismatch(source, size, vocabulary);
      }
      size = vocabulary.size();
      names = vocabulary;
    }
    if (size == 0 && first.singles() == 0) {
      throw new UserError(source + " has no features in any row. Check --format.");
    }
    InputLimits.checkSize(source, kind, size);
    boolean counts = kind == Kind.DOCUMENTS;
    NumberColumns numbers = numberColumns(columns, !counts);
    if (!counts) {
      noteDoubts(columns, numbers);
    }

    return new ContentPlan(
        Content.FEATURES,
        columns,
        List.of(new FeatureMaker(numbers, vector, size, counts).column()),
        size,
        names);
  }

  private NumberColumns numberColumns(List<ColumnProfile> columns) {
    return numberColumns(columns, false);
  }

  private NumberColumns numberColumns(List<ColumnProfile> columns, boolean features) {
    return NumberColumns.of(columns, settings, conventions.semicolons(), missing, features);
  }

  private void noteDoubts(List<ColumnProfile> columns, NumberColumns numbers) {
    if (settings.dialect().decimal() == null
        && IntStream.range(0, columns.size()).anyMatch(i -> numbers.decimalCommas()[i])) {
      remarks.notice("Commas in numbers are read as decimal marks (--decimal).");
    }
    Map<String, List<String>> marked = new TreeMap<>();
    numbers
        .sentinelsByName()
        .forEach(
            (name, values) ->
                values.forEach(
                    value ->
                        marked
                            .computeIfAbsent(Cells.text(value), unused -> new ArrayList<>())
                            .add(name)));
    marked.forEach(
        (marker, where) ->
            remarks.notice(
                Messages.format(
                    "%s is read as a missing value in %s (--missing-values none).",
                    marker, Messages.list(where))));
    if (!numbers.unitsByName().isEmpty()) {
      remarks.notice(
          "Read without their units: " + Messages.list(numbers.unitsByName().keySet()) + ".");
    }
    boolean couldBeEdges =
        columns.size() > 1
            && columns.size() <= 3
            && columns.get(0).fitsLong(false)
            && columns.get(1).fitsLong(false);
    if (kind == Kind.POINTS_OR_EDGES && couldBeEdges) {
      remarks.notice(PERHAPS_EDGES);
    }
  }
}
