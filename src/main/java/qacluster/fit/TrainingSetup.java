package qacluster.fit;

import java.util.function.Function;
import qacluster.engine.FitOutcome;
import qacluster.engine.ObjectiveFactory;
import qacluster.engine.data.Source;

/** One estimator's part of a fit: its data, its energy, and how the outcome becomes a model. */
public record TrainingSetup<D, M>(
    Source<D> source, ObjectiveFactory<D> objectiveFactory, Function<FitOutcome<D>, M> model) {}
