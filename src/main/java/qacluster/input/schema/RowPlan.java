package qacluster.input.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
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
import qacluster.table.PackedTable;

/** How the rows of a table are made, as its profile and the options decide. */
final class RowPlan {
  private static final String PERHAPS_EDGES =
      "The rows are read as points. If they are an edge list, pass --edges.";

  /** How the content of the rows is made. */
  private record ContentPlan(
      Content content,
      List<ColumnProfile> columns,
      RowMaker.ContentMaker maker,
      int dimensions,
      List<String> featureNames) {}

  private final Table.Conventions conventions;
  private final InputSettings settings;
  private final Kind kind;
  private final @Nullable ColumnProfile description;
  private final Remarks remarks;
  private final String source;
  private final MissingValues missing;

  private final ColumnRoles roles;
  private final List<ColumnProfile> edges;
  private final List<ColumnProfile> longCounts;
  private final List<ColumnProfile> categories;

  final RowMaker maker;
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
            : roles.longCounts(kind == Kind.DOCUMENTS);
    edges = kind == Kind.POINTS_OR_EDGES ? roles.edges() : List.of();
    roles.setGroupAside();
    if (edges.isEmpty() && longCounts.isEmpty()) {
      roles.takeNamedId();
    }
    categories =
        kind == Kind.DOCUMENTS || !edges.isEmpty() || !longCounts.isEmpty()
            ? List.of()
            : roles.categories();
    this.kind =
        kind != Kind.POINTS_OR_TEXT
            ? kind
            : categories.isEmpty() && roles.hasOnlyText() ? Kind.DOCUMENTS : Kind.POINTS;

    description =
        longCounts.isEmpty()
                && this.kind != Kind.DOCUMENTS
                && edges.isEmpty()
                && settings.roles().described()
            ? roles.description()
            : null;
    isLong = !longCounts.isEmpty() && vocabulary.isEmpty();
    plan = isLong ? longPlan() : plan(vocabulary);
    if (!vocabulary.isEmpty() && plan.content() != Content.FEATURES) {
      throw new UserError(
          "--vocabulary names the words of numbered counts, which "
              + source
              + " does not hold. Leave it out.");
    }
    List<ColumnProfile> weights =
        edges.isEmpty() ? Stream.ofNullable(roles.weight).toList() : List.of();
    maker = maker(profile, weights);

