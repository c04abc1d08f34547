package qacluster.prepare.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.CountVectorizer;
import org.apache.spark.ml.feature.IDF;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.feature.PCA;
import org.apache.spark.ml.feature.StandardScaler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;
import qacluster.ml.QaTokenizer;

class PipelineWriterTest {
  @Test
  void mllibLoadsEveryStageThatAJobFits(@TempDir Path home) throws IOException {
    Dataset<Row> texts =
        LocalSpark.session()
            .createDataset(List.of("größe b c", "a b b", "c d d a", "d größe"), Encoders.STRING())
            .toDF("text");
    PipelineModel fitted =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new QaTokenizer(),
                  new CountVectorizer().setInputCol("words").setOutputCol("counts"),
                  new IDF().setInputCol("counts").setOutputCol("weighed"),
                  new Normalizer().setInputCol("weighed").setOutputCol("unit"),
                  new StandardScaler().setWithMean(true).setInputCol("unit").setOutputCol("scaled"),
                  new PCA().setK(2).setInputCol("scaled").setOutputCol("features")
                })
            .fit(texts);

    new PipelineWriter(LocalSpark.session()).write(fitted, home.toString());

    PipelineModel loaded = PipelineModel.load(home.toString());
    assertThat(loaded.transform(texts).collectAsList())
        .isEqualTo(fitted.transform(texts).collectAsList());
    assertThat(((IDFModel) loaded.stages()[2]).docFreq()).containsOnly(2);
    assertThat(((IDFModel) loaded.stages()[2]).numDocs()).isEqualTo(4);
  }
}
