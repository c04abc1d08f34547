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
public interface DataLayout<D> extends Serializable {
  D pack(List<ParsedRow> entries);

  /** How many of a row's parts carry a label. */
  default int items(ParsedRow entry) {
    return 1;
  }

  static DataLayout<Points> points() {
    return entries -> Points.of(entries.stream().map(entry -> entry.values).toList());
  }

  static DataLayout<Corpus> documents() {
    return entries -> Corpus.of(entries.stream().map(ParsedRow::words).toList());
  }

  static DataLayout<Corpus> tokens() {
    return new Tokens();
  }

  /** Documents with a label for each token. */
  record Tokens() implements DataLayout<Corpus> {
    @Override
    public Corpus pack(List<ParsedRow> entries) {
      return documents().pack(entries);
    }

    @Override
    public int items(ParsedRow entry) {
      return entry.words.length;
    }
  }
}
