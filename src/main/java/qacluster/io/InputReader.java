package qacluster.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import qacluster.UserError;
import qacluster.io.InputSettings.DocumentPer;
import qacluster.io.InputSettings.Format;
import qacluster.io.csv.CsvLayout;
import qacluster.io.csv.CsvLayoutGuess;
import qacluster.io.files.Chunks;
import qacluster.io.files.FileListing;
import qacluster.io.files.FileOpener;
import qacluster.io.files.SideFile;
import qacluster.io.formats.DelimitedRecords;
import qacluster.io.formats.FileDocument;
import qacluster.io.formats.FormatGuess;
import qacluster.io.formats.JsonRecords;
import qacluster.io.formats.LineDocuments;
import qacluster.io.formats.ParquetTable;
import qacluster.io.formats.Records;
import qacluster.io.formats.SparseRecords;
import qacluster.io.formats.TextTable;
import qacluster.io.formats.UciReader;
import qacluster.io.schema.InputFaults;
import qacluster.io.schema.Table;
import qacluster.io.schema.TableReader;

/**
 * Reads and validates an input. Every fault of the data is a {@link UserError} thrown from here.
 */
public final class InputReader {
  private final SparkSession spark;
  private final InputSettings settings;
  private final Input.Kind kind;
  private final List<InputFile> files;
  private final FileOpener opener;
  private final List<String> notices = new ArrayList<>();

  private InputReader(SparkSession spark, InputSettings settings, Input.Kind kind)
      throws IOException {
    this.spark = spark;
    this.settings = settings;
    this.kind = kind;
    opener =
        new FileOpener(spark.sparkContext().hadoopConfiguration(), settings.source().encoding());
    files = FileListing.dataFiles(opener.configuration(), settings.source());
  }

  public static Input read(SparkSession spark, InputSettings settings, Input.Kind kind) {
    try {
      return new InputReader(spark, settings, kind).read();
    } catch (IOException | UncheckedIOException e) {
      throw FileListing.unreadable(settings.source().path(), e);
    }
  }

  /** The files that {@link #read} would report, found without reading them. */
  public static List<InputFile> files(Configuration configuration, InputSettings.Source source) {
    try {
      return FileListing.withVocabulary(
          configuration, FileListing.dataFiles(configuration, source), source);
    } catch (IOException e) {
      throw FileListing.unreadable(source.path(), e);
    }
  }

  private Input read() throws IOException {
    InputSettings.Source source = settings.source();
    InputFile first =
        files.stream()
            .filter(file -> file.length() > 0)
            .findFirst()
            .orElseThrow(() -> InputFaults.noData(source.path()));
    Format format = source.format() != null ? source.format() : FormatGuess.of(opener, first, kind);
    List<InputFile> allFiles = FileListing.withVocabulary(opener.configuration(), files, source);
    String vocabularyFile =
        allFiles.size() > files.size() ? allFiles.get(files.size()).path() : source.vocabulary();
    List<String> vocabulary =
        vocabularyFile == null
            ? List.of()
            : SideFile.lines(spark, vocabularyFile, source.encoding());
    Table table;
    switch (format) {
      case UCI -> {
        if (files.size() > 1) {
          throw new UserError(
              source.path()
                  + " has "
                  + files.size()
                  + " files, but a UCI corpus is one. Name its docword file with --input.");
        }
        return new UciReader(spark, opener, settings, kind).read(allFiles, vocabulary);
      }
      case PARQUET -> table = new ParquetTable(spark, source.path(), files);
      case JSONL ->
          table = textTable(JsonRecords::new, new Table.Conventions(true, true, false, 0));
      case LIBSVM -> table = sparseTable(false, source.zeroBased() ? 0 : 1);
      case LDAC -> table = sparseTable(true, 0);
      case TEXT -> table = documentTable();
      default -> table = delimitedTable(first);
    }
    return new TableReader(spark, table, settings, kind, notices).read(allFiles, vocabulary);
  }

  private Table textTable(Records.Parser parser, Table.Conventions conventions) {
    return new TextTable(new Chunks(spark, opener, files, true), parser, conventions);
  }

  private Table sparseTable(boolean ldac, int firstIndex) {
    return textTable(
        lines -> new SparseRecords(lines, ldac, firstIndex),
        new Table.Conventions(false, true, false, firstIndex));
  }

  private Table delimitedTable(InputFile first) {
    boolean edges = settings.roles().edges();
    CsvLayout layout = CsvLayoutGuess.of(opener, first, settings.dialect(), edges, notices);
    return textTable(
        lines -> new DelimitedRecords(lines, layout),
        new Table.Conventions(layout.header(), false, layout.separator() == ';', 0));
  }

  private Table documentTable() {
    if (kind != Input.Kind.DOCUMENTS && kind != Input.Kind.POINTS_OR_TEXT) {
      throw new UserError(
          "--format text needs --model lda, dmm or kmeans. For a table of numbers pass --format csv.");
    }
    DocumentPer per = settings.source().documentPer();
    if (per == null) {
      boolean jobOutput = files.stream().allMatch(file -> file.plainName().startsWith("part-"));
      per = files.size() == 1 || jobOutput ? DocumentPer.LINE : DocumentPer.FILE;
      notices.add(
          "Each " + per.name().toLowerCase(Locale.ROOT) + " is one document (--document-per).");
    }
    Table.Conventions conventions = new Table.Conventions(false, true, false, 0);
    if (per == DocumentPer.LINE) {
      return textTable(LineDocuments::new, conventions);
    }
    String root = FileListing.commonFolder(files);
    return new TextTable(
        new Chunks(spark, opener, files, false),
        lines -> new FileDocument(lines, root),
        conventions);
  }
}
