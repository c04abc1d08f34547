package qacluster.ml.evaluation;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaModel;
import qacluster.ml.QaModelType;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;
import qacluster.report.html.DriftTable;
import qacluster.report.html.SearchHistory;
import qacluster.report.html.TracePoint;

/** Puts the library's results into the page's terms. */
final class PageParts {
  private PageParts() {}

  static SearchHistory search(QaModel<?> model, Map<String, Object> settings) {
    QaSummary fit = model.summary();
    return new SearchHistory(
        QaModelType.of(model).title(),
        fit.energy(),
        fit.replicaEnergies(),
        fit.seconds(),
        fit.trace().stream().map(PageParts::point).toList(),
        settings);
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
}
