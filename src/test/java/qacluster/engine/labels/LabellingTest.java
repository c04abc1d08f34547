package qacluster.engine.labels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import qacluster.LocalSpark;
import qacluster.engine.data.Shard;
import qacluster.model.Labels;

class LabellingTest {
  @Test
  void aSecondRenumberingFollowsTheFirst() {
    ShardAssignments found =
        ShardAssignments.of(
            Shard.ofItems("", 4, null), 3, Labels.of(3, 0, 1, 2, 2), List.of(), new int[0][]);
    Labelling twice =
        Labelling.of(found).renumbered(new int[] {2, -1, 0, 1}).renumbered(new int[] {3, 0, 2});
    var rows =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext())
            .parallelize(List.of(0, 1, 2, 3), 1)
            .map(RowFactory::create);

    assertThat(twice.zip(rows, new long[] {0, 4}, (row, own) -> own.cluster()).collect())
        .containsExactly(2, 0, 1, 1);
    assertThat(twice.sizes()).containsExactly(1, 2, 1);
  }
}
