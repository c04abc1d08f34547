package qacluster.ml;

/** Parameters of {@link QaMultinomialMixture} and its model. */
public interface QaMultinomialMixtureParams extends QaMixtureParams {}
