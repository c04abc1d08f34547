package qacluster.job;

import java.net.URI;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.input.InputReader;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Decimal;
import qacluster.input.InputSettings.DocumentPer;
import qacluster.input.InputSettings.Format;
import qacluster.input.InputSettings.Header;
import qacluster.input.InputSettings.Policy;
import qacluster.input.InputSettings.Quote;
import qacluster.input.InputShape;
import qacluster.input.RoleColumns;
import qacluster.ml.QaColumns;
import qacluster.prepare.pipeline.SavedStages;

/** Reads the input as the options say. */
final class InputOptions {
  private static final Map<String, Character> SEPARATOR_NAMES =
      Map.of("tab", '\t', "\\t", '\t', "space", ' ', "comma", ',', "semicolon", ';');

  final Options options;
  private final @Nullable Dataset<?> data;
  private Inheritance inheritance;

  /** The {@code data} takes the place of a path. */
  InputOptions(Options options, @Nullable Dataset<?> data) {
    this.options = options;
    this.data = data;
    inheritance = new Inheritance(ReadingRecord.NONE, options);
  }

  /** Leaves what no option says to an earlier fit. Call it after the job's identity is taken. */
  void inherit(ReadingRecord earlier) {
    inheritance = new Inheritance(earlier, options);
  }

  Inheritance inheritance() {
    return inheritance;
  }

  /** Or what messages call a Dataset. */
  String path() {
    return data == null ? options.required("input", "the data to read") : "The DataFrame";
  }

  /** The data files, listed but not read. */
  List<InputFile> files(SparkRuntime cluster) {
    return InputReader.files(cluster.hadoop(), cluster::spark, source());
  }

  /** Where the rows come from, which an output must stay clear of. */
  List<String> places(List<InputFile> files) {
    return data == null
        ? Stream.concat(Stream.of(path()), files.stream().map(InputFile::path)).toList()
        : Stream.of(data.inputFiles()).map(uri -> new Path(URI.create(uri)).toString()).toList();
  }

  /** The files that only the driver reads, by the option that names each. */
  Map<String, String> sideFiles() {
    Map<String, String> files = new TreeMap<>();
    Optional.ofNullable(options.<String>get("vocabulary"))
        .ifPresent(file -> files.put("vocabulary", file));
    new PreparationOptions(options)
        .stopWordsFile()
        .ifPresent(file -> files.put("stop-words", file));
    return files;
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
    if (options.isOn("edges") && !kind.takesEdges()) {
      throw new UserError("--edges needs --model spectral.");
    }
    if (policy() == Policy.IMPUTE && kind == Input.Kind.DOCUMENTS) {
      throw new UserError(
          "--missing impute is for points: a mean is not a word count. Pass --missing drop.");
    }
    new PreparationOptions(options).check();
    // A column that is new does not change what is clustered.
    boolean texts = earlier != null && SavedStages.of(earlier).countsWords();
    if (earlier != null) {
      SavedStages before = SavedStages.of(earlier);
      options.chosen.put(
          "categories", before.categories().isEmpty() ? List.of("none") : before.categories());
      options.chosen.put(
          "item-separator", StringUtils.defaultIfEmpty(before.itemSeparator(), "none"));
    }
    return read(
        spark,
        texts
            ? Input.Kind.DOCUMENTS
            : earlier != null && kind == Input.Kind.POINTS_OR_TEXT ? Input.Kind.POINTS : kind,
        earlier,
        new InputSettings.Missing(policy(), options.texts("missing-values")),
        steps);
  }

  /** Reads new data for a saved model: its kind, its columns and its rules for missing values. */
  Input readLike(SparkSession spark, PipelineModel saved, InputShape.Steps steps) {
    new PreparationOptions(options).refuseAll("the saved model brings its own preprocessing");
    if (options.gives("group-by")) {
      throw new UserError(
          "--group-by is for fit. Give --keep-columns, and group the assignments by that column.");
    }
    QaColumns columns = columnsOf(saved);
    if (columns == null || columns.getCounts()) {
      return read(
          spark,
          SavedStages.of(saved).isGraph() ? Input.Kind.POINTS_OR_EDGES : Input.Kind.DOCUMENTS,
          saved,
          new InputSettings.Missing(policy(), options.texts("missing-values")),
          steps);
    }
    boolean imputes = columns.getMeans().length > 0;
    if (policy() == Policy.IMPUTE && !imputes && columns.getSize() > 0) {
      throw new UserError(
          "The model was fitted without --missing impute, so it has no means to fill in. Leave --missing out, or pass --missing drop.");
    }
    List<String> markers =
        Stream.concat(columns.getMissingValues().stream(), options.texts("missing-values").stream())
            .distinct()
            .toList();
    return read(
        spark, Input.Kind.POINTS, saved, new InputSettings.Missing(policy(), markers), steps);
  }

