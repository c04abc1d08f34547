package qacluster.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;

class PackedTableTest {
  private static final StructType SCHEMA =
      StructType.fromDDL("id long, name string, share double, flag boolean, words array<string>")
          .add("features", SQLDataTypes.VectorType());

  private static final AtomicInteger CALLS = new AtomicInteger();

  private static Row row(int number) {
    SplittableRandom random = new SplittableRandom(number);
    Vector[] vectors = {
      Vectors.dense(random.doubles(300).toArray()),
      Vectors.dense(random.doubles(300).map(x -> (float) x).toArray()),
      Vectors.sparse(100_000, new int[] {number, 99_999}, new double[] {3, 70_000}),
      Vectors.sparse(9, new int[] {8}, new double[] {-random.nextDouble()}),
      Vectors.dense(Double.NaN, -0.0),
      null
    };
    return RowFactory.create(
        number % 2 == 0 ? Long.MIN_VALUE + number : number,
        number % 7 == 0 ? null : "né\n😀".repeat(number % 4),
        random.nextGaussian(),
        number % 3 == 0,
        random.ints(number % 5, 0, 50).mapToObj(word -> "w" + word).toArray(String[]::new),
        vectors[random.nextInt(vectors.length)]);
  }

  private static String shown(Row row) {
    return Arrays.deepToString(RowStep.values(row));
  }

  @Test
  void anyRangesGiveTheRowsThatWerePacked() {
    int count = 9000;
    SparkSession spark = LocalSpark.session();
    JavaRDD<Row> rows = spark.range(0, count, 1, 5).javaRDD().map(number -> row(number.intValue()));
    PackedTable table = Packing.of(spark, rows, "Pack", RowStep.keeping(SCHEMA));
    assertThat(table.truths("flag")).isEqualTo(count / 3);
    for (int parts : new int[] {1, 2, 5, 23}) {
      assertThat(
              table
                  .rows(
                      RowRanges.even(count, parts), number -> number % 11 != 3, SCHEMA.fieldNames())
                  .map(PackedTableTest::shown)
                  .collect())
          .isEqualTo(
              IntStream.range(0, count)
                  .filter(number -> number % 11 != 3)
                  .mapToObj(number -> shown(row(number)))
                  .toList());
    }
    table.release();
  }

  private static volatile boolean reversed;

  /** As the rows of a join may do, once their executor is lost. */
  @Test
  void rowsThatAreReadAgainMustComeInTheSameOrder() {
    SparkSession spark = LocalSpark.session();
    reversed = false;
    JavaRDD<Row> rows =
        spark
            .range(0, 50, 1, 1)
            .javaRDD()
            .map(number -> row((int) (reversed ? 49 - number : number)));
    PackedTable table = Packing.of(spark, rows, "Pack", RowStep.keeping(SCHEMA));
    List<String> first = table.rows(SCHEMA.fieldNames()).map(PackedTableTest::shown).collect();

    JavaSparkContext.fromSparkContext(spark.sparkContext())
        .getPersistentRDDs()
        .values()
        .forEach(rdd -> rdd.unpersist(true));
    assertThat(table.rows(SCHEMA.fieldNames()).map(PackedTableTest::shown).collect())
        .isEqualTo(first);
    reversed = true;
    assertThatThrownBy(() -> table.rows("id").count())
        .hasRootCauseInstanceOf(RowOrder.Changed.class);
  }

  /** Few pieces to a partition are read where they lie, and many are shuffled. */
  @ParameterizedTest
  @CsvSource({"12, false", "6, false", "3, true"})
  void piecesInAnyOrderComeBackInTheOrderOfTheirKeys(int partitions, boolean shuffled) {
    SparkSession spark = LocalSpark.session().newSession();
    spark.conf().set("spark.sql.files.maxPartitionBytes", "600k");
    List<Integer> numbers =
        IntStream.range(0, 6000).map(at -> at / 500 * 5 % 12 * 500 + at % 500).boxed().toList();
    PackedTable table =
        new Packing<>(
                JavaSparkContext.fromSparkContext(spark.sparkContext())
                    .parallelize(numbers, partitions),
                "Pack",
                (partition, some, packer) -> inPiecesOf500(some, packer),
                String::concat)
            .table(spark, SCHEMA);
    for (long[] ranges : List.of(table.bounds(), RowRanges.even(6000, 7))) {
      JavaRDD<Row> rows = table.rows(ranges, number -> true, SCHEMA.fieldNames());
      assertThat(rows.toDebugString().contains("ShuffledRDD")).isEqualTo(shuffled);
      assertThat(rows.map(PackedTableTest::shown).collect())
          .isEqualTo(IntStream.range(0, 6000).mapToObj(number -> shown(row(number))).toList());
    }
    table.release();
  }

