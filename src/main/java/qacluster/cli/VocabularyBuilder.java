package qacluster.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.Input;
import scala.Tuple2;

/**
 * Chooses the words to count, in one Spark job. They are ordered by the number of documents that
 * have them and then by spelling, so the order does not depend on the partitions.
 */
final class VocabularyBuilder {
  static final int MAX_WORDS = 1_000_000;

  private static final int DEFAULT_WORDS = 50_000;

  /** Room among the candidates for the words that the automatic rules then take out. */
  private static final int SPARE_WORDS = 5_000;

  private static final int WORDS_PER_FLUSH = 200_000;
  private static final double MIN_LANGUAGE_SHARE = 0.05;
  private static final int MIN_DOCUMENTS_TO_PRUNE = 50;
  private static final int MIN_WORDS_TO_PRUNE = 500;
  private static final int MAX_FILLER_WORDS = 20;

  private final Input input;
  private final PreprocessingOptions options;
  private final List<String> notices;

  VocabularyBuilder(Input input, PreprocessingOptions options, List<String> notices) {
    this.input = input;
    this.options = options;
    this.notices = notices;
  }

  /** The vocabulary of a single column of word lists. */
  List<String> build(Dataset<Row> documents) {
    int cap = options.maxWords == null ? DEFAULT_WORDS : options.maxWords;
    // Ready tokens are the user's choice already.
    String stopWords =
        options.stopWords != null
            ? options.stopWords
            : input.content() == Input.Content.TEXT ? StopWords.AUTO : "none";
    List<Tuple2<String, Long>> words =
        candidates(
            documents, StopWords.named(documents.sparkSession(), stopWords), cap + SPARE_WORDS);
    if (stopWords.equalsIgnoreCase(StopWords.AUTO)) {
      dropStopWords(words);
    }
    if (options.minDf == null) {
      dropRareWords(words);
    }
    if (options.maxDf == null) {
      dropCommonWords(words);
    }
    if (words.isEmpty()) {
      throw new UserError(
          "No word is left to count. Check --text-column, or loosen --stop-words, --min-df and --max-df.");
    }
    List<String> vocabulary = words.stream().limit(cap).map(Tuple2::_1).toList();
    notices.add(
        "The vocabulary has "
            + Messages.count(vocabulary.size(), "word")
            + (words.size() > cap ? ", the most widespread (--max-words)." : "."));
    return vocabulary;
  }

  private List<Tuple2<String, Long>> candidates(
      Dataset<Row> documents, Set<String> stopWords, int limit) {
    double least =
        options.minDf == null
            ? 1
            : options.minDf < 1 ? options.minDf * input.count() : options.minDf;
    double most =
        options.maxDf == null
            ? input.count()
            : options.maxDf <= 1 ? options.maxDf * input.count() : options.maxDf;
    JavaPairRDD<String, Long> counts =
        documents
            .javaRDD()
            .mapPartitions(
                rows ->
                    Stream.generate(() -> nextBatch(rows)).takeWhile(Iterator::hasNext).iterator())
            .flatMapToPair(batch -> batch);
    // Few reducers, because each sends its own best words to the driver.
    int reducers = (int) Math.ceil(Math.sqrt(counts.getNumPartitions()));
    return new ArrayList<>(
        counts
            .reduceByKey(Long::sum, reducers)
            .filter(
                word ->
                    word._2() >= least
                        && word._2() <= most
                        && !word._1().isBlank()
                        && !stopWords.contains(word._1().toLowerCase(Locale.ROOT)))
            .takeOrdered(limit, new MostWidespreadFirst()));
  }

  /**
   * Counts the next documents in a map of bounded size, which is far cheaper than a pair a word.
   */
  private static Iterator<Tuple2<String, Long>> nextBatch(Iterator<Row> documents) {
    Map<String, Long> counts = new HashMap<>();
    while (counts.size() < WORDS_PER_FLUSH && documents.hasNext()) {
      new HashSet<>(documents.next().<String>getList(0))
          .forEach(word -> counts.merge(word, 1L, Long::sum));
    }
    return counts.entrySet().stream()
        .map(word -> new Tuple2<>(word.getKey(), word.getValue()))
        .iterator();
  }

  /** Takes out the stop words of each language that the corpus is written in, commonest first. */
  private void dropStopWords(List<Tuple2<String, Long>> words) {
    double least = MIN_LANGUAGE_SHARE * words.stream().mapToLong(Tuple2::_2).sum();
    for (String language = language(words, least);
        language != null;
        language = language(words, least)) {
      Set<String> list = StopWords.of(language);
      words.removeIf(word -> list.contains(word._1().toLowerCase(Locale.ROOT)));
      notices.add(StringUtils.capitalize(language) + " stop words are left out (--stop-words).");
    }
  }

  /**
   * The language whose stop words cover most of the counts, if they cover more than {@code least}.
   */
  private static @Nullable String language(List<Tuple2<String, Long>> words, double least) {
    double best = least;
    String found = null;
    for (String language : StopWords.LANGUAGES) {
      Set<String> list = StopWords.of(language);
      // Single letters are on the English list, but are no sign of English.
      List<Long> matches =
          words.stream()
              .filter(word -> list.contains(word._1()) && !word._1().matches("[b-z]"))
              .map(Tuple2::_2)
              .toList();
      long covered = matches.stream().mapToLong(Long::longValue).sum();
      if (covered > best && matches.size() >= StopWords.matchesToRecognize(language)) {
        best = covered;
        found = language;
      }
    }
    return found;
  }

  private void dropRareWords(List<Tuple2<String, Long>> words) {
    long documents = input.count();
    int least =
        documents < MIN_DOCUMENTS_TO_PRUNE ? 1 : documents < 1_000 ? 2 : documents < 10_000 ? 3 : 5;
    if (!words.isEmpty()
        && words.get(0)._2() >= least
        && words.removeIf(word -> word._2() < least)) {
      notices.add("Words in fewer than " + least + " documents are left out (--min-df).");
    }
  }

  /**
   * A few such words are boilerplate. Many are a sign of long documents, and carry their topics.
   */
  private void dropCommonWords(List<Tuple2<String, Long>> words) {
    List<String> common =
        words.stream().takeWhile(word -> 2 * word._2() > input.count()).map(Tuple2::_1).toList();
    boolean few = common.size() <= MAX_FILLER_WORDS && words.size() >= MIN_WORDS_TO_PRUNE;
    if (!common.isEmpty() && few && input.count() >= MIN_DOCUMENTS_TO_PRUNE) {
      words.subList(0, common.size()).clear();
      notices.add(
          "Words in over half of the documents are left out (--max-df): "
              + Messages.list(common)
              + ".");
    }
  }

  private static final class MostWidespreadFirst
      implements Comparator<Tuple2<String, Long>>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public int compare(Tuple2<String, Long> a, Tuple2<String, Long> b) {
      int byDocuments = Long.compare(b._2(), a._2());
      return byDocuments != 0 ? byDocuments : a._1().compareTo(b._1());
    }
  }
}
