package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import qacluster.CurrentUser;
import qacluster.LocalSpark;
import qacluster.table.Jobs;

/** What a job owes to the platform that runs it. */
class PlatformTest {
  private final SparkSession spark = LocalSpark.session();

  @Test
  void aSessionThatAnotherThreadHasStartedKeepsRunning() {
    SparkSession.clearActiveSession();
    try (SparkRuntime cluster = new SparkRuntime()) {
      assertThat(cluster.spark()).isSameAs(spark);
      assertThat(cluster.isHosted()).isTrue();
    }

    assertThat(spark.sparkContext().isStopped()).isFalse();
  }

  @Test
  void workOnAnyThreadIsDoneAsTheUserWhoGaveIt() throws Exception {
    Callable<String> name = () -> UserGroupInformation.getCurrentUser().getUserName();

    Callable<String> given =
        UserGroupInformation.createRemoteUser("analyst")
            .doAs((PrivilegedExceptionAction<Callable<String>>) () -> CurrentUser.acting(name));

    assertThat(given.call()).isEqualTo("analyst").isNotEqualTo(name.call());
  }

  @Test
  void partitionsPreferTheHostsOfTheirElements() {
    JavaRDD<String> located =
        Jobs.located(
            JavaSparkContext.fromSparkContext(spark.sparkContext()),
            List.of("a b", "c"),
            hosts -> List.of(hosts.split(" ")));

    assertThat(
            Stream.of(located.rdd().partitions())
                .map(own -> located.rdd().preferredLocations(own).mkString("+")))
        .containsExactly("a+b", "c");
  }
}
