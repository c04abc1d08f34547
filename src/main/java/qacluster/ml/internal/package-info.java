/** Internal: the parameters, columns and files that Spark ML's stages share. */
@NullMarked
package qacluster.ml.internal;

import org.jspecify.annotations.NullMarked;
