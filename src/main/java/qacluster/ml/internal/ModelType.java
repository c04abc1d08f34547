package qacluster.ml.internal;

import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaLda;
import qacluster.ml.QaLdaModel;
import qacluster.ml.QaModel;
import qacluster.ml.QaMultinomialMixture;
import qacluster.ml.QaMultinomialMixtureModel;
import qacluster.ml.QaParams;
import qacluster.ml.QaSpectralClustering;
import qacluster.ml.QaSpectralClusteringModel;

/**
 * The kinds of model. A constant here is all that makes one known to the job, to the choice of k
 * and to the report.
 */
public enum ModelType {
  GMM(
      "Gaussian mixture",
      QaGaussianMixture::new,
      QaGaussianMixtureModel.class,
      Features.POINTS,
      Memberships.PROBABILITIES,
      KCriterion.ENERGY),
  LDA(
      "Latent Dirichlet allocation",
      QaLda::new,
      QaLdaModel.class,
      Features.WORD_COUNTS,
      Memberships.TOPIC_SHARES,
      KCriterion.PERPLEXITY),
  DMM(
      "Mixture of multinomials",
      QaMultinomialMixture::new,
      QaMultinomialMixtureModel.class,
      Features.WORD_COUNTS,
      Memberships.PROBABILITIES,
      KCriterion.ENERGY),
  KMEANS(
      "k-means",
      QaKMeans::new,
      QaKMeansModel.class,
      Features.POINTS_OR_TF_IDF,
      Memberships.NONE,
      KCriterion.SILHOUETTE),
  SPECTRAL(
      "Normalized cut",
      QaSpectralClustering::new,
      QaSpectralClusteringModel.class,
      Features.POINTS_OR_EDGES,
      Memberships.NONE,
      KCriterion.GRAPH);

  /** What a model clusters. */
  public enum Features {
    POINTS,
    /** Points, which may be the TF-IDF vectors of texts. */
    POINTS_OR_TF_IDF,
    POINTS_OR_EDGES,
    WORD_COUNTS
  }

  /** What a model gives a row beside its cluster. */
  public enum Memberships {
    NONE(""),
    PROBABILITIES("probabilityCol"),

    TOPIC_SHARES("topicDistributionCol");

    private final String parameter;

    Memberships(String parameter) {
      this.parameter = parameter;
    }

    /** The column that a stage puts them in; empty if there is none. */
    public String column(QaParams stage) {
      return this == NONE ? "" : (String) stage.getOrDefault(stage.getParam(parameter));
    }
  }

  /** How fits with different k are compared. */
  public enum KCriterion {
    /** The energy, if it has the parameters integrated out and so charges for each cluster. */
    ENERGY,
    /** The mean silhouette, with squared Euclidean distances. */
    SILHOUETTE,
    /** The log perplexity of a tenth of the documents, which are held out. */
    PERPLEXITY,
    /** The modularity of an edge list, or for points the gap between successive cuts. */
    GRAPH
  }

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
  private final Supplier<QaEstimator<?, ?>> constructor;

  private final Class<?> modelClass;
  private final Features features;
  private final Memberships memberships;
  private final KCriterion criterion;

  <M extends QaModel<M>> ModelType(
      String title,
      Supplier<QaEstimator<?, M>> constructor,
      Class<M> modelClass,
      Features features,
      Memberships memberships,
      KCriterion criterion) {
    this.features = features;
    this.memberships = memberships;
    this.title = title;
    this.constructor = constructor::get;
    this.modelClass = modelClass;
    this.criterion = criterion;
  }

  /** The type of an estimator or of a model. */
  public static ModelType of(QaParams stage) {
    return Stream.of(values())
        .filter(
            type ->
                type.modelClass.isInstance(stage)
                    || type.newEstimator().getClass().isInstance(stage))
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException(stage.getClass() + " is not registered in ModelType"));
  }

  /** The name in prose, such as "Gaussian mixture". */
  public String title() {
    return title;
  }

  public QaEstimator<?, ?> newEstimator() {
    return constructor.get();
  }

  public Features features() {
    return features;
  }

  public Memberships memberships() {
    return memberships;
  }

  /** Whether the model labels tokens, so that a document has several topics. */
  public boolean hasTopics() {
    return memberships == Memberships.TOPIC_SHARES;
  }

  public KCriterion kCriterion() {
    return criterion;
  }

  /** The name on the command line and in a result, such as "gmm". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
