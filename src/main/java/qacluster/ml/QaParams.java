package qacluster.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import qacluster.fit.ClusterLimits;
import qacluster.ml.internal.StringParam;

/** Parameters that all estimators and models share. */
public interface QaParams extends Params {
  /**
   * The number of clusters. From 2 to 2,000, or to 100,000 for k-means on dense points. Default 2,
   * or 10 for LDA. A fit that finds k may find 1.
   */
  default IntParam k() {
    return new IntParam(
        this,
        "k",
        "the number of clusters",
        ClusterLimits.validator(this instanceof QaModel ? 1 : 2, this instanceof QaKMeansParams));
  }

  default int getK() {
    return (int) getOrDefault(k());
  }

  /** Whether the fit finds the number of clusters itself, up to {@link #maxK}. Default false. */
  default BooleanParam autoK() {
    return new BooleanParam(this, "autoK", "whether the fit finds the number of clusters");
  }

  default boolean getAutoK() {
    return (boolean) getOrDefault(autoK());
  }

  /** The most clusters that {@link #autoK} may find. From 2 to 2,000; default 100. */
  default IntParam maxK() {
    return new IntParam(
        this,
        "maxK",
        "the most clusters to consider when the fit finds k, from 2 to 2,000. Default: 100",
        ParamValidators.inRange(2, ClusterLimits.USUAL));
  }

  default int getMaxK() {
    return (int) getOrDefault(maxK());
  }

  /**
   * How long to search: quick, normal or thorough. The default, normal, is sized from the data and
   * k; thorough is 16 replicas of 200 sweeps.
   */
  default Param<String> effort() {
    return StringParam.of(
        this,
        "effort",
        "how long to search: quick, normal (default) or thorough, which is many times slower",
        ParamValidators.inArray(new String[] {"quick", "normal", "thorough"}));
  }

  default String getEffort() {
    return getOrDefault(effort());
  }

  /**
   * Each replica's whole budget of sweeps, all over all the data. Unset, the effort decides; with
   * only replicas set it is 200.
   */
  default IntParam maxIter() {
    return new IntParam(
        this,
        "maxIter",
        "passes over all rows, 1 or more. Without `effort`, this makes the search thorough. Default: by `effort`",
        ParamValidators.gtEq(1));
  }

  default int getMaxIter() {
    return (int) getOrDefault(maxIter());
  }

  /** The random seed. Default 1. */
  default LongParam seed() {
    return new LongParam(this, "seed", "the seed of the random numbers. Default: 1");
  }

  default long getSeed() {
    return (long) getOrDefault(seed());
  }

  /**
   * The number of replicas, m. Default 0: the effort decides. With only maxIter set there are 16,
   * or 4 for data too large to hold whole.
   */
  default IntParam replicas() {
    return new IntParam(
        this,
        "replicas",
        "searches that run side by side, from 1 to 1,000. Without `effort`, this makes the search thorough. Default: by `effort`",
        ParamValidators.inRange(0, 1000));
  }

  default int getReplicas() {
    return (int) getOrDefault(replicas());
  }

  /** How the replicas cool: qa, sa or tempering. Default qa. */
  default Param<String> method() {
    return StringParam.of(
        this,
        "method",
        "how the replicas cool: qa (default) couples them, sa keeps them apart, and tempering swaps their temperatures",
        ParamValidators.inArray(new String[] {"qa", "sa", "tempering"}));
  }

  default String getMethod() {
    return getOrDefault(method());
  }

  /**
   * The schedule: auto or paper. The default, auto, is calibrated on the data; paper is equation
   * 13.
   */
  default Param<String> schedule() {
    return StringParam.of(
        this,
        "schedule",
        "how the temperature falls: auto (default) suits the data, and paper is as published",
        ParamValidators.inArray(new String[] {"auto", "paper"}));
  }

  default String getSchedule() {
    return getOrDefault(schedule());
  }

  /**
   * The first inverse temperature of each replica under the paper's schedule. This is β₀/m; default
   * 0.2.
   */
  default DoubleParam beta0() {
    return new DoubleParam(
        this,
        "beta0",
        "paper's schedule: the first beta/m, above 0. Default: 0.2",
        ParamValidators.inRange(1e-8, 1e8));
  }

  default double getBeta0() {
    return (double) getOrDefault(beta0());
  }

  /**
   * The growth of the inverse temperature per sweep under the paper's schedule. This is r_β, above
   * 1; default 1.02.
   */
  default DoubleParam betaRate() {
    return new DoubleParam(
        this,
        "betaRate",
        "paper's schedule: the growth of beta per sweep, above 1. Default: 1.02",
        ParamValidators.inRange(1, 100, false, true));
  }

