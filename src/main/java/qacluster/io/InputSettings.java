package qacluster.io;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user said about the input. Null or empty means that the reader finds out. */
public record InputSettings(Source source, Dialect dialect, Roles roles, Missing missing) {
  public enum Format {
    CSV,
    PARQUET,
    LIBSVM,
    UCI,
    LDAC,
    JSONL,
    TEXT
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
    NONE
  }

  public enum Header {
    YES,
    NO
  }

  public enum Policy {
    REFUSE,
    DROP,
    IMPUTE
  }

  /** Which files to read, and as what. */
  public record Source(
      String path,
      @Nullable Format format,
      @Nullable String encoding,
      @Nullable String vocabulary,
      @Nullable DocumentPer documentPer,
      boolean zeroBased) {}

  /** The layout of a delimited table. A space as separator stands for any run of blanks. */
  public record Dialect(
      @Nullable Character separator,
      @Nullable Decimal decimal,
      Quote quote,
      @Nullable Header header,
      @Nullable Integer skipLines,
      @Nullable Integer footerRows) {}

  /**
   * What the columns are for.
   *
   * @param described whether a text beside points is kept
   * @param modelColumns the features of a saved model, taken when {@code features} is empty
   */
  public record Roles(
      @Nullable String id,
      @Nullable String label,
      @Nullable String text,
      @Nullable String weight,
      List<String> features,
      List<String> ignored,
      boolean edges,
      boolean described,
      List<String> modelColumns) {}

  /** What to do about missing values, and what marks one besides the usual spellings. */
  public record Missing(Policy policy, List<String> markers) {}
}
