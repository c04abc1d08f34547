package qacluster.engine.data;

import java.io.Serializable;
import java.util.List;
import qacluster.model.Corpus;
import qacluster.model.Points;

/**
 * How rows become a model's data.
 *
 * @param <D> the layout of the data
 */
public interface Layout<D> extends Serializable {
  D pack(List<Entry> entries);

  /** How many of a row's parts carry a label. */
  default int items(Entry entry) {
    return 1;
  }

  static Layout<Points> points() {
    return entries -> Points.of(entries.stream().map(entry -> entry.values).toList());
  }

  static Layout<Corpus> documents() {
    return entries -> Corpus.of(entries.stream().map(Entry::words).toList());
  }

  static Layout<Corpus> tokens() {
    return new Tokens();
  }

  /** Documents with a label for each token. */
  record Tokens() implements Layout<Corpus> {
    @Override
    public Corpus pack(List<Entry> entries) {
      return documents().pack(entries);
    }

    @Override
    public int items(Entry entry) {
      return entry.words.length;
    }
  }
}
