package qacluster.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.Secrets;
import qacluster.UserError;
import qacluster.input.InputSettings.DocumentPer;
import qacluster.input.InputSettings.Format;
import qacluster.input.csv.CsvLayout;
import qacluster.input.csv.CsvLayoutGuess;
import qacluster.input.csv.DialectGuess;
import qacluster.input.csv.ItemLayoutGuess;
import qacluster.input.csv.Rows;
import qacluster.input.csv.Workbook;
import qacluster.input.files.Chunks;
import qacluster.input.files.FileListing;
import qacluster.input.files.FileOpener;
import qacluster.input.files.SideFile;
import qacluster.input.formats.ArffRecords;
import qacluster.input.formats.DelimitedRecords;
import qacluster.input.formats.Documents;
import qacluster.input.formats.FolderContents;
import qacluster.input.formats.FormatGuess;
import qacluster.input.formats.JsonLayout;
import qacluster.input.formats.JsonLayoutGuess;
import qacluster.input.formats.JsonRecords;
import qacluster.input.formats.MatrixReader;
import qacluster.input.formats.NpyArray;
import qacluster.input.formats.ScipyEntries;
import qacluster.input.formats.SparkSources;
import qacluster.input.formats.SparseRecords;
import qacluster.input.formats.TableFolder;
import qacluster.input.formats.TextTable;
import qacluster.input.formats.WordVectorRecords;
import qacluster.input.schema.ColumnRoles;
import qacluster.input.schema.InputFaults;
import qacluster.input.schema.Table;
import qacluster.input.schema.TableReader;
import qacluster.table.ExecutorAccess;

/**
 * Reads and validates an input. Every fault of the data is a {@link UserError} thrown from here.
 */
public final class InputReader {
  private final SparkSession spark;
  private final InputSettings settings;
  private final InputSettings.Source source;
  private final Input.Kind kind;
  private final InputShape.Steps steps;
  private final FileOpener opener;
  private final Remarks remarks = new Remarks();
  private boolean enclosesFields = true;

  private InputReader(
      SparkSession spark, InputSettings settings, Input.Kind kind, InputShape.Steps steps) {
    this.steps = steps;
    this.spark = spark;
    this.settings = settings;
    this.kind = kind;
    source = settings.source();
    opener = new FileOpener(HadoopSettings.of(spark), source.encoding());
  }

  public static Input read(
      SparkSession spark, InputSettings settings, Input.Kind kind, InputShape.Steps steps) {
    try {
      return new InputReader(spark, settings, kind, steps).read();
    } catch (IOException | UncheckedIOException e) {
      throw FileListing.unreadable(settings.source().path(), e);
    }
  }

  /**
   * What changes whenever the input does: its files, the log of a table in a folder, or a digest of
   * a catalog's table or a Dataset. Only the last needs Spark.
   */
  public static List<InputFile> files(
      Configuration configuration, Supplier<SparkSession> spark, InputSettings.Source source) {
    try {
      if (source.format() == Format.TABLE) {
        return SparkSources.digest(spark.get(), source);
      }
      Optional<TableFolder> folder = TableFolder.at(configuration, source);
      if (folder.isPresent()) {
        return folder.get().log();
      }
      FileOpener opener = new FileOpener(configuration, source.encoding());
      return FileListing.withVocabulary(opener, FileListing.dataFiles(opener, source), source);
    } catch (IOException | UncheckedIOException e) {
      throw FileListing.unreadable(source.path(), e);
    }
  }

  private Input read() throws IOException {
    Optional<TableFolder> folder =
        source.format() == Format.TABLE
            ? Optional.empty()
            : TableFolder.at(opener.configuration(), source);
    folder.stream().flatMap(table -> table.log().stream()).limit(1).forEach(this::requireShared);
    if (source.format() == Format.TABLE || folder.isPresent()) {
      return read(
          SparkSources.table(spark, source, folder.map(TableFolder::format).orElse(Format.TABLE)),
          folder.map(TableFolder::log).orElse(List.of()),
          vocabulary(source.vocabulary()));
    }
    List<InputFile> listed = FileListing.dataFiles(opener, source);
    if (listed.isEmpty()) {
      throw InputFaults.noData(source.path());
    }
    requireShared(listed.get(0));
    FolderContents contents = new FolderContents(listed, opener, source.format() != null);
    Input input = read(contents.data());
    try {
      contents.account(input);
    } catch (UserError refusal) {
      input.table().release();
      throw refusal;
    }
    return input;
  }

  private void requireShared(InputFile file) {
    ExecutorAccess.requireReadable(
        JavaSparkContext.fromSparkContext(spark.sparkContext()),
        opener.configuration(),
        opener.fileOf(file.path()),
        Secrets.outOfUri(source.path()));
  }

