package qacluster.io.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.io.Input.Content;
import qacluster.io.Input.Kind;
import qacluster.io.InputFile;
import qacluster.io.InputLimits;
import qacluster.io.InputSettings;
import qacluster.io.InputSettings.Policy;
import qacluster.io.Remarks;
import qacluster.io.schema.NumberParser.Shape;

/**
 * Makes an {@link Input} of a table: profiles it, gives the columns their roles and checks the
 * rows.
 */
public final class TableReader {
  /**
   * How the content of the rows is made.
   *
   * @param provenClean whether the profile shows already that no row is faulty or dropped
   */
  private record ContentPlan(
      Content content,
      List<ColumnProfile> columns,
      RowMaker.ContentMaker maker,
      boolean provenClean,
      int dimensions,
      List<String> featureNames) {}

  private final SparkSession spark;
  private final Table table;
  private final InputSettings settings;
  private final Kind kind;
  private final @Nullable ColumnProfile description;
  private final Remarks remarks;
  private final String source;
  private final MissingValues missing;
  private final TableProfile profile;
  private final ColumnRoles roles;
  private final List<ColumnProfile> edges;
  private final List<ColumnProfile> longCounts;

  public TableReader(
      SparkSession spark, Table table, InputSettings settings, Kind kind, Remarks remarks) {
    this.spark = spark;
    this.table = table;
    this.settings = settings;
    this.remarks = remarks;
    source = settings.source().path();
    missing = new MissingValues(settings.missing());
    profile = TableProfile.of(table, missing);
    if (profile.rows() == 0) {
      throw InputFaults.noData(source);
    }
    table.notices().forEach(remarks::notice);
    roles = new ColumnRoles(source, profile, settings.roles(), table.conventions(), remarks);
    longCounts =
        kind == Kind.POINTS_OR_EDGES || (settings.roles().firstRules() && kind != Kind.DOCUMENTS)
            ? List.of()
            : roles.longCounts(kind == Kind.DOCUMENTS);
    this.kind =
        kind != Kind.POINTS_OR_TEXT ? kind : roles.hasOnlyText() ? Kind.DOCUMENTS : Kind.POINTS;
    edges = kind == Kind.POINTS_OR_EDGES ? roles.edges() : List.of();
    description =
        longCounts.isEmpty()
                && this.kind != Kind.DOCUMENTS
                && edges.isEmpty()
                && settings.roles().described()
            ? roles.description()
            : null;
  }

  public Input read(List<InputFile> files, List<String> vocabulary) {
    if (!longCounts.isEmpty() && vocabulary.isEmpty()) {
      return readLongCounts(files);
    }
    ContentPlan plan = plan(vocabulary);
    if (!vocabulary.isEmpty() && plan.content() != Content.FEATURES) {
      throw new UserError(
          "--vocabulary names the words of numbered counts, which "
              + source
              + " does not hold. Leave it out.");
    }
    List<ColumnProfile> weights =
        edges.isEmpty() ? Stream.ofNullable(roles.weight).toList() : List.of();
    RowMaker maker =
        new RowMaker(
            roles,
            table.conventions().typed(),
            Stream.of(plan.columns().stream(), weights.stream(), Stream.ofNullable(description))
                .flatMap(columns -> columns)
                .toList(),
            weights.isEmpty() && description == null
                ? plan.maker()
                : new SideColumns(plan.maker(), numberColumns(weights), description != null),
            missing);
    boolean cleanIds = roles.id == null || roles.id.singles() == profile.rows();
    boolean cleanLabels = roles.label == null || roles.label.compounds() == 0;
    long count =
        plan.provenClean() && weights.isEmpty() && cleanIds && cleanLabels
            ? profile.rows()
            : checkRows(maker);
    StructType schema = withContent(maker.leadingColumns(), plan.content());
    schema = weights.isEmpty() ? schema : schema.add(Input.WEIGHT, DataTypes.DoubleType, false);
    schema = description == null ? schema : schema.add(Input.TEXT, DataTypes.StringType, false);
    Dataset<Row> rows = spark.createDataFrame(table.rows(maker), schema);
    boolean isText = plan.content() == Content.TEXT || plan.content() == Content.TOKENS;
    boolean openEnded = plan.columns().get(0).isOpenEnded() && vocabulary.isEmpty();
    return new Input(
        rows,
        kind,
        plan.content(),
        count,
        plan.dimensions(),
        openEnded,
        plan.featureNames(),
        columnNames(plan),
        table.conventions().firstWordNumber(),
        roles.id != null && edges.isEmpty(),
        roles.taken(isText ? plan.columns().get(0) : description),
        remarks,
        files);
  }

