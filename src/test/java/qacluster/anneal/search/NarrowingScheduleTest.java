package qacluster.anneal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.Frames;
import qacluster.WrittenTopics;
import qacluster.ml.QaLda;
import qacluster.ml.QaLdaModel;
import qacluster.ml.QaSweep;
import qacluster.model.lda.Concentration;
import qacluster.model.lda.Lda;

class NarrowingScheduleTest {
  private static final int K = 3;
  private static final int WORDS = 18;
  private static final List<Vector> COUNTS = Frames.plantedCounts(60, K, 40);

  private static QaLda lda() {
    return new QaLda().setK(K);
  }

  @Test
  void theDefaultNeverCoolsAndIsCoupledWhileItsTopicsForm() {
    List<QaSweep> trace = lda().fit(Frames.of(COUNTS)).summary().trace();

    assertThat(trace.stream().map(QaSweep::phase).distinct())
        .containsExactly("anneal", "narrow", "learn", "polish", "average");
    assertThat(trace)
        .filteredOn(sweep -> !sweep.phase().equals("polish"))
        .allMatch(sweep -> sweep.betaOverM() == 1);
    assertThat(trace).allMatch(sweep -> (sweep.coupling() > 0) == sweep.phase().equals("anneal"));
  }

  static Stream<QaLda> searchesForTheLowestEnergy() {
    return Stream.of(
        lda().setEffort("thorough").setReplicas(2).setMaxIter(40),
        lda().setMoves("blocks"),
        lda().setMethod("tempering"),
        lda().setDocConcentration(0.1).setTopicConcentration(0.1));
  }

  @ParameterizedTest
  @MethodSource("searchesForTheLowestEnergy")
  void otherSearchesCool(QaLda lda) {
    assertThat(lda.fit(Frames.of(COUNTS)).summary().trace())
        .extracting(QaSweep::phase)
        .contains("calibrate")
        .doesNotContain("narrow");
  }

  /** Few sweeps or seconds leave out some of the phases. */
  static Stream<QaLda> searchesThatNarrow() {
    return Stream.of(
        lda(),
        lda().setEffort("quick").setShards(3),
        lda().setTopicConcentration(0.3),
        lda().setEffort("normal").setMaxIter(1),
        lda().setEffort("normal").setMaxIter(3),
        lda().setTimeLimit(0.001),
        lda().setTimeLimit(0.15));
  }

  @ParameterizedTest
  @MethodSource("searchesThatNarrow")
  void theEnergyIsThatOfTheWrittenTopicsUnderTheModelsPriors(QaLda lda) {
    QaLdaModel model = lda.fit(Frames.of(COUNTS));

    WrittenTopics written = WrittenTopics.of(model, COUNTS.size());
    Lda exact =
        new Lda(
            K,
            WORDS,
            Concentration.fixed(model.getDocConcentration()),
            Concentration.fixed(model.getTopicConcentration()));

    assertThat(model.summary().energy())
        .isCloseTo(
            exact.energy(exact.statistics(written.corpus(), written.topics())),
            withinPercentage(1e-9));
  }

  @Test
  void aGivenPriorStaysFixed() {
    assertThat(lda().setDocConcentration(0.7).fit(Frames.of(COUNTS)).getDocConcentration())
        .isEqualTo(0.7);
  }
}
