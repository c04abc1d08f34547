package qacluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void allThatTheLastReleasesManualShowedStillWorks() throws IOException {
    List<String> released = Files.readAllLines(ReleasedApi.RECORD);
    Set<String> current = ReleasedApi.current();

    assertThat(released).contains("qacluster.ml.QaKMeans new()");
    assertThat(released.stream().filter(line -> !current.contains(line))).isEmpty();
  }

  @Test
  void aNamedEstimatorBringsItsParametersAndItsModelButOnlyTheNamedMethods() {
    assertThat(ReleasedApi.shownBy(Set.of("QaKMeans", "clusterCenters")))
        .contains(
            "qacluster.ml.QaKMeans setK(int): this",
            "qacluster.ml.QaKMeans getSeed(): long",
            "qacluster.ml.QaKMeansModel clusterCenters(): org.apache.spark.ml.linalg.Vector[]",
            "qacluster.ml.QaSummary energy(): double")
        .noneMatch(line -> line.contains("QaLda") || line.contains(" predict("));
  }
}
