/**
 * The public API for judging a clustering: scores against known labels, the coherence of topics,
 * and the HTML report.
 */
@NullMarked
package qacluster.ml.evaluation;

import org.jspecify.annotations.NullMarked;
