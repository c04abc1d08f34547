package qacluster.ml;

import java.util.function.Function;
import qacluster.engine.Fitted;
import qacluster.engine.Recipe;
import qacluster.engine.data.Source;

/** One estimator's part of a fit: its data, its energy, and how the outcome becomes a model. */
record Training<D, M>(Source<D> source, Recipe<D> recipe, Function<Fitted<D>, M> model) {}
