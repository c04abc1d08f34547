package qacluster.engine.checkpoint;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.anneal.search.SearchState;
import qacluster.engine.plan.Plan;

/** The driver's part of a checkpoint, stored as JSON after the labels. */
public record Manifest(int formatVersion, Plan plan, SearchState state) {
  /** Version 4 has other default priors than 3. From version 5 on, shards share their files. */
  public static final int FORMAT_VERSION = 5;

  /** Earlier releases also stored a plan's forecast, which no reader needs. */
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  byte[] toBytes() {
    try {
      return JSON.writeValueAsBytes(this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Manifest parse(byte[] bytes, ChecksummedFolder folder, int sweeps) {
    try {
      JsonNode tree = JSON.readTree(bytes);
      int version = tree.path("formatVersion").asInt();
      if (version < 1 || version > FORMAT_VERSION) {
        throw new UserError(
            Messages.format(
                "The checkpoint %s has format version %d, and this release reads up to version %d. Use a newer release, or delete the checkpoint to start again.",
                folder, version, FORMAT_VERSION));
      }
      OldFormats.upgradePlan((ObjectNode) tree.get("plan"), version, sweeps);
      return JSON.treeToValue(tree, Manifest.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
