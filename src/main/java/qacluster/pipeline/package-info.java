/** Internal: the stages of a fitted pipeline, applied row by row. */
@NullMarked
package qacluster.pipeline;

import org.jspecify.annotations.NullMarked;
