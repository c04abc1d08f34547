/** Internal: dense linear algebra off the hot paths. */
@NullMarked
package qacluster.model.algebra;

import org.jspecify.annotations.NullMarked;
