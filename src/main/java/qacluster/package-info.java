/** Internal: refusals and their wording, which every layer shares. */
@NullMarked
package qacluster;

import org.jspecify.annotations.NullMarked;
