package qacluster.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Encoders;
import qacluster.LocalSpark;
import qacluster.RandomStreams;

/** Generated files with common clusters, and a few rare ones that a sample would miss. */
final class RareData {
  static final int K = 50;
  static final int RARE_TOPICS = 5;
  static final int RARE_BLOBS = 20;
  private static final int DOCUMENTS = 150_000;
  private static final int DOCUMENT_LENGTH = 200;
  private static final int WORDS_PER_TOPIC = 600;
  private static final int SENTENCE = 17;
  private static final int POINTS = 1_000_000;
  private static final int DIMENSIONS = 64;

  private RareData() {}

  /** Every {@code period} rows hold one of each rare cluster. */
  private static int cluster(long row, int rare, int period, SplittableRandom random) {
    long place = row * 7919 % period;
    return (int) (place < rare ? place : rare + random.nextInt(K - rare));
  }

  /**
   * 30 million tokens of JSON Lines. A document takes two thirds of its words from its own topic
   * and the rest from a common one. A rare topic has 0.05% of the documents.
   */
  static void text(String uri) {
    LocalSpark.session()
        .range(0, DOCUMENTS, 1, 8)
        .map((MapFunction<Long, String>) RareData::document, Encoders.STRING())
        .write()
        .text(uri);
  }

  private static String document(long row) {
    SplittableRandom random = RandomStreams.at(4, row);
    int own = cluster(row, RARE_TOPICS, 2000, random);
    int other = random.nextInt(RARE_TOPICS, K);
    StringBuilder text = new StringBuilder();
    for (int token = 0; token < DOCUMENT_LENGTH; token++) {
      String word =
          word(
              random.nextInt(3) == 0 ? other : own,
              (int) Math.pow(WORDS_PER_TOPIC + 1, random.nextDouble()));
      text.append(token % SENTENCE == 0 ? StringUtils.capitalize(word) : word)
          .append((token + 1) % SENTENCE == 0 ? ". " : " ");
    }
    return "{\"id\": \"doc-%d\", \"text\": \"%s\"}".formatted(row, text);
  }

  /** Its first three letters name the topic. */
  private static String word(int topic, int rank) {
    return "z"
        + letter(topic / 26)
        + letter(topic)
        + letter(rank / 26)
        + letter(rank)
        + "ing".substring(rank % 4);
  }

  private static char letter(int number) {
    return (char) ('a' + number % 26);
  }

  /** The planted topic of which a list has nine words among its first ten, or -1. */
  static int topicOf(List<String> words) {
    return IntStream.range(0, K)
        .filter(
            topic ->
                words.stream()
                        .limit(10)
                        .filter(word -> word.regionMatches(0, word(topic, 0), 0, 3))
                        .count()
                    >= 9)
        .findFirst()
        .orElse(-1);
  }

  /**
   * Gaussians of spread 1 around centres of spread 3, in Parquet. Any closer, merging two rare ones
   * would cost less than halving a common one gains. A rare one has 0.01% of the rows.
   */
  static void points(String uri) {
    Planted.write(
        POINTS,
        POINTS / 8,
        uri,
        row -> {
          SplittableRandom random = RandomStreams.at(5, row);
          return Planted.point(
              row, cluster(row, RARE_BLOBS, 10_000, random), DIMENSIONS, 3, random);
        });
  }
}
