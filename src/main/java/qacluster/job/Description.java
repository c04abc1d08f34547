package qacluster.job;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.SparkSession;
import qacluster.ml.QaModel;
import qacluster.ml.QaTopicModel;
import qacluster.ml.evaluation.QaReport;

/** The clusters in words: the report's page, and the lines of the summary. */
record Description(String page, SummaryParts.Words words) {
  /** A report that cannot be drawn leaves the rest of the result whole. */
  static Description of(QaReport report, QaModel<?> model, SparkSession spark, RunLog log) {
    boolean topics = model instanceof QaTopicModel;
    List<String> blank = Collections.nCopies(model.getK(), "");
    List<List<String>> distinctive = topics ? report.distinctiveWords() : null;
    SummaryParts.Words words =
        new SummaryParts.Words(
            distinctive == null ? blank : lines(blank, distinctive), distinctive, null, null);
    try {
      words = topics ? words : ofRows(report);

      return new Description(report.html(), words);
    } catch (Exception | LinkageError | VirtualMachineError fault) {
      // A job that is being killed should leave its checkpoint, and the page to the next attempt.
      if (spark.sparkContext().isStopped()) {
        throw fault;
      }
      String notice =
          "The report could not be drawn (%s). The rest of the result is whole."
              .formatted(Failure.cause(fault));
      log.notice(notice);
      return new Description(
          FailurePage.of(log.shown(notice), log.shown(ExceptionUtils.getStackTrace(fault))), words);
    }
  }

  private static SummaryParts.Words ofRows(QaReport report) {
    List<List<String>> words = report.distinctiveWords();
    List<String> named = report.familyDescriptions();
    List<SummaryParts.Family> families =
        named.isEmpty() ? null : families(report.tree().orElseThrow().families(), named);
    return words.isEmpty()
        ? new SummaryParts.Words(report.descriptions(), null, null, families)
        : new SummaryParts.Words(
            lines(report.profiles(), words), words, report.typicalTexts(), families);
  }

  private static List<String> lines(List<String> profiles, List<List<String>> words) {
    // Items such as "ice cubes" would run together.
    String separator =
        words.stream().flatMap(List::stream).anyMatch(word -> word.contains(" ")) ? ", " : " ";
    return IntStream.range(0, words.size())
        .mapToObj(
            cluster ->
                Stream.of(profiles.get(cluster), String.join(separator, words.get(cluster)))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("; words: ")))
        .toList();
  }

  private static List<SummaryParts.Family> families(int[] ofCluster, List<String> descriptions) {
    return IntStream.range(0, descriptions.size())
        .mapToObj(
            family ->
                new SummaryParts.Family(
                    family,
                    descriptions.get(family),
                    IntStream.range(0, ofCluster.length)
                        .filter(c -> ofCluster[c] == family)
                        .toArray()))
        .toList();
  }
}
