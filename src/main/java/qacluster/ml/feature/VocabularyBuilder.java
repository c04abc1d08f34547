package qacluster.ml.feature;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.fit.RowWeights;
import qacluster.prepare.text.WordCompany;
import qacluster.table.WordBag;
import scala.Tuple2;

/**
 * Chooses the words to count, in one pass over the documents. They are ordered by the number of
 * documents that have them and then by spelling, so the order does not depend on the partitions.
 */
final class VocabularyBuilder {
  /** Blank, so never a word, and counted once for each document. */
  private static final String EVERY_DOCUMENT = "";

  /** Room among the candidates for the words that the automatic rules then take out. */
  private static final int SPARE_WORDS = 5_000;

  private static final int WORDS_PER_FLUSH = 200_000;

  private static final int MIN_DOCUMENTS_TO_PRUNE = 50;
  private static final int MIN_WORDS_TO_PRUNE = 500;
  private static final int MAX_FILLER_WORDS = 20;

  /** Where no list fits, so many words in so large a part of the documents show the need of one. */
  private static final int MIN_FUNCTION_WORDS = 4;

  private static final double LEADING_SHARE = 0.15;

  /** Words in a smaller part of the documents lead no cluster. */
  private static final double FUNCTION_WORD_SHARE = 0.03;

  /** A list that takes so many words is that of the language. */
  private static final int FITTING_LIST = 30;

  private final QaVocabulary settings;
  private final Consumer<String> notices;
  private final Supplier<List<String[]>> sample;
  private @Nullable WordCompany company;
  private final JavaPairRDD<String, Double> frequencies;
  private final double documents;

  /** Counts the documents that have each word, in a column of word lists and one of weights. */
  VocabularyBuilder(
      QaVocabulary settings,
      JavaRDD<Row> wordLists,
      Consumer<String> notices,
      Supplier<List<String[]>> sample) {
    this.sample = sample;
    this.settings = settings;
    this.notices = notices;
    String weightCol = settings.getWeightCol();
    double unit = RowWeights.unit(wordLists.map(row -> row.get(1)), weightCol);
    JavaPairRDD<String, Double> counts =
        wordLists
            .mapPartitions(
                rows ->
                    Stream.generate(() -> nextBatch(rows, weightCol, unit))
                        .takeWhile(Iterator::hasNext)
                        .iterator())
            .flatMapToPair(batch -> batch);
    // Few reducers, because each sends its own best words to the driver.
    int reducers = Math.max(1, (int) Math.ceil(Math.sqrt(counts.getNumPartitions())));
    frequencies = counts.reduceByKey(Double::sum, reducers);
    documents = frequencies.lookup(EVERY_DOCUMENT).stream().findFirst().orElse(0.0);
  }

  List<String> build() {
    int cap = settings.getMaxWords();
    List<Tuple2<String, Double>> words =
        candidates(
            StopWords.named(settings.getStopWords(), settings.getExtraStopWords()),
            cap + SPARE_WORDS);
    if (settings.getStopWords().equalsIgnoreCase(StopWords.AUTO)) {
      int before = words.size();
      dropStopWords(words);
      if (before - words.size() < FITTING_LIST) {
        dropFunctionWords(words);
      }
    }
    if (!settings.isSet(settings.minDF())) {
      dropRareWords(words);
    }
    if (!settings.isSet(settings.maxDF())) {
      dropCommonWords(words);
    }
    if (words.isEmpty()) {
      throw new UserError(
          "No word is left to count. Check `inputCol`, or loosen `stopWords`, `minDF` and `maxDF`.");
    }
    List<String> vocabulary = words.stream().limit(cap).map(Tuple2::_1).toList();
    notices.accept(
        "The vocabulary has "
            + Messages.count(vocabulary.size(), "word")
            + (words.size() > cap ? ", the most widespread (`maxWords`)." : "."));
    return vocabulary;
  }

  private List<Tuple2<String, Double>> candidates(Set<String> stopWords, int limit) {
    double minDf = settings.isSet(settings.minDF()) ? settings.getMinDF() : 0;
    double maxDf = settings.isSet(settings.maxDF()) ? settings.getMaxDF() : 1;
    double least = minDf < 1 ? minDf * documents : minDf;
    double most = maxDf <= 1 ? maxDf * documents : maxDf;
    return new ArrayList<>(
        frequencies
            .filter(
                word ->
                    word._2() > 0
                        && word._2() >= least
                        && word._2() <= most
                        && !word._1().isBlank()
                        && !stopWords.contains(word._1().toLowerCase(Locale.ROOT)))
            .takeOrdered(limit, new MostWidespreadFirst()));
  }

