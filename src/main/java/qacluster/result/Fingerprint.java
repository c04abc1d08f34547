package qacluster.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/** A digest of all that decides a result. Jobs with the same fingerprint are the same job. */
public final class Fingerprint {
  private static final int BYTES = 16;

  private final MessageDigest digest = DigestUtils.getSha256Digest();

  public Fingerprint add(Object value) {
    String text = value.toString();
    // The length keeps ("ab", "c") apart from ("a", "bc").
    digest.update((text.length() + ":" + text).getBytes(UTF_8));
    return this;
  }

  /** Adds settings, whatever their order. */
  public Fingerprint addAll(Map<String, ?> settings) {
    add(settings.size());
    new TreeMap<>(settings)
        .forEach((name, value) -> add(name).add(ResultFolder.JSON.valueToTree(value)));
    return this;
  }

  public String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }
}
