package qacluster.ml.internal;

import java.util.function.Function;
import java.util.function.Supplier;
import qacluster.engine.FitOutcome;
import qacluster.engine.ObjectiveFactory;
import qacluster.engine.data.Source;

/**
 * One estimator's part of a fit: its data, its energy, how the outcome becomes a model, and how it
 * finds k.
 */
public record TrainingSetup<D, M>(
    Source<D> source,
    ObjectiveFactory<D> objectiveFactory,
    Function<FitOutcome<D>, M> model,
    Supplier<KChoice> kChoice) {}
