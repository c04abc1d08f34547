/** Each model's set-up: its rows, its objective, the choice of k and its outliers. */
@NullMarked
package qacluster.fit;

import org.jspecify.annotations.NullMarked;