  default double getBetaRate() {
    return (double) getOrDefault(betaRate());
  }

  /**
   * The rate at which the field decays under the paper's schedule. This is r_Γ, above 1; the
   * default, 0, stands for 1.05 r_β.
   */
  default DoubleParam gammaRate() {
    return new DoubleParam(
        this,
        "gammaRate",
        "paper's schedule: the decay rate of Gamma, above 1. Default: 1.05 times `betaRate`",
        ParamValidators.inRange(0, 100));
  }

  default double getGammaRate() {
    return (double) getOrDefault(gammaRate());
  }

  /** log Γ₀ under the paper's schedule. Unset, it is so large that the coupling begins at β = m. */
  default DoubleParam logGamma0() {
    return new DoubleParam(
        this,
        "logGamma0",
        "paper's schedule: log Gamma at the start. Default: so large that the coupling begins at beta = m",
        ParamValidators.inRange(-1e100, 1e100));
  }

  default double getLogGamma0() {
    return (double) getOrDefault(logGamma0());
  }

  /** The similarity that couples neighbours: purity or overlap. Default purity. */
  default Param<String> coupling() {
    return StringParam.of(
        this,
        "coupling",
        "how replicas are compared: purity (default) or overlap",
        ParamValidators.inArray(new String[] {"purity", "overlap"}));
  }

  default String getCoupling() {
    return getOrDefault(coupling());
  }

  /**
   * Added moves: auto, none, or a comma-separated list of graft, split-merge, permutation and
   * blocks. Default auto.
   */
  default Param<String> moves() {
    return StringParam.of(
        this,
        "moves",
        "added moves: auto (default), none, or some of graft,split-merge,permutation,blocks");
  }

  default String getMoves() {
    return getOrDefault(moves());
  }

  /**
   * Sweeps between exchanges. Default 0: 1, or up to 10 where a sweep is shorter than the start of
   * a Spark job.
   */
  default IntParam exchangeEvery() {
    return new IntParam(
        this,
        "exchangeEvery",
        "sweeps between two comparisons of the replicas' labels, 1 or more. Default: 1, or up to 10 if sweeps are very short",
        ParamValidators.gtEq(0));
  }

  default int getExchangeEvery() {
    return (int) getOrDefault(exchangeEvery());
  }

  /**
   * Seconds that the search may take. The schedule shrinks to fit, so the result is not repeatable.
   * Default 0: no limit.
   */
  default DoubleParam timeLimit() {
    return new DoubleParam(
        this,
        "timeLimit",
        "fit the search into this many seconds, above 0. Default: no limit",
        ParamValidators.gtEq(0));
  }

  default double getTimeLimit() {
    return (double) getOrDefault(timeLimit());
  }

  /** How many parts of the data each replica spans. Default 0: as planned for the cluster. */
  default IntParam shards() {
    return new IntParam(
        this,
        "shards",
        "parts to cut the data into, 1 or more. Default: by the data's size and the cluster",
        ParamValidators.gtEq(0));
  }

  default int getShards() {
    return (int) getOrDefault(shards());
  }

  /**
   * A Hadoop URI to keep checkpoints in and resume from. The caller deletes it. Default empty:
   * none.
   */
  default Param<String> checkpointDir() {
    return StringParam.of(
        this, "checkpointDir", "a Hadoop URI to keep checkpoints in and resume from");
  }

  default String getCheckpointDir() {
    return getOrDefault(checkpointDir());
  }

  /**
   * The least time between checkpoints. Default -1: ten seconds, or longer to keep their cost under
   * 5%.
   */
  default DoubleParam checkpointSeconds() {
    return new DoubleParam(
        this,
        "checkpointSeconds",
        "the least time between checkpoints, 0 or more. Default: 10, or more if they are slow",
        ParamValidators.gtEq(-1));
  }

  default double getCheckpointSeconds() {
    return (double) getOrDefault(checkpointSeconds());
  }

  /**
   * A column of labels or share vectors to start from. Clusters keep its numbers, and null means
   * unknown. Default empty: none.
   */
  default Param<String> initialCol() {
    return StringParam.of(this, "initialCol", "a column of labels or share vectors to start from");
  }

  default String getInitialCol() {
    return getOrDefault(initialCol());
  }

  /** The column of feature vectors. Default features. */
  default Param<String> featuresCol() {
    return StringParam.of(this, "featuresCol", "the column of feature vectors");
  }

  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /** The column for the cluster. Default prediction. */
  default Param<String> predictionCol() {
    return StringParam.of(this, "predictionCol", "the column for the cluster");
  }

  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }
}
