package qacluster.model.lda;

import qacluster.model.Labels;
import qacluster.model.kernel.Kernels;

/**
 * For each word, the topics that it occurs in, and by how much their factor (n_wk + η)^β exceeds
 * the {@link #floor} η^β of all others. Lists are padded with zeros. A topic keeps its place for
 * the whole sweep, even if its count falls to 0.
 */
final class WordLists {
  final int[] topics;
  final float[] excesses;
  final float floor;
  private final int k;
  private final int[] counts;
  private final int[] starts;
  private final int[] lengths;
  private final CountFactor factor;

  /** For each word and topic, its place plus 1, or 0 if it has none. */
  private final int[] places;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("unused")
  private int fetched;

  /** Borrows {@code table}, the counts of all shards, and lists the words of this one. */
  WordLists(int k, int[] table, Sizes sizes, CountFactor factor) {
    this.k = k;
    this.factor = factor;
    places = table;
    floor = factor.of(0);
    int vocabulary = sizes.tokens.length;
    starts = new int[vocabulary + 1];
    lengths = new int[vocabulary];
    for (int word = 0; word < vocabulary; word++) {
      // Each token moves once, and so adds at most one topic.
      int most = sizes.topics[word] + Math.min(sizes.tokens[word], k - sizes.topics[word]);
      starts[word + 1] = Math.addExact(starts[word], Kernels.stride(most));
    }
    topics = new int[starts[vocabulary]];
    counts = new int[topics.length];
    excesses = new float[topics.length];
    for (int word = 0; word < vocabulary; word++) {
      for (int topic = 0, end = sizes.tokens[word] > 0 ? k : 0; topic < end; topic++) {
        int count = table[word * k + topic];
        if (count > 0) {
          change(append(word, topic), count);
        }
      }
    }
  }

  /** For each word, its tokens in this shard and, if there are any, its topics in all shards. */
  record Sizes(int[] tokens, int[] topics) {
    static Sizes of(int[] words, int[] table, int k) {
      Sizes sizes = new Sizes(new int[table.length / k], new int[table.length / k]);
      for (int word : words) {
        sizes.tokens[word]++;
      }
      for (int word = 0; word < sizes.tokens.length; word++) {
        int topics = 0;
        for (int topic = 0, end = sizes.tokens[word] > 0 ? k : 0; topic < end; topic++) {
          topics += -table[word * k + topic] >>> 31;
        }
        sizes.topics[word] = topics;
      }
      return sizes;
    }

    /** The padded entries that a sweep reads. */
    long entriesRead() {
      long entries = 0;
      for (int word = 0; word < tokens.length; word++) {
        entries += (long) tokens[word] * Kernels.stride(topics[word]);
      }
      return entries;
    }
  }

  /** Gives the table back, with counts in place of the places. */
  void restoreTable() {
    for (int word = 0; word < lengths.length; word++) {
      for (int place = starts[word]; place < starts[word] + lengths[word]; place++) {
        places[word * k + topics[place]] = counts[place];
      }
    }
  }

  int start(int word) {
    return starts[word];
  }

  int paddedLength(int word) {
    return Kernels.stride(lengths[word]);
  }

  /** The place of a topic that has one. */
  int find(int word, int topic) {
    return places[word * k + topic] - 1;
  }

  int findOrAppend(int word, int topic) {
    int place = find(word, topic);
    return place >= 0 ? place : append(word, topic);
  }

  private int append(int word, int topic) {
    int place = starts[word] + lengths[word]++;
    topics[place] = topic;
    places[word * k + topic] = place + 1;
    return place;
  }

  /** Reads some tokens' lists, so that their cache misses overlap. */
  void prefetch(int[] words, Labels labels, int first, int end) {
    int sum = 0;
    for (int token = first; token < end; token++) {
      int word = words[token];
      sum += counts[find(word, labels.get(token))];
      if (token == first || word != words[token - 1]) {
        int last = starts[word] + paddedLength(word) - 1;
        for (int at = starts[word]; at < last; at += Kernels.LANES) {
          sum += touch(at);
        }
        sum += touch(last);
      }
    }
    fetched = sum;
  }

  private int touch(int place) {
    return topics[place] + Float.floatToRawIntBits(excesses[place]);
  }

  /** The whole factor, with one token fewer. */
  float withoutOne(int place) {
    return factor.of(counts[place] - 1);
  }

  void change(int place, int step) {
    counts[place] += step;
    excesses[place] = factor.of(counts[place]) - floor;
  }
}
