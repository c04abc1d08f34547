package qacluster.model.dmm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import qacluster.model.AnnealingProfile;
import qacluster.model.Binning;
import qacluster.model.ConditionalCosts;
import qacluster.model.Corpus;
import qacluster.model.DirichletMultinomial;
import qacluster.model.Labels;
import qacluster.model.Move;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.model.WordCounts;

/**
 * −log p(w, σ) of a mixture of multinomials with Dirichlet priors: one cluster per document. Its
 * statistics are the {@link WordCounts} and the documents in each cluster.
 */
public record MultinomialMixture(int k, int vocabulary, double alpha, double eta)
    implements Objective<Corpus>, Binning.Source<Corpus> {

  @Override
  public AnnealingProfile profile() {
    return AnnealingProfile.ofMixture(true, false, Move.PERMUTATION);
  }

  @Override
  public int items(Corpus corpus) {
    return corpus.documents();
  }

  @Override
  public int[] counts(Corpus corpus, Labels labels) {
    int[] counts = new int[vocabulary * k];

    int[] words = corpus.words();
    for (int document = 0; document < corpus.documents(); document++) {
      int cluster = labels.get(document);

      for (int token = corpus.start(document); token < corpus.end(document); token++) {
        counts[words[token] * k + cluster]++;
      }
    }
    return counts;
  }

  @Override
  public double[] sums(Corpus corpus, Labels labels) {
    double[] sizes = new double[k];
    for (int document = 0; document < corpus.documents(); document++) {
      sizes[labels.get(document)]++;
    }
    return sizes;
  }

  @Override
  public double[] sizes(Statistics statistics) {
    return statistics.sums().clone();
  }

  /** Per token, or else the long documents would fit worst. */
  @Override
  public float[] misfits(Corpus corpus, Labels labels, Statistics statistics) {
    int[] clusters = new int[corpus.tokens()];
    for (int document = 0; document < corpus.documents(); document++) {
      Arrays.fill(clusters, corpus.start(document), corpus.end(document), labels.get(document));
    }
    float[] surprises =
        WordCounts.surprises(corpus.words(), token -> clusters[token], statistics.counts(), k, eta);
    float[] misfits = new float[corpus.documents()];
    for (int document = 0; document < misfits.length; document++) {
      for (int token = corpus.start(document); token < corpus.end(document); token++) {
        misfits[document] += surprises[token] / (corpus.end(document) - corpus.start(document));
      }
    }
    return misfits;
  }

  @Override
  public Optional<Objective<Corpus>> withK(int clusters) {
    return Optional.of(new MultinomialMixture(clusters, vocabulary, alpha, eta));
  }

  @Override
  public double energy(Statistics statistics) {
    return DirichletMultinomial.sizeEnergy(statistics.sums(), alpha)
        + WordCounts.energy(statistics.counts(), k, eta);
  }

  @Override
  public ConditionalCosts conditional(Corpus corpus, Labels labels, Statistics statistics) {
    return new DocumentCosts(corpus, statistics, alpha, eta);
  }

  @Override
  public Binning<Corpus> binning(Statistics statistics, BitSet clusters, SplittableRandom random) {
    return new DocumentBinning(statistics, clusters, alpha, eta, random);
  }
}