  private static Packing.Feed<String> inPiecesOf500(Iterator<Integer> numbers, Packer packer) {
    return new Packing.Feed<>() {
      @Override
      public boolean advance() {
        if (!numbers.hasNext()) {
          return false;
        }
        int number = numbers.next();
        if (number % 500 == 0) {
          packer.beginPiece(String.valueOf(10_000 + number));
        }
        packer.add(RowStep.values(row(number)));
        return true;
      }

      @Override
      public String findings() {
        return "";
      }
    };
  }

  @Test
  void bagsKeepTheirWordsAcrossBlocks() {
    SparkSession spark = LocalSpark.session();
    JavaRDD<Row> rows =
        spark
            .range(0, 900, 1, 2)
            .javaRDD()
            .map(number -> RowFactory.create(WordBag.of(words(number))));
    PackedTable table =
        Packing.of(spark, rows, "Pack", RowStep.keeping(StructType.fromDDL("words array<string>")));
    Function<String[], String[]> copy =
        (Function<String[], String[]> & Serializable) String[]::clone;
    assertThat(
            table
                .rows("words")
                .map(
                    row -> {
                      WordBag bag = row.getAs(0);
                      String[] dictionary = bag.lookUp(copy);
                      return Arrays.stream(bag.numbers)
                          .mapToObj(entry -> dictionary[entry])
                          .collect(Collectors.joining(" "));
                    })
                .collect())
        .isEqualTo(
            LongStream.range(0, 900).mapToObj(number -> String.join(" ", words(number))).toList());
    table.release();
  }

  @Test
  void aPassComputesEachColumnThatItNeedsOnceAndNoOther() {
    SparkSession spark = LocalSpark.session();
    PackedTable table =
        Packing.of(
                spark,
                spark.range(0, 50, 1, 3).javaRDD().map(RowFactory::create),
                "Pack",
                RowStep.keeping(StructType.fromDDL("n long")))
            .with(
                ColumnStep.<Long>of(
                    "n",
                    "twice",
                    DataTypes.LongType,
                    n -> {
                      CALLS.incrementAndGet();
                      return 2 * n;
                    }))
            .with(ColumnStep.<Long>of("twice", "n", DataTypes.LongType, twice -> twice + 1))
            .with(ColumnStep.<Long>of("n", "unread", DataTypes.LongType, n -> n / 0));
    CALLS.set(0);

    assertThat(table.schema().fieldNames()).containsExactly("n", "twice", "unread");
    assertThat(
            table
                .rows(new long[] {0, 7, 50}, row -> row % 10 == 0, "twice", "", "n")
                .map(PackedTableTest::shown)
                .collect())
        .containsExactly(
            "[0, null, 1]", "[20, null, 21]", "[40, null, 41]", "[60, null, 61]", "[80, null, 81]");
    assertThat(CALLS).hasValue(5);
    PackedTable stored = table.packedWithout(List.of("unread"), "Store");
    assertThat(stored.rows("n").map(row -> row.getLong(0)).reduce(Long::sum)).isEqualTo(50 * 50);
    assertThat(CALLS).hasValue(55);
    stored.release();
  }

  private static String[] words(long row) {
    return new SplittableRandom(row)
        .ints(row, 0, 5000)
        .mapToObj(word -> "w" + word)
        .toArray(String[]::new);
  }

  @Test
  void manyPartitionsAreAddedUpInTheirOrder() {
    JavaRDD<Integer> numbers =
        Jobs.numbers(JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext()), 70);
    assertThat(
            OrderedReduction.<Integer, String>of(
                numbers, "Join", (partition, one) -> one.next() + " ", String::concat))
        .isEqualTo(
            IntStream.range(0, 70).mapToObj(number -> number + " ").collect(Collectors.joining()));
  }
}
