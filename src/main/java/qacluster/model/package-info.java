/** Internal: data layouts and the interface between a model and the annealer. No Spark. */
@NullMarked
package qacluster.model;

import org.jspecify.annotations.NullMarked;
