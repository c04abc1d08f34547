package qacluster.ml.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;
import qacluster.ml.internal.ModelType;
import qacluster.report.html.DriftTable;
import qacluster.report.html.ScoresByK;
import qacluster.report.html.SearchHistory;
import qacluster.report.html.TracePoint;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.DataSummary;

/** Puts the library's results into the page's terms. */
final class PageParts {
  private PageParts() {}

  static SearchHistory search(QaModel<?> model) {
    QaSummary fit = model.summary();
    return new SearchHistory(
        ModelType.of(model).title(),
        fit.energy(),
        fit.replicaEnergies(),
        fit.seconds(),
        fit.trace().stream().map(PageParts::point).toList(),
        fit.shownSettings());
  }

  private static TracePoint point(QaSweep sweep) {
    return new TracePoint(
        sweep.sweep(),
        sweep.phase(),
        sweep.onSample(),
        sweep.betaOverM(),
        sweep.logGamma(),
        sweep.coupling(),
        sweep.minEnergy(),
        sweep.meanEnergy(),
        sweep.meanPurity(),
        sweep.movedShare());
  }

  static DriftTable drift(List<QaClusterDrift> drift) {
    return new DriftTable(
        Stream.of(QaClusterDrift.Status.values()).map(Object::toString).toList(),
        drift.stream()
            .map(
                one ->
                    new DriftTable.Entry(
                        one.cluster(), one.status().toString(), one.drift(), one.formerly()))
            .toList());
  }

  static List<List<String>> typicalTexts(DataSummary data) {
    ClusterRanking ranking = data.ranking();
    return IntStream.range(0, ranking.k())
        .map(ranking::slot)
        .mapToObj(
            slot ->
                slot == ranking.restSlot()
                    ? List.<String>of()
                    : data.clusters().typical(slot).stream()
                        .map(typical -> typical.excerpt())
                        .filter(text -> !text.isEmpty())
                        .toList())
        .toList();
  }

  /** Null unless the fit has found its own k. */
  static @Nullable ScoresByK comparison(QaSummary fit) {
    return fit.kScores().isEmpty()
        ? null
        : new ScoresByK(
            fit.kCriterion(),
            true,
            fit.kScores().keySet().stream().mapToInt(k -> k).toArray(),
            fit.kScores().values().stream().mapToDouble(score -> score).toArray(),
            fit.searchedK());
  }
}
