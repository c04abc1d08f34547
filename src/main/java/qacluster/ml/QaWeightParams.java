package qacluster.ml;

import qacluster.ml.internal.SharedParams;

/** The parameter of the models whose points may have weights. */
public interface QaWeightParams extends QaParams, SharedParams.WeightCol {}