  private static @Nullable QaColumns columnsOf(PipelineModel saved) {
    return SavedStages.of(saved).naming() instanceof QaColumns columns ? columns : null;
  }

  private Policy policy() {
    return new PreparationOptions(options).policy();
  }

  /** A fit chooses its own features, also after a {@code saved} model. */
  private Input read(
      SparkSession spark,
      Input.Kind kind,
      @Nullable PipelineModel saved,
      InputSettings.Missing gaps,
      InputShape.Steps steps) {
    boolean fits = options.fits();
    QaColumns columns = saved == null ? null : columnsOf(saved);
    InputSettings.Roles roles =
        new InputSettings.Roles(
            new RoleColumns(
                options.get("id-column"),
                options.get("label-column"),
                options.get("text-column"),
                options.get("weight-column"),
                options.texts("feature-columns"),
                options.texts("ignore-columns"),
                Map.of(),
                Map.of()),
            inheritance.columns(kind),
            fits ? options.isOn("edges") : kind == Input.Kind.POINTS_OR_EDGES,
            fits,
            !fits && columns != null && columns.getOrDefault(columns.formatVersion()).equals(1),
            fits || columns == null || columns.getCounts() ? List.of() : columns.getNames(),
            columns == null ? 0 : columns.getSize(),
            saved != null && !fits
                ? SavedStages.of(saved).categories()
                : kind == Input.Kind.DOCUMENTS ? List.of() : options.texts("categories"),
            options.texts("keep-columns"),
            options.get("group-by"));
    return inheritance.read(
        () ->
            InputReader.read(
                spark, new InputSettings(source(), dialect(), roles, gaps), kind, steps));
  }

  private InputSettings.Source source() {
    InputSettings.Source source =
        new InputSettings.Source(
            path(),
            options.choice("format", Format.values()),
            encoding(),
            options.get("vocabulary"),
            options.choice("document-per", DocumentPer.values()),
            options.isOn("zero-based"),
            options.get("sheet"),
            options.get("reader-option", Map.of()),
            Set.copyOf(options.inherited.keySet()));
    if (data == null) {
      return source;
    }
    options.refuse("the input is a DataFrame", "input", "format", "sheet", "reader-option");
    return source.with(data);
  }

  private @Nullable String encoding() {
    String name = options.get("encoding");
    try {
      return name == null ? null : Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      throw new UserError(
          "--encoding "
              + name
              + " is not known. Use a name such as windows-1251, GBK or Shift_JIS.",
          e);
    }
  }

  private InputSettings.Dialect dialect() {
    String header = options.get("header");
    return new InputSettings.Dialect(
        separator(),
        options.choice("decimal", Decimal.values()),
        options.choice("quote", Quote.values()),
        // A config file and a program spell a switch as true or false.
        header == null
            ? null
            : Options.choice(
                "header",
                Map.of("true", "yes", "false", "no").getOrDefault(header, header),
                Header.values()),
        notNegative("skip-lines"),
        notNegative("footer-rows"));
  }

  private @Nullable Character separator() {
    String separator = options.get("separator");
    if (separator == null || SEPARATOR_NAMES.containsKey(separator)) {
      return separator == null ? null : SEPARATOR_NAMES.get(separator);
    }
    if (separator.length() != 1) {
      throw new UserError("--separator must be one character, or tab, space, comma or semicolon.");
    }
    return separator.charAt(0);
  }

  private @Nullable Integer notNegative(String name) {
    if (options.get(name, 0) < 0) {
      throw new UserError("--" + name + " must be 0 or more.");
    }
    return options.get(name);
  }
}
