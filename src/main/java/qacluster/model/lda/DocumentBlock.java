package qacluster.model.lda;

import qacluster.model.Corpus;
import qacluster.model.kernel.Kernels;

/**
 * Consecutive documents, with their tokens in the order of the words. A sweep in that order fetches
 * a word's counts from memory once for the block, whose documents stay in the processor's cache.
 */
final class DocumentBlock {
  /** So many factors stay in the cache beside the labels. */
  private static final int CELLS = 1 << 16;

  /** With fewer, fetching the words' counts costs more than the cache saves. */
  private static final int MIN_DOCUMENTS = 512;

  private static final int MAX_TOKENS = 1 << 18;

  private final Corpus corpus;
  private final int capacity;

  /** For each word, where its next token goes; 0 between two sorts. */
  private final int[] places;

  /** A bit for each word that the block has. */
  private final long[] present;

  private final int[] words;
  private final int[] wordStarts;
  private int wordCount;

  /** Each token's place in the block, with its document in the low bits. */
  private int[] entries = new int[0];

  private int documentBits;
  private int firstToken;
  private int first;
  private int end;

  /** It stands before the corpus's first block. */
  DocumentBlock(Corpus corpus, int vocabulary, int k) {
    this.corpus = corpus;
    capacity = Math.min(corpus.documents(), Math.max(MIN_DOCUMENTS, CELLS / Kernels.stride(k)));
    places = new int[vocabulary];
    present = new long[vocabulary / Long.SIZE + 1];
    words = new int[vocabulary];
    wordStarts = new int[vocabulary + 1];
  }

  /** The most documents that a block has. */
  int capacity() {
    return capacity;
  }

  /** Goes on to the next block, if there is one. */
  boolean advance() {
    first = end;
    if (first == corpus.documents()) {
      return false;
    }
    firstToken = corpus.start(first);
    int last = Math.min(corpus.documents(), first + capacity);
    do {
      end++;
    } while (end < last && corpus.end(end) - firstToken <= MAX_TOKENS);
    documentBits = Integer.SIZE - Integer.numberOfLeadingZeros(documents() - 1);
    countWords();
    placeWords();
    placeTokens();
    return true;
  }

  private void countWords() {
    int[] all = corpus.words();
    for (int token = firstToken, last = corpus.end(end - 1); token < last; token++) {
      places[all[token]]++;
      present[all[token] >>> 6] |= 1L << all[token];
    }
  }

  private void placeWords() {
    wordCount = 0;
    for (int at = 0; at < present.length; at++) {
      for (; present[at] != 0; present[at] &= present[at] - 1) {
        int word = at * Long.SIZE + Long.numberOfTrailingZeros(present[at]);
        words[wordCount] = word;
        wordStarts[wordCount + 1] = wordStarts[wordCount] + places[word];
        places[word] = wordStarts[wordCount++];
      }
    }
    if (entries.length < wordStarts[wordCount]) {
      entries =
          new int[Math.max(wordStarts[wordCount], 2 * Math.min(entries.length, MAX_TOKENS / 2))];
    }
  }

  private void placeTokens() {
    int[] all = corpus.words();
    for (int document = 0; document < documents(); document++) {
      for (int token = start(document), last = start(document + 1); token < last; token++) {
        entries[places[all[token]]++] = (token - firstToken) << documentBits | document;
      }
    }
    for (int index = 0; index < wordCount; index++) {
      places[words[index]] = 0;
    }
  }

  int documents() {
    return end - first;
  }

  /** The first token of the block's document of this number, or the one after them all. */
  int start(int document) {
    return corpus.start(first + document);
  }

  /** How many different words it has. */
  int words() {
    return wordCount;
  }

  int word(int index) {
    return words[index];
  }

  /** The first entry of the word of this index, or the one after them all. */
  int firstEntry(int index) {
    return wordStarts[index];
  }

  int token(int entry) {
    return firstToken + (entries[entry] >>> documentBits);
  }

  int document(int entry) {
    return entries[entry] & ((1 << documentBits) - 1);
  }
}
