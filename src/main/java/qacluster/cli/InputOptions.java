package qacluster.cli;

import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.input.InputReader;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.DocumentPer;
import qacluster.input.InputSettings.Format;
import qacluster.input.InputSettings.Policy;
import qacluster.input.InputShape;
import qacluster.input.RoleColumns;
import qacluster.ml.QaColumns;
import qacluster.pipeline.SavedStages;

/** The options that say what to read and how to prepare it. */
final class InputOptions {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--input",
      paramLabel = "PATH",
      required = true,
      description = "File, folder or glob on any Hadoop file system.")
  private String path = "";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "csv, xlsx, arff, json, jsonl, text, items, libsvm, uci, ldac, mtx, npy, vec, parquet, orc, avro, delta, iceberg, hudi, or table for a name in Spark's catalog. Default: guessed.")
  private @Nullable String format;

  @Option(
      names = "--reader-option",
      paramLabel = "KEY=VALUE",
      description = "An option for Spark's data source, such as versionAsOf=3. May be repeated.")
  private Map<String, String> readerOptions = new TreeMap<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The one sheet of a workbook to read. Default: all that have rows.")
  private @Nullable String sheet;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as GBK or windows-1251. Default: UTF-8, UTF-16 or Windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--vocabulary",
      paramLabel = "FILE",
      description = "The words of numbered counts, one a line. Default: vocab.X beside docword.X.")
  private @Nullable String vocabulary;

  @Option(
      names = "--document-per",
      paramLabel = "line|file",
      description = "For plain text. Default: line for one file, file for several.")
  private @Nullable String documentPer;

  @Option(names = "--zero-based", description = "LIBSVM indices start at 0.")
  private boolean zeroBased;

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description =
          "The column that names each row in the result. Default: id, or else row numbers from 0.")
  private @Nullable String idColumn;

  @Option(
      names = "--label-column",
      paramLabel = "NAME",
      description = "Known classes, which only score the result. Default: the column label.")
  private @Nullable String labelColumn;

  @Option(
      names = "--text-column",
      paramLabel = "NAME",
      description =
          "Text or lists of tokens, to cluster or to describe points. Default: the column text; to cluster, else the longest text.")
  private @Nullable String textColumn;

  @Option(
      names = "--weight-column",
      paramLabel = "NAME",
      description =
          "kmeans, gmm: how many points each row stands for. spectral: the edges' weights.")
  private @Nullable String weightColumn;

  @Option(
      names = "--feature-columns",
      paramLabel = "NAME",
      split = ",",
      description = "Number columns or one vector column. Default: all number columns.")
  private List<String> featureColumns = new ArrayList<>();

  @Option(
      names = "--ignore-columns",
      paramLabel = "NAME",
      split = ",",
      description = "Columns to leave out.")
  private List<String> ignoredColumns = new ArrayList<>();

  @Option(
      names = "--keep-columns",
      paramLabel = "NAME",
      split = ",",
      description =
          "Columns to copy into the assignments. A feature that is copied stays a feature.")
  private List<String> keptColumns = new ArrayList<>();

  @Option(
      names = "--group-by",
      paramLabel = "NAME",
      description = "Compare the clusters' sizes by this column of sources or dates.")
  private @Nullable String groupColumn;

  @Option(
      names = "--edges",
      description = "The columns are source, target and perhaps weight, whatever their names.")
  private boolean edges;

  @Option(
      names = "--missing",
      paramLabel = "ACTION",
      description = "refuse (default), drop the row, or impute the column's mean.")
  private @Nullable String missing;

  @Option(
      names = "--missing-values",
      paramLabel = "VALUE",
      split = ",",
      description = "More markers of a missing value, such as -200.")
  private List<String> missingValues = new ArrayList<>();

  @Mixin private final DialectOptions dialect = new DialectOptions();

  @Mixin final PreprocessingOptions preprocessing = new PreprocessingOptions();

  private Inheritance inheritance = new Inheritance(ReadingRecord.NONE, List.of(), true);

  /**
   * Leaves what no option says to an earlier fit. Call it after the job's identity is taken.
   *
   * @param ofModel the options of a command that fits; none for predict
   */
  Inheritance inherit(ReadingRecord earlier, List<OptionSpec> ofModel) {
    inheritance =
        new Inheritance(
            earlier,
            Stream.concat(Objects.requireNonNull(spec).options().stream(), ofModel.stream())
                .toList(),
            !ofModel.isEmpty());
    preprocessing.inherited(inheritance.options().keySet());
    return inheritance;
  }

  Inheritance inheritance() {
    return inheritance;
  }

  String path() {
    return path;
  }

  Optional<String> groupColumn() {
    return Optional.ofNullable(groupColumn);
  }

  /** The data files, listed but not read. */
  List<InputFile> files(SparkRuntime cluster) {
    return InputReader.files(cluster.hadoop(), cluster::spark, source());
  }

  /** The files that only the driver reads, by the option that names each. */
  Map<String, String> sideFiles() {
    Map<String, String> files = new TreeMap<>();
    Optional.ofNullable(vocabulary).ifPresent(file -> files.put("vocabulary", file));
    Optional.ofNullable(preprocessing.stopWordsFile())
        .ifPresent(file -> files.put("stop-words", file));
    return files;
  }

  /** The options that were given, by name without the dashes, except for the input's path. */
  Map<String, Object> settings() {
    Map<String, Object> given = Arguments.given(Objects.requireNonNull(spec).options());
    given.remove("input");
    return given;
  }

  Input read(SparkSession spark, Input.Kind kind) {
    return read(spark, kind, null, InputShape.Steps.NONE);
  }

  /** {@code earlier} is the model of a warm start. */
  Input read(
      SparkSession spark,
      Input.Kind kind,
      @Nullable PipelineModel earlier,
      InputShape.Steps steps) {
    if (edges && kind != Input.Kind.POINTS_OR_EDGES) {
      throw new UserError("--edges needs --model spectral.");
    }
    if (policy() == Policy.IMPUTE && kind == Input.Kind.DOCUMENTS) {
      throw new UserError(
          "--missing impute is for points: a mean is not a word count. Pass --missing drop.");
    }
    preprocessing.check(earlier != null);
    // A number column that is new does not make points of what were texts.
    boolean texts =
        kind == Input.Kind.POINTS_OR_TEXT && earlier != null && columnsOf(earlier) == null;
    return read(
        spark,
        texts ? Input.Kind.DOCUMENTS : kind,
        edges,
        earlier,
        true,
        new InputSettings.Missing(policy(), missingValues),
        steps);
  }

  /** predict parses these only so that {@link #readLike} can say why it refuses them. */
  static boolean isOnlyOfFit(OptionSpec option) {
    return option.longestName().equals("--group-by")
        || (option.userObject() instanceof Field field
            && field.getDeclaringClass() == PreprocessingOptions.class);
  }

  /** Reads new data for a saved model: its kind, its columns and its rules for missing values. */
  Input readLike(SparkSession spark, PipelineModel saved, InputShape.Steps steps) {
    preprocessing.refuseAll("the saved model brings its own preprocessing");
    if (groupColumn != null) {
      throw new UserError(
          "--group-by is for fit. Give --keep-columns, and group the assignments by that column.");
    }
    QaColumns columns = columnsOf(saved);
    if (columns == null || columns.getCounts()) {
      boolean graph = saved.stages().length == 1;
      return read(
          spark,
          graph ? Input.Kind.POINTS_OR_EDGES : Input.Kind.DOCUMENTS,
          graph,
          saved,
          false,
          new InputSettings.Missing(policy(), missingValues),
          steps);
    }
    boolean imputes = columns.getMeans().length > 0;
    if (policy() == Policy.IMPUTE && !imputes && columns.getSize() > 0) {
      throw new UserError(
          "The model was fitted without --missing impute, so it has no means to fill in. Pass --missing drop.");
    }
    List<String> markers =
        Stream.concat(columns.getMissingValues().stream(), missingValues.stream())
            .distinct()
            .toList();
    Policy policy = missing == null && imputes ? Policy.IMPUTE : policy();
    return read(
        spark,
        Input.Kind.POINTS,
        false,
        saved,
        false,
        new InputSettings.Missing(policy, markers),
        steps);
  }

  private static @Nullable QaColumns columnsOf(PipelineModel saved) {
    return SavedStages.of(saved).naming() instanceof QaColumns columns ? columns : null;
  }

  Policy policy() {
    return Objects.requireNonNullElse(
        Arguments.choice("--missing", missing, Policy.values()), Policy.REFUSE);
  }

  List<String> missingValues() {
    return missingValues;
  }

  /** A command that {@code fits} chooses its own features, also after a {@code saved} model. */
  private Input read(
      SparkSession spark,
      Input.Kind kind,
      boolean asEdges,
      @Nullable PipelineModel saved,
      boolean fits,
      InputSettings.Missing gaps,
      InputShape.Steps steps) {
    QaColumns columns = saved == null ? null : columnsOf(saved);
    boolean firstRules =
        !fits && columns != null && columns.getOrDefault(columns.formatVersion()).equals(1);
    InputSettings.Roles roles =
        new InputSettings.Roles(
            new RoleColumns(
                idColumn, labelColumn, textColumn, weightColumn, featureColumns, ignoredColumns),
            inheritance.columns(kind),
            asEdges,
            fits,
            firstRules,
            fits || columns == null || columns.getCounts() ? List.of() : columns.getNames(),
            columns == null ? 0 : columns.getSize(),
            saved != null && !fits
                ? SavedStages.of(saved).categories()
                : kind == Input.Kind.DOCUMENTS ? List.of() : preprocessing.categories(),
            keptColumns,
            groupColumn);
    return inheritance.read(
        () ->
            InputReader.read(
                spark, new InputSettings(source(), dialect.settings(), roles, gaps), kind, steps));
  }

  private InputSettings.Source source() {
    if (encoding != null) {
      try {
        encoding = Charset.forName(encoding).name();
      } catch (IllegalArgumentException e) {
        throw new UserError(
            "--encoding "
                + encoding
                + " is not known. Use a name such as windows-1251, GBK or Shift_JIS.",
            e);
      }
    }
    return new InputSettings.Source(
        path,
        Arguments.choice(
            "--format", "tsv".equalsIgnoreCase(format) ? "csv" : format, Format.values()),
        encoding,
        vocabulary,
        Arguments.choice("--document-per", documentPer, DocumentPer.values()),
        zeroBased,
        sheet,
        readerOptions,
        inheritance.options().keySet());
  }
}
