package qacluster.input.formats;

import java.io.Serializable;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import qacluster.input.InputFile;
import qacluster.table.OrderedReduction;
import qacluster.table.SqlValues;

/**
 * A digest of a Dataset's schema and of its rows in their order, which numbers them. It is a
 * polynomial of the rows' hashes, and so does not depend on where the partitions begin.
 */
final class OrderedDigest implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Any odd number with well-mixed bits serves. */
  private static final long BASE = 0x9E3779B97F4A7C15L;

  private long rows;
  private long hash;

  /** The base to the power of the rows. */
  private long power = 1;

  private OrderedDigest() {}

  static InputFile of(Dataset<Row> table, String name) {
    StructField[] fields = table.schema().fields();
    // The columns' own names may repeat.
    String[] names =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    // Spark's hash skips a null, and cannot take a map, which is never read either.
    Column[] hashed =
        Stream.concat(
                Stream.of(functions.lit(table.schema().catalogString())),
                IntStream.range(0, fields.length)
                    .filter(i -> !fields[i].dataType().catalogString().contains("map<"))
                    .mapToObj(i -> functions.col(names[i]))
                    .flatMap(column -> Stream.of(column, column.isNull())))
            .toArray(Column[]::new);
    JavaRDD<InternalRow> hashes =
        SqlValues.rows(table.toDF(names).select(functions.xxhash64(hashed)));
    OrderedDigest digest =
        hashes.getNumPartitions() == 0
            ? new OrderedDigest()
            : OrderedReduction.of(
                hashes,
                "Take a digest of the input",
                (partition, some) -> ofPartition(some),
                OrderedDigest::append);
    return new InputFile(name, digest.rows, digest.hash);
  }

  private static OrderedDigest ofPartition(Iterator<InternalRow> hashes) {
    OrderedDigest digest = new OrderedDigest();
    while (hashes.hasNext()) {
      digest.rows++;
      digest.hash = digest.hash * BASE + hashes.next().getLong(0);
      digest.power *= BASE;
    }
    return digest;
  }

  private OrderedDigest append(OrderedDigest later) {
    rows += later.rows;
    hash = hash * later.power + later.hash;
    power *= later.power;
    return this;
  }
}
