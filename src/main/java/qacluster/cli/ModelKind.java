package qacluster.cli;

import java.util.Locale;
import org.apache.spark.ml.clustering.LDA;
import qacluster.io.Input;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaLda;
import qacluster.ml.QaMultinomialMixture;
import qacluster.ml.QaSpectralClustering;

/** The values of --model. */
enum ModelKind {
  GMM("Gaussian mixture"),
  LDA("Latent Dirichlet allocation"),
  DMM("Mixture of multinomials"),
  KMEANS("k-means"),
  SPECTRAL("Normalized cut");

  final String displayName;

  ModelKind(String displayName) {
    this.displayName = displayName;
  }

  QaEstimator<?, ?> newEstimator() {
    return switch (this) {
      case GMM -> new QaGaussianMixture();
      case LDA -> new QaLda();
      case DMM -> new QaMultinomialMixture();
      case KMEANS -> new QaKMeans();
      case SPECTRAL -> new QaSpectralClustering();
    };
  }

  Input.Kind inputKind() {
    return switch (this) {
      case GMM, KMEANS -> Input.Kind.POINTS;
      case LDA, DMM -> Input.Kind.DOCUMENTS;
      case SPECTRAL -> Input.Kind.POINTS_OR_EDGES;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
