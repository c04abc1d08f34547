package qacluster.ml;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;

/** Marks a column of starts that an earlier model gave, whose clusters a fit is to keep. */
@Private
public final class EarlierStart {
  private static final String SIZES = "qacluster.earlierSizes";

  private EarlierStart() {}

  public static Metadata of(QaModel<?> earlier) {
    double[] sizes =
        earlier instanceof QaLdaModel lda
            ? IntStream.range(0, lda.getK())
                .mapToDouble(topic -> Vectors.norm(lda.tokenCounts(topic), 1))
                .toArray()
            : earlier instanceof QaTopicModel
                ? earlier.sizes()
                : ClusterGeometry.of(earlier).weights();
    return new MetadataBuilder().putDoubleArray(SIZES, sizes).build();
  }

  /** Of the earlier clusters. Empty for any other column, and for the empty name. */
  static Optional<double[]> sizes(StructType schema, String column) {
    return Stream.of(schema.fields())
        .filter(field -> field.name().equals(column) && field.metadata().contains(SIZES))
        .map(field -> field.metadata().getDoubleArray(SIZES))
        .findFirst();
  }
}
