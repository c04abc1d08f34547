package qacluster.ml.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaSpectralClustering;

class QaKSelectorTest {
  private static final double[][] CENTRES = {{0, 0}, {30, 0}, {0, 30}};

  @TempDir Path folder;

  private static Dataset<Row> blobs() {
    return Frames.of(Frames.dense(Examples.blobs(CENTRES, 60, 1, 1)));
  }

  @Test
  void allFitsShareThePriorOfTheLargestKAndNoneItsCheckpoints() {
    QaGaussianMixture mixture =
        new QaGaussianMixture()
            .setReplicas(2)
            .setMaxIter(30)
            .setCheckpointDir(folder.toString())
            .setCheckpointSeconds(0);
    List<String> notices = new ArrayList<>();
    QaKSelection<QaGaussianMixtureModel> selection =
        new QaKSelector<>(mixture)
            .setKs(4, 2, 3, 2)
            .setNoticeListener(notices::add)
            .select(blobs());
    assertThat(selection.ks()).containsExactly(2, 3, 4);
    assertThat(selection.scores()[1]).isEqualTo(selection.bestModel().summary().energy());
    QaGaussianMixtureModel largest =
        new QaGaussianMixture().setK(4).setReplicas(1).setMaxIter(1).fit(blobs());
    assertThat(selection.bestModel().getPriorScale()).isEqualTo(largest.getPriorScale());
    assertThat(selection.bestModel().getVarianceFloor()).isEqualTo(largest.getVarianceFloor());
    assertThat(notices)
        .startsWith("Fitting k = 4")
        .endsWith("Keeping k = 3, with the lowest energy.");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("k2", "k3", "k4");
    assertThat(mixture.isSet(mixture.priorScale())).isFalse();
  }

  @Test
  void inAPipelineItLeavesTheBestModel() {
    QaKMeans kMeans =
        new QaKMeans()
            .setReplicas(2)
            .setMaxIter(20)
            .setFeaturesCol("point")
            .setPredictionCol("group");
    PipelineModel fitted =
        new Pipeline()
            .setStages(
                new PipelineStage[] {new QaKSelector<>(kMeans).setKs(2, 3).copy(ParamMap.empty())})
            .fit(blobs().toDF("id", "point"));
    assertThat(fitted.stages()[0])
        .isInstanceOfSatisfying(
            QaKMeansModel.class, model -> assertThat(model.getK()).isEqualTo(3));
  }

  @Test
  void anEdgeListMayHaveAnyNamesAndNoWeights() {
    Dataset<Row> triangles =
        LocalSpark.session()
            .sql("select * from values (1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4) as t(a, b)");
    QaSpectralClustering cut =
        new QaSpectralClustering().setReplicas(2).setMaxIter(20).setSrcCol("a").setDstCol("b");
    assertThat(new QaKSelector<>(cut).setKs(2).select(triangles).scores()).containsExactly(0.5);
  }

  @Test
  void aBadKIsRefusedBeforeAnyFit() {
    List<String> notices = new ArrayList<>();
    QaKSelector<QaKMeansModel> selector =
        new QaKSelector<>(new QaKMeans()).setNoticeListener(notices::add);
    assertThatThrownBy(() -> selector.fit(blobs()))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("`ks`");
    assertThatThrownBy(() -> selector.setKs(1, 3).fit(blobs()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("invalid value 1");
    assertThat(notices).isEmpty();
  }
}