    StructType schema = withContent(maker.leadingColumns(), plan.content());
    schema = weights.isEmpty() ? schema : schema.add(Input.WEIGHT, DataTypes.DoubleType, false);
    schema = description == null ? schema : schema.add(Input.TEXT, DataTypes.StringType, false);
    for (ColumnProfile category : categories) {
      schema = schema.add(Input.CATEGORY + category.name, DataTypes.StringType, false);
    }
    boolean openEnded =
        plan.columns().stream().limit(1).anyMatch(ColumnProfile::isOpenEnded)
            && vocabulary.isEmpty();
    shape =
        new InputShape(
            schema,
            this.kind,
            plan.content(),
            plan.dimensions(),
            openEnded,
            plan.featureNames(),
            ColumnRoles.namesOf(categories));
  }

  private RowMaker maker(TableProfile profile, List<ColumnProfile> weights) {
    RowMaker.ContentMaker described =
        weights.isEmpty() && description == null
            ? plan.maker()
            : new SideColumns(plan.maker(), numberColumns(weights), description != null);
    return new RowMaker(
        roles,
        conventions.typed(),
        Stream.of(
                plan.columns().stream(),
                weights.stream(),
                Stream.ofNullable(description),
                categories.stream())
            .flatMap(columns -> columns)
            .toList(),
        categories.isEmpty()
            ? described
            : new CategoryMaker(described, ColumnRoles.namesOf(categories), missing),
        keptColumns(profile),
        missing);
  }

  private KeptColumns keptColumns(TableProfile profile) {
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
    return KeptColumns.of(settings.roles().kept(), profile, roles.id, conventions.typed(), source)
        .with(settings.roles().group(), profile, source);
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
        roles.taken(isText ? plan.columns().get(0) : description),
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
        new LongCounts(longCounts.get(0).name, numberColumns(longCounts.subList(1, 2))),
        0,
        List.of());
  }

  private ContentPlan plan(List<String> vocabulary) {
    if (!edges.isEmpty()) {
      EdgeMaker edgeMaker =
          new EdgeMaker(
              edges.get(0).name, edges.get(1).name, numberColumns(edges.subList(2, edges.size())));
      return new ContentPlan(Content.EDGES, edges, edgeMaker, 0, List.of());
    }
    ColumnProfile text = kind == Kind.DOCUMENTS ? roles.text() : null;
    if (text == null) {
      return featurePlan(roles.features(kind == Kind.DOCUMENTS), vocabulary);
    }
    boolean tokens = text.type() == ColumnProfile.Type.TOKENS;
    return new ContentPlan(
        tokens ? Content.TOKENS : Content.TEXT,
        List.of(text),
        new DocumentMaker(text.name, tokens),
        0,
        List.of());
  }

  private ContentPlan featurePlan(List<ColumnProfile> columns, List<String> vocabulary) {
    if (columns.isEmpty()) {
      if (kind == Kind.POINTS_OR_EDGES && categories.size() == 2) {
        remarks.notice(PERHAPS_EDGES);
      }
      return new ContentPlan(
          Content.FEATURES,
          columns,
          new FeatureMaker(numberColumns(columns), false, 0, false),
          0,
          List.of());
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
    NumberColumns numbers = numberColumns(columns);
    boolean counts = kind == Kind.DOCUMENTS;
    if (!counts) {
      noteDoubts(columns, numbers);
    }

    return new ContentPlan(
        Content.FEATURES, columns, new FeatureMaker(numbers, vector, size, counts), size, names);
  }

  private NumberColumns numberColumns(List<ColumnProfile> columns) {
    boolean[] commas =
        DecimalMarks.commas(
            source, columns, settings.dialect().decimal(), conventions.semicolons());
    return new NumberColumns(
        columns.stream().map(column -> column.name).toArray(String[]::new),
        commas,
        columns.stream()
            .filter(ColumnProfile::holdsBooleans)
            .map(column -> column.name)
            .collect(Collectors.toSet()),
        missing);
  }

  private void noteDoubts(List<ColumnProfile> columns, NumberColumns numbers) {
    if (settings.dialect().decimal() == null
        && IntStream.range(0, columns.size()).anyMatch(i -> numbers.decimalCommas()[i])) {
      remarks.notice("Commas in numbers are read as decimal marks (--decimal).");
    }
    Map<String, List<ColumnProfile>> suspects = new TreeMap<>();
    for (ColumnProfile column : columns) {
      column
          .suspectedMarker()
          .filter(marker -> !missing.isMissingNumber(Double.parseDouble(marker)))
          .ifPresent(
              marker -> suspects.computeIfAbsent(marker, unused -> new ArrayList<>()).add(column));
    }
    suspects.forEach(
        (marker, where) ->
            remarks.notice(
                Messages.format(
                    "%s is the only negative value in %s, and is read as a number. If it means missing, pass --missing-values=%s.",
                    marker, ColumnRoles.names(where), marker)));
    boolean couldBeEdges =
        columns.size() > 1
            && columns.size() <= 3
            && columns.get(0).fitsLong(false)
            && columns.get(1).fitsLong(false);
    if (kind == Kind.POINTS_OR_EDGES && couldBeEdges) {
      remarks.notice(PERHAPS_EDGES);
    }
  }

  private static StructType withContent(StructType leading, Content content) {
    return switch (content) {
      case FEATURES -> leading.add(Input.FEATURES, SQLDataTypes.VectorType(), false);
      case TEXT -> leading.add(Input.TEXT, DataTypes.StringType, false);
      case TOKENS ->
          leading.add(Input.TOKENS, DataTypes.createArrayType(DataTypes.StringType), false);
      case EDGES ->
          leading
              .add(Input.SRC, DataTypes.StringType, false)
              .add(Input.DST, DataTypes.StringType, false)
              .add(Input.WEIGHT, DataTypes.DoubleType, false);
    };
  }
}
