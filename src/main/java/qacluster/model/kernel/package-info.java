/** Internal: the arithmetic of the hot loops, with clusters in lanes. */
@NullMarked
package qacluster.model.kernel;

import org.jspecify.annotations.NullMarked;
