package qacluster.bench;

import java.util.List;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaLda;
import qacluster.ml.QaMultinomialMixture;
import qacluster.ml.QaSpectralClustering;

/** A data set with a model and k. The priors are the fixed benchmark ones. */
record Case(String name, String file, String model, int k) {
  static final Case MNIST = new Case("MNIST", "paper/mnist5k-pca20.csv", "gmm", 30);
  static final Case REUTERS = new Case("Reuters", "paper/docword.reuters1k.txt", "lda", 20);
  static final Case NIPS = new Case("NIPS", "paper/docword.nips1k.txt", "lda", 20);
  static final Case REUTERS_DMM = REUTERS.as("dmm", 20);
  static final Case FULL_NIPS = new Case("Full NIPS", "corpora/docword.nips.txt.gz", "lda", 20);
  static final Case FASHION = new Case("Fashion-MNIST", "points/fashion10k-pca20.csv", "gmm", 30);
  static final Case DIGITS = new Case("Digits", "datasets/digits.csv", "gmm", 10);
  static final Case SPEECHES =
      new Case("State of the Union", "datasets/docword.sotu.txt.gz", "lda", 20);
  static final Case MILLION = new Case("A million points", "million", "kmeans", 100);
  static final Case PLANE = new Case("100,000 points in 2-D", "plane", "kmeans", 100);
  static final Case PLANTED_TOPICS = new Case("Planted topics", "topics", "lda", 30);
  static final Case EMBEDDED =
      new Case("Reuters embeddings", "corpora/reuters-embedded.jsonl.gz", "kmeans", 256);
  static final Case ALL_REUTERS =
      new Case("All Reuters texts", "corpora/reuters.jsonl.gz", "lda", 20);
  static final List<Case> KMEANS =
      List.of(
          points("tsplib3038", "kmeans", 50),
          points("tsplib3038", "kmeans", 100),
          points("pendigit", "kmeans", 50),
          points("a3", "kmeans", 50));

  static final double TEXT_PRIOR = 0.1;
  static final double KAPPA = 0.1;

  static Case points(String name, String model, int k) {
    return new Case(name, "points/" + name + ".csv", model, k);
  }

  Case as(String otherModel, int otherK) {
    return new Case(name, file, otherModel, otherK);
  }

  /** With the priors that a user gets. */
  QaEstimator<?, ?> untuned() {
    QaEstimator<?, ?> estimator =
        switch (model) {
          case "gmm" -> new QaGaussianMixture();
          case "lda" -> new QaLda();
          case "dmm" -> new QaMultinomialMixture();
          case "kmeans" -> new QaKMeans();
          default -> new QaSpectralClustering();
        };
    return estimator.setK(k);
  }

  QaEstimator<?, ?> estimator() {
    QaEstimator<?, ?> estimator = untuned();
    if (estimator instanceof QaGaussianMixture gmm) {
      gmm.setAlpha(1).setKappa(KAPPA).setPriorScale(1);
    } else if (estimator instanceof QaLda lda) {
      lda.setDocConcentration(TEXT_PRIOR).setTopicConcentration(TEXT_PRIOR);
    }
    return estimator;
  }

  @Override
  public String toString() {
    return name + ", `" + model + "`, k = " + k;
  }
}
