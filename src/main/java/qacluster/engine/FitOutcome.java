package qacluster.engine;

import qacluster.anneal.search.SearchSettings;
import qacluster.anneal.search.SearchState;
import qacluster.engine.labels.Labelling;
import qacluster.engine.plan.Plan;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * The end of a fit.
 *
 * @param objective with its learned priors
 * @param statistics of the best assignment
 * @param meanCounts the counts averaged over posterior samples, or else the best assignment's
 */
public record FitOutcome<D>(
    Objective<D> objective,
    Plan plan,
    SearchSettings settings,
    SearchState state,
    Statistics statistics,
    double[] meanCounts,
    Labelling labelling,
    String kernel) {}
