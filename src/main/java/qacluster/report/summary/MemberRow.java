package qacluster.report.summary;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;

/** One row of {@link Members}. */
record MemberRow(Row row, String weightCol) {
  /** The salt tells apart rows that share an id. */
  Member member(int salt) {
    return new Member(
        name(row.get(0)),
        cluster(),
        Objects.requireNonNullElse(label(), ""),
        row.isNullAt(3) ? 1 : row.<Number>getAs(3).doubleValue(),
        weight(),
        salt);
  }

  private static String name(@Nullable Object value) {
    return value instanceof Object[] list
        ? Arrays.toString(list)
        : value instanceof byte[] bytes
            ? new String(bytes, StandardCharsets.UTF_8)
            : String.valueOf(value);
  }

  boolean hasCluster() {
    return !row.isNullAt(1);
  }

  int cluster() {
    return row.<Number>getAs(1).intValue();
  }

  @Nullable String label() {
    return row.isNullAt(2) ? null : name(row.get(2));
  }

  double weight() {
    return RowLimits.weight(row.get(4), weightCol);
  }

  /** A null document is an empty one. */
  Vector features() {
    return row.isNullAt(5) ? Vectors.zeros(0) : row.getAs(5);
  }

  /** Empty without categories. */
  Vector encoded() {
    return row.isNullAt(8) ? Vectors.zeros(0) : row.getAs(8);
  }

  @Nullable Vector shares() {
    return row.getAs(6);
  }

  /** A String, a String[] of words, or null. */
  @Nullable Object text() {
    Object text = row.get(7);
    return text == null || text instanceof String[]
        ? text
        : StringUtils.left(text.toString(), RowLimits.MAX_TEXT_CHARACTERS);
  }

  /** The start of its text or words; empty without either. */
  String opening() {
    return openingOf(text());
  }

  static String openingOf(@Nullable Object text) {
    return text == null
        ? ""
        : text instanceof String[] words
            ? RowLimits.opening(words)
            : RowLimits.opening(text.toString());
  }
}
