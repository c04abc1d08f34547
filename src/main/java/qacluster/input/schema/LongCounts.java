package qacluster.input.schema;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import qacluster.input.Input;
import qacluster.input.InputLimits;
import qacluster.input.InputSettings;
import qacluster.input.files.Trimming;
import scala.Tuple2;

/** A table with a row for each document and word, and their count. */
final class LongCounts {
  private static final Pattern DOCUMENT =
      Pattern.compile("(?i)(doc|document|text|file|book|article)?[-_ .]?(id|name|no)?");
  private static final Pattern TERM =
      Pattern.compile("(?i)(term|word|token|lemma|stem|feature|ngram)s?([-_ .]?id)?");
  private static final Pattern COUNT =
      Pattern.compile("(?i)((term|word)[-_ .]?)?(n|counts?|cnt|freq|frequency|tf|occurrences)");

  private LongCounts() {}

  /**
   * The document, the word and the count among some columns; empty if they are no such table.
   * Without telling names they are three, in that order.
   */
  static List<ColumnProfile> among(List<ColumnProfile> columns, boolean byLook) {
    Optional<ColumnProfile> term =
        named(columns, TERM)
            .filter(column -> column.type() == ColumnProfile.Type.TEXT || columns.size() == 3);
    Optional<ColumnProfile> count =
        named(columns, COUNT).filter(column -> column.type() == ColumnProfile.Type.NUMBER);
    if (term.isPresent() && count.isPresent() && columns.size() > 2) {
      List<ColumnProfile> rest =
          columns.stream().filter(column -> column != term.get() && column != count.get()).toList();
      return named(rest, DOCUMENT)
          .or(() -> rest.stream().findFirst().filter(unused -> rest.size() == 1))
          .map(document -> List.of(document, term.get(), count.get()))
          .orElse(List.of());
    }
    boolean looks =
        byLook
            && columns.size() == 3
            && columns.get(0).meanWords() < 4
            && columns.get(1).type() == ColumnProfile.Type.TEXT
            && columns.get(1).meanWords() < 1.5
            && columns.get(2).isWhole();
    return looks ? columns : List.of();
  }

  private static Optional<ColumnProfile> named(List<ColumnProfile> columns, Pattern name) {
    return columns.stream().filter(column -> name.matcher(column.name).matches()).findFirst();
  }

  /**
   * The word and the count, in which the rows end until they are gathered. Without a column of
   * counts, each is 1.
   */
  static List<RowMaker.Column> columns(String term, NumberColumns counts) {
    return List.of(
        Columns.of(
            "word",
            DataTypes.StringType,
            List.of(term),
            (values, cells) -> Trimming.clean(cells.single(term, values[0]))),
        Columns.of(
            "count",
            DataTypes.DoubleType,
            counts.names(),
            (values, cells) -> {
              double count = values.length == 0 ? 1 : counts.read(0, values[0], cells);
              if (Double.isNaN(count) && counts.missing().policy() != InputSettings.Policy.DROP) {
                throw cells.fault(
                    "a word count is missing. Write 0, or pass --missing drop to leave out such rows");
              }
              return Double.isNaN(count) ? RowMaker.DROP : InputFaults.count(count, cells::fault);
            }));
  }

  /** The words of rows that end in a word and a count, in the order of their spelling. */
  static List<String> vocabulary(JavaRDD<Row> rows, String source) {
    List<String> words =
        rows.map(row -> row.getString(row.size() - 2)).distinct().take(InputLimits.VOCABULARY + 1);
    InputLimits.checkSize(source, Input.Kind.DOCUMENTS, words.size());
    return words.stream().filter(word -> !word.isEmpty()).sorted().toList();
  }

  /**
   * One row for each id, in the order of their first rows, with a vector in place of the word and
   * the count.
   */
  static JavaRDD<Row> documents(JavaRDD<Row> rows, List<String> vocabulary) {
    Broadcast<String[]> words =
        JavaSparkContext.fromSparkContext(rows.context())
            .broadcast(vocabulary.toArray(String[]::new));
    return rows.zipWithIndex()
        .groupBy(row -> row._1().get(0))
        .values()
        .mapToPair(
            own -> {
              TreeMap<Integer, Double> counts = new TreeMap<>();
              Tuple2<Row, Long> first = own.iterator().next();
              for (Tuple2<Row, Long> numbered : own) {
                Row row = numbered._1();
                counts.merge(
                    Arrays.binarySearch(words.value(), row.getString(row.size() - 2)),
                    row.getDouble(row.size() - 1),
                    Double::sum);
                first = numbered._2() < first._2() ? numbered : first;
              }
              // An empty cell names no word.
              counts.headMap(0).clear();
              Object[] values =
                  IntStream.range(0, first._1().size() - 1).mapToObj(first._1()::get).toArray();
              values[values.length - 1] = Cells.sparse(words.value().length, counts);
              return new Tuple2<>(first._2(), RowFactory.create(values));
            })
        .sortByKey()
        .values();
  }
}
