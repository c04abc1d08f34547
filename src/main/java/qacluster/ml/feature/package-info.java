/**
 * Public: the stages that turn text and numbers into feature vectors, and that apply a saved
 * pipeline to new data. Their messages put the names of parameters in backticks.
 */
@NullMarked
package qacluster.ml.feature;

import org.jspecify.annotations.NullMarked;
