package qacluster.report;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The parts of the page that depend on what was clustered. Making a view runs the Spark jobs. */
interface View {
  static View of(Dataset<Row> input, Content content, Ranking ranking) {
    if (content instanceof Content.Points points) {
      return new PointsView(input, points, ranking);
    }
    if (content instanceof Content.Documents documents) {
      return new DocumentsView(input, documents, ranking);
    }
    return new GraphView(input, (Content.Graph) content, ranking);
  }

  Census<?> census();

  /** What one row is called. */
  String itemNoun();

  /** What one cluster is called. */
  default String clusterNoun() {
    return "cluster";
  }

  /** How much a shown cluster with {@code rows} rows holds, counted in {@link #sizeNoun}s. */
  default long size(int cluster, long rows) {
    return rows;
  }

  default String sizeNoun() {
    return itemNoun();
  }

  /** Headline figures beyond those that every model has. */
  default List<String> tiles() {
    return List.of();
  }

  /** A figure that shows the clusters in two dimensions. */
  String picture();

  /** A few words of plain text that tell a shown cluster from the others. */
  String headline(int cluster);

  /** The body of a shown cluster's card; empty if there is nothing to say. */
  String profile(int cluster);

  /** How to read the cards. */
  String guide();
}