  /**
   * Counts the next documents in a map of bounded size, which is far cheaper than a pair a word.
   */
  private static Iterator<Tuple2<String, Double>> nextBatch(
      Iterator<Row> rows, String weightCol, double unit) {
    // For each word, its documents' weight and the last of them.
    Map<String, double[]> counts = new HashMap<>();
    Function<String, double[]> tally =
        word -> counts.computeIfAbsent(word, unused -> new double[2]);
    Function<String[], double[][]> lookup =
        words -> Stream.of(words).map(tally).toArray(double[][]::new);
    for (long document = 1; counts.size() < WORDS_PER_FLUSH && rows.hasNext(); document++) {
      Row row = rows.next();
      double weight = RowLimits.weight(row.get(1), weightCol) / unit;
      count(tally.apply(EVERY_DOCUMENT), document, weight);
      WordBag bag = WordBag.of(row.get(0));
      double[][] tallies = bag.lookUp(lookup);
      for (int entry : bag.numbers) {
        count(tallies[entry], document, weight);
      }
    }
    return counts.entrySet().stream()
        .map(word -> new Tuple2<>(word.getKey(), word.getValue()[0]))
        .iterator();
  }

  private static void count(double[] seen, long document, double weight) {
    seen[0] += seen[1] == (double) document ? 0 : weight;
    seen[1] = (double) document;
  }

  /** Takes out the stop words of each language that the corpus is written in, commonest first. */
  private void dropStopWords(List<Tuple2<String, Double>> words) {
    for (String language :
        StopWords.recognized(words.stream().collect(Collectors.toMap(Tuple2::_1, Tuple2::_2)))) {
      Set<String> list = StopWords.of(language);
      words.removeIf(word -> list.contains(word._1().toLowerCase(Locale.ROOT)));
      notices.accept(StringUtils.capitalize(language) + " stop words are left out (`stopWords`).");
    }
  }

  private WordCompany company() {
    company = company == null ? new WordCompany(sample.get()) : company;
    return company;
  }

  /** Of a language that has no list. They are widespread, and on no subject. */
  private void dropFunctionWords(List<Tuple2<String, Double>> words) {
    if (documents < MIN_DOCUMENTS_TO_PRUNE
        || words.size() < MIN_FUNCTION_WORDS
        || words.get(MIN_FUNCTION_WORDS - 1)._2() < LEADING_SHARE * documents
        || !company().showsSubjects()) {
      return;
    }
    List<String> fillers =
        words.stream()
            .map(Tuple2::_1)
            .filter(word -> company().isFiller(word, FUNCTION_WORD_SHARE))
            .toList();
    if (fillers.stream().filter(word -> company().isFiller(word, LEADING_SHARE)).count()
        >= MIN_FUNCTION_WORDS) {
      words.removeIf(word -> fillers.contains(word._1()));
      notices.accept(
          "No list of stop words fits, so widespread words that belong to no subject are left out (`stopWords`): "
              + Messages.list(fillers)
              + ".");
    }
  }

  /** The fewest of so many documents that have a word worth counting. */
  static int leastDocuments(double documents) {
    return documents < MIN_DOCUMENTS_TO_PRUNE
        ? 1
        : documents < 1_000 ? 2 : documents < 10_000 ? 3 : 5;
  }

  private void dropRareWords(List<Tuple2<String, Double>> words) {
    int least = leastDocuments(documents);
    if (!words.isEmpty()
        && words.get(0)._2() >= least
        && words.removeIf(word -> word._2() < least)) {
      notices.accept("Words in fewer than " + least + " documents are left out (`minDF`).");
    }
  }

  /**
   * A few such words are boilerplate, unless they tell a subject or are most of the text. Many are
   * a sign of long documents, and carry their topics.
   */
  private void dropCommonWords(List<Tuple2<String, Double>> words) {
    List<Tuple2<String, Double>> common =
        words.stream().takeWhile(word -> 2 * word._2() > documents).toList();
    boolean few =
        common.size() <= MAX_FILLER_WORDS
            && words.size() >= MIN_WORDS_TO_PRUNE
            && 2 * common.stream().mapToDouble(Tuple2::_2).sum()
                < words.stream().mapToDouble(Tuple2::_2).sum();
    // Copies count once in the sample, and chance may put a word just below half there.
    List<String> fillers =
        common.stream()
            .map(Tuple2::_1)
            .filter(
                word -> few && documents >= MIN_DOCUMENTS_TO_PRUNE && company().isFiller(word, 0.4))
            .toList();
    if (words.removeIf(word -> fillers.contains(word._1()))) {
      notices.accept(
          "Words in over half of the documents are left out (`maxDF`): "
              + Messages.list(fillers)
              + ".");
    }
  }

  private static final class MostWidespreadFirst
      implements Comparator<Tuple2<String, Double>>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public int compare(Tuple2<String, Double> a, Tuple2<String, Double> b) {
      int byDocuments = Double.compare(b._2(), a._2());
      return byDocuments != 0 ? byDocuments : a._1().compareTo(b._1());
    }
  }
}