  private InputFile firstFilled(List<InputFile> files) {
    return files.stream()
        .filter(file -> file.length() > 0)
        .findFirst()
        .orElseThrow(() -> InputFaults.noData(source.path()));
  }

  private Input read(List<InputFile> files) throws IOException {
    InputFile first = firstFilled(files);
    Format format =
        source.format() != null ? source.format() : guessedFormat(first, isOneText(files));
    if (!format.isSource() && !source.readerOptions().isEmpty()) {
      throw new UserError(
          "--reader-option is for the formats that Spark reads, and "
              + source.path()
              + " is "
              + format
              + ". Leave it out.");
    }
    if (format != Format.XLSX && source.sheet() != null) {
      throw new UserError(
          "--sheet is for workbooks, and " + source.path() + " is " + format + ". Leave it out.");
    }
    List<InputFile> allFiles = FileListing.withVocabulary(opener, files, source);
    List<String> vocabulary =
        vocabulary(
            allFiles.size() > files.size()
                ? allFiles.get(files.size()).path()
                : source.vocabulary());
    Optional<InputFile> sparseValues =
        format == Format.NPY ? ScipyEntries.valuesAmong(files, opener) : Optional.empty();
    if (format != Format.UCI && format != Format.MTX && sparseValues.isEmpty()) {
      return readTable(format, files, allFiles, vocabulary);
    }
    if (files.size() > 1 && sparseValues.isEmpty()) {
      throw new UserError(
          source.path()
              + " has "
              + files.size()
              + " files, but a matrix is one. Name its file with --input.");
    }
    settings
        .roles()
        .rowOption()
        .ifPresent(
            option -> {
              throw new UserError(
                  option + " is for tables, and " + source.path() + " is a matrix. Leave it out.");
            });
    MatrixReader matrix =
        new MatrixReader(spark, opener, settings, format, sparseValues.orElse(first), remarks);
    if (kind.takesEdges() && matrix.isGraph() && (kind != Input.Kind.ANY || vocabulary.isEmpty())) {
      return read(matrix.edges(), allFiles, vocabulary);
    }
    boolean counts = format == Format.UCI || !vocabulary.isEmpty();
    return matrix.rows(
        kind != Input.Kind.ANY ? kind : counts ? Input.Kind.DOCUMENTS : Input.Kind.POINTS,
        steps,
        allFiles,
        vocabulary);
  }

  /** Where the first rows enclose no field, a later stray quote shows that none does. */
  private Input readTable(
      Format format, List<InputFile> files, List<InputFile> allFiles, List<String> vocabulary) {
    try {
      return read(table(format, files, firstFilled(files)), allFiles, vocabulary);
    } catch (UserError refusal) {
      if (enclosesFields || !String.valueOf(refusal.getMessage()).contains(Rows.STRAY_QUOTE)) {
        throw refusal;
      }
      InputReader plain =
          new InputReader(
              spark,
              new InputSettings(
                  source, settings.dialect().withoutQuotes(), settings.roles(), settings.missing()),
              kind,
              steps);
      plain.remarks.notice("Quotes are read as ordinary characters (--quote).");
      try {
        return plain.read(plain.table(format, files, firstFilled(files)), allFiles, vocabulary);
      } catch (UserError alsoRefused) {
        throw refusal;
      }
    }
  }

  private Format guessedFormat(InputFile first, boolean oneText) {
    Format format = new FormatGuess(opener, settings, kind).of(first, oneText);
    return format == Format.TEXT && oneText && followsItems() ? Format.ITEMS : format;
  }

  private Input read(Table table, List<InputFile> files, List<String> vocabulary) {
    return new TableReader(spark, table, settings, kind, vocabulary, steps).read(files, remarks);
  }

  private List<String> vocabulary(@Nullable String file) {
    return file == null ? List.of() : SideFile.lines(spark, file, source.encoding());
  }

  /** One file, or the parts that a job wrote. */
  private static boolean isOneText(List<InputFile> files) {
    return files.size() == 1
        || files.stream().allMatch(file -> file.plainName().startsWith("part-"));
  }

