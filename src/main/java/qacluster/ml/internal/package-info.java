/** Internal: what the estimators and models share in reading rows, fitting and saving. */
@NullMarked
package qacluster.ml.internal;

import org.jspecify.annotations.NullMarked;