  /** Without a header, columns keep the numbers that they have in the file. */
  private List<String> columnNames(ContentPlan plan) {
    if (plan.content() != Content.FEATURES
        || plan.columns().get(0).type() == ColumnProfile.Type.VECTOR) {
      return List.of();
    }
    return plan.columns().stream()
        .map(column -> (table.conventions().named() ? "" : "column ") + column.name)
        .toList();
  }

  private Input readLongCounts(List<InputFile> files) {
    if (roles.weight != null) {
      throw new UserError(
          source
              + " has a row for each word of a document, so no column can weigh the documents. Leave --weight-column out.");
    }
    RowMaker maker =
        new RowMaker(
            roles,
            table.conventions().typed(),
            longCounts,
            new LongCounts(longCounts.get(0).name, numberColumns(longCounts.subList(1, 2))),
            missing);
    checkRows(maker);
    JavaRDD<Row> rows = table.rows(maker);
    List<String> vocabulary = LongCounts.vocabulary(rows, source);
    JavaRDD<Row> documents = LongCounts.documents(rows, vocabulary);
    return new Input(
        spark.createDataFrame(documents, withContent(maker.leadingColumns(), Content.FEATURES)),
        kind,
        Content.FEATURES,
        documents.count(),
        vocabulary.size(),
        false,
        vocabulary,
        List.of(),
        0,
        false,
        roles.taken(null),
        remarks,
        files);
  }

  private ContentPlan plan(List<String> vocabulary) {
    if (!edges.isEmpty()) {
      EdgeMaker maker =
          new EdgeMaker(
              edges.get(0).name, edges.get(1).name, numberColumns(edges.subList(2, edges.size())));
      return new ContentPlan(Content.EDGES, edges, maker, false, 0, List.of());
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
        !tokens && text.compounds() == 0,
        0,
        List.of());
  }

  private ContentPlan featurePlan(List<ColumnProfile> columns, List<String> vocabulary) {
    ColumnProfile first = columns.get(0);
    boolean vector = first.type() == ColumnProfile.Type.VECTOR;
    int size = vector ? first.vectorSize() : columns.size();
    List<String> names =
        vector || !table.conventions().named()
            ? List.of()
            : columns.stream().map(column -> column.name).toList();
    if (!vocabulary.isEmpty()) {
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
    boolean clean = !counts && !missing.hasDeclaredNumbers();
    for (int i = 0; i < columns.size(); i++) {
      ColumnProfile column = columns.get(i);
      clean &=
          column.numbers() == profile.rows()
              && column.count(numbers.decimalCommas()[i] ? Shape.POINT : Shape.COMMA) == 0;
    }
    return new ContentPlan(
        Content.FEATURES,
        columns,
        new FeatureMaker(numbers, vector, size, counts),
        clean,
        size,
        names);
  }

  private NumberColumns numberColumns(List<ColumnProfile> columns) {
    boolean[] commas =
        DecimalMarks.commas(
            source, columns, settings.dialect().decimal(), table.conventions().semicolons());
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
      remarks.notice("The rows are read as points. If they are an edge list, pass --edges.");
    }
  }

  /** Makes every row once, so that a fault shows now, and returns the number kept. */
  private long checkRows(RowMaker maker) {
    long kept =
        table
            .fold(
                () -> new long[1],
                (count, cells) -> count[0] += maker.row(cells, 0) == null ? 0 : 1)
            .stream()
            .mapToLong(count -> count[0])
            .sum();
    if (kept == 0) {
      throw new UserError(
          "Every row of "
              + source
              + " has a missing value. Leave out the emptiest columns with --ignore-columns, or pass --missing impute.");
    }
    if (missing.policy() == Policy.DROP && kept < profile.rows()) {
      remarks.notice(
          Messages.format(
              "Dropped %,d of %,d rows for missing values.",
              profile.rows() - kept, profile.rows()));
    }
    return kept;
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
