package qacluster.input;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** What the user said about the input. Null or empty means that the reader finds out. */
public record InputSettings(Source source, Dialect dialect, Roles roles, Missing missing) {
  public enum Format {
    CSV("csv", "tsv"),
    PARQUET("parquet", "pq"),
    LIBSVM("libsvm", "svm"),
    UCI,
    LDAC("ldac", "lda-c"),
    JSONL("jsonl", "ndjson", "json"),
    TEXT,
    JSON,
    MTX("mtx", "mm"),
    NPY("npy"),
    VEC("vec"),
    ARFF("arff"),
    XLSX("xlsx"),
    /** A list of items on each line. */
    ITEMS,
    ORC("orc"),
    AVRO("avro"),
    DELTA,
    ICEBERG,
    HUDI,
    /** A table of Spark's catalog, or a program's Dataset. */
    TABLE;

    private final String endings;

    Format(String... endings) {
      this.endings = String.join("|", endings);
    }

    /** Whether a file's name suggests this format. */
    public boolean hasEnding(String ending) {
      return !ending.isEmpty() && ending.matches(endings);
    }

    /** Whether one of Spark's data sources reads it. */
    public boolean isSource() {
      return EnumSet.of(PARQUET, ORC, AVRO, DELTA, ICEBERG, HUDI, TABLE).contains(this);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public enum DocumentPer {
    LINE,
    FILE
  }

  public enum Decimal {
    POINT,
    COMMA
  }

  /** How a quote is written inside a quoted field, or that quotes mean nothing. */
  public enum Quote {
    DOUBLED,
    BACKSLASH,
    /** Single quotes, which are doubled within. */
    SINGLE,
    NONE
  }

  public enum Header {
    YES,
    NO
  }

  public enum Policy {
    KEEP,
    REFUSE,
    DROP,
    IMPUTE
  }

  /**
   * Which files to read, and as what.
   *
   * @param inherited the options, without their dashes, that are an earlier fit's and so give way
   *     to what the files show
   * @param dataset the rows to read in place of files; the path is then only their name in messages
   */
  public record Source(
      String path,
      @Nullable Format format,
      @Nullable String encoding,
      @Nullable String vocabulary,
      @Nullable DocumentPer documentPer,
      boolean zeroBased,
      @Nullable String sheet,
      Map<String, String> readerOptions,
      Set<String> inherited,
      @Nullable Dataset<Row> dataset) {
    public Source(
        String path,
        @Nullable Format format,
        @Nullable String encoding,
        @Nullable String vocabulary,
        @Nullable DocumentPer documentPer,
        boolean zeroBased,
        @Nullable String sheet,
        Map<String, String> readerOptions,
        Set<String> inherited) {
      this(
          path,
          format,
          encoding,
          vocabulary,
          documentPer,
          zeroBased,
          sheet,
          readerOptions,
          inherited,
          null);
    }

    /** Reads these rows, in their order, as a table of the catalog is read. */
    public Source with(Dataset<?> rows) {
      return new Source(
          path,
          Format.TABLE,
          encoding,
          vocabulary,
          documentPer,
          zeroBased,
          sheet,
          readerOptions,
          inherited,
          rows.toDF());
    }

    /** Whether the vocabulary serves only counts that have no names of their own. */
    public boolean inheritsVocabulary() {
      return inherited.contains("vocabulary");
    }
  }

  /** The layout of a delimited table. A space as separator stands for any run of blanks. */
  public record Dialect(
      @Nullable Character separator,
      @Nullable Decimal decimal,
      @Nullable Quote quote,
      @Nullable Header header,
      @Nullable Integer skipLines,
      @Nullable Integer footerRows) {
    public boolean isGiven() {
      return Stream.of(separator, decimal, quote, header, skipLines, footerRows)
          .anyMatch(Objects::nonNull);
    }

    public Dialect withoutQuotes() {
      return new Dialect(separator, decimal, Quote.NONE, header, skipLines, footerRows);
    }
  }

  /**
   * What the columns are for.
   *
   * @param inherited those of an earlier fit, taken where the table has them and none is given
   * @param described whether a text beside points is kept
   * @param firstRules choose features as the first release did, for a model that it fitted
   * @param modelColumns the features of a saved model, taken when none are given
   * @param modelWidth how many features that model has; 0 without one
   * @param categories all, none, or the names of the columns to read as categories; empty by
   *     default. Without {@code described} they are exactly those of a saved model.
   * @param kept columns that go into the result, whatever else they are for
   * @param group the column to group the result by, which is no feature unless it is named as one
   */
  public record Roles(
      RoleColumns given,
      RoleColumns inherited,
      boolean edges,
      boolean described,
      boolean firstRules,
      List<String> modelColumns,
      int modelWidth,
      List<String> categories,
      List<String> kept,
      @Nullable String group) {
    /** An option that needs a row of the input for each row of the result, if one is given. */
    public Optional<String> rowOption() {
      return group != null
          ? Optional.of("--group-by")
          : Optional.of("--keep-columns").filter(unused -> !kept.isEmpty());
    }

    public boolean nameAColumn() {
      return !given.equals(RoleColumns.NONE);
    }
  }

  /** What to do about missing values, and what marks one besides the usual spellings. */
  public record Missing(Policy policy, List<String> markers) {}
}