  private Table table(Format format, List<InputFile> files, InputFile first) {
    Table.Conventions numbered =
        new Table.Conventions(
            false, true, false, format == Format.LIBSVM && !source.zeroBased() ? 1 : 0);
    return switch (format) {
      case PARQUET, ORC, AVRO -> SparkSources.files(spark, source, format, files, remarks);
      case JSONL, JSON -> jsonTable(format == Format.JSONL, files, first);
      case LIBSVM, LDAC -> {
        int firstIndex = numbered.firstWordNumber();
        yield new TextTable(
            chunks(files, true),
            lines -> new SparseRecords(lines, format == Format.LDAC, firstIndex),
            new Table.Conventions(
                false, true, false, firstIndex, Optional.empty(), Set.of(), format == Format.LDAC));
      }
      case NPY -> {
        if (files.size() > 1 && first.path().contains(".npz!/")) {
          throw new UserError(
              source.path()
                  + " has several arrays. Name one, as in --input '"
                  + InputFile.display(first.path())
                  + "'.");
        }
        yield new TextTable(chunks(files, false), NpyArray::rows, numbered);
      }
      case VEC -> new TextTable(chunks(files, true), WordVectorRecords::new, numbered);
      case ARFF ->
          new TextTable(
              chunks(files, true),
              ArffRecords::new,
              opener.head(first.path(), ArffRecords::conventions));
      case TEXT -> documentTable(files, numbered);
      default -> delimitedTable(format, files, first);
    };
  }

  private Chunks chunks(List<InputFile> files, boolean split) {
    return new Chunks(spark, opener, files, split, remarks);
  }

  private Table jsonTable(boolean byLine, List<InputFile> files, InputFile first) {
    boolean declaredLines =
        byLine && (source.format() != null || first.extension().matches("jsonl|ndjson"));
    Optional<JsonLayout> layout =
        declaredLines
            ? Optional.empty()
            : opener.head(
                first.path(),
                lines -> JsonLayoutGuess.of(lines, files.size() == 1, settings.roles()));
    if (layout.isPresent()) {
      remarks.notice(layout.get().notice());
      return new TextTable(chunks(files, false), layout.get()::open, Table.Conventions.TYPED);
    }
    return new TextTable(
        chunks(files, byLine),
        byLine ? JsonRecords::ofLines : JsonRecords::ofStream,
        Table.Conventions.TYPED);
  }

  private Table delimitedTable(Format format, List<InputFile> listed, InputFile firstListed) {
    InputSettings.Dialect dialect = settings.dialect();
    List<InputFile> files =
        opener.isWorkbook(firstListed.path())
            ? Workbook.sheets(listed, source.sheet(), opener, remarks)
            : listed;
    InputFile first = firstFilled(files);
    DialectGuess guess = opener.head(first.path(), lines -> new DialectGuess(lines, dialect));
    enclosesFields = dialect.quote() != null || guess.enclosesFields();
    if (format == Format.ITEMS || mayBeItems()) {
      ItemLayoutGuess items = new ItemLayoutGuess(guess.asItems(), dialect.header());
      if (format == Format.ITEMS
          || (followsItems()
              ? items.couldBeLists()
              : items.areLists(kind == Input.Kind.DOCUMENTS))) {
        return itemTable(files, items.layout(remarks));
      }
    }
    CsvLayout layout =
        new CsvLayoutGuess(guess.asTable(remarks))
            .layout(first.path(), dialect, settings.roles().edges(), remarks);
    return new TextTable(
        chunks(files, true).withRowsOfSeveralLines(layout::firstRowOf),
        lines -> new DelimitedRecords(lines, layout),
        new Table.Conventions(layout.header(), false, layout.separator() == ';', 0));
  }

  /** Whether the options allow what passed for a table to be lists of items. */
  private boolean mayBeItems() {
    return kind.takesWords()
        && source.format() == null
        && !settings.roles().nameAColumn()
        && settings.dialect().footerRows() == null;
  }

  /** After a fit on lists of items, a few lines need not show that they are such lists. */
  private boolean followsItems() {
    return ColumnRoles.ITEMS.equals(settings.roles().inherited().text());
  }

  private Table itemTable(List<InputFile> files, CsvLayout layout) {
    requireWords(Format.ITEMS);
    if (settings.dialect().footerRows() != null) {
      throw new UserError(
          "--footer-rows is for tables, and " + source.path() + " is items. Leave it out.");
    }

    return new TextTable(
        chunks(files, true), lines -> Documents.ofItems(lines, layout), Table.Conventions.TYPED);
  }

  private void requireWords(Format format) {
    if (!kind.takesWords()) {
      throw new UserError(
          "--format "
              + format
              + " needs --model lda, dmm or kmeans. For a table of numbers pass --format csv.");
    }
  }

  private Table documentTable(List<InputFile> files, Table.Conventions conventions) {
    requireWords(Format.TEXT);
    DocumentPer per = source.documentPer();
    if (per == null) {
      per = isOneText(files) ? DocumentPer.LINE : DocumentPer.FILE;
      remarks.notice(
          "Each " + per.name().toLowerCase(Locale.ROOT) + " is one document (--document-per).");
    }
    if (per == DocumentPer.LINE) {
      return new TextTable(chunks(files, true), Documents::ofLines, conventions);
    }
    String root = FileListing.commonFolder(files);
    return new TextTable(chunks(files, false), lines -> Documents.ofFile(lines, root), conventions);
  }
}
