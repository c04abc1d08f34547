package qacluster.report.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import qacluster.report.UserText;

/** The members that stand best for one slot, of which none is a copy or a near copy of another. */
public final class TypicalMembers implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LISTED = 3;

  /** Near copies are dropped only at the end, as that would depend on the order of merging. */
  private static final int CANDIDATES = 8 * LISTED;

  /** Texts are compared by their runs of so many characters, which suits any script. */
  private static final int SHINGLE = 8;

  /** A text is a near copy if the other has this share of its runs, or it of the other's. */
  private static final double NEAR_COPY = 0.6;

  private final TopK<Typical> candidates = new TopK<>(CANDIDATES);

  /**
   * A member that stands for its cluster.
   *
   * @param opening the start of a document; empty if there is none
   * @param membership how much of it belongs to the cluster, which is less than 1 only among topics
   */
  public record Typical(Member member, String opening, double membership) implements Serializable {
    /** The opening on one short line. */
    public String excerpt() {
      return UserText.clip(opening.strip().replaceAll("\\s+", " "), UserText.SENTENCE);
    }
  }

  /**
   * @param text the member's {@link MemberRow#opening}; empty if it has none
   * @param content a hash that copies without a text share
   */
  void offer(Member member, double score, String text, int content, double membership) {
    if (member.weight == 0) {
      return;
    }
    // As floats, scores that differ only by the rounding of merged sums are a tie.
    candidates.offerOnePerKind(
        (float) score,
        member.id,
        text.isEmpty() ? content : text.hashCode(),
        () -> new Typical(member, text, membership));
  }

  TypicalMembers merge(TypicalMembers other) {
    candidates.merge(other.candidates);
    return this;
  }

  /** Best first. */
  List<Typical> distinct() {
    List<Typical> listed = new ArrayList<>();
    for (Typical candidate : candidates.values()) {
      if (listed.size() < LISTED
          && listed.stream().noneMatch(better -> areNearCopies(better, candidate))) {
        listed.add(candidate);
      }
    }
    return listed;
  }

  /** The reader sees only the excerpts, so those must differ too. */
  private static boolean areNearCopies(Typical first, Typical second) {
    return overlap(first.opening, second.opening) >= NEAR_COPY
        || overlap(first.excerpt(), second.excerpt()) >= NEAR_COPY;
  }

  private static double overlap(String first, String second) {
    Set<String> shared = shingles(first);
    Set<String> others = shingles(second);
    int fewer = Math.min(shared.size(), others.size());
    shared.retainAll(others);
    return fewer == 0 ? 0 : (double) shared.size() / fewer;
  }

  private static Set<String> shingles(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{P}]+", " ").strip();
    int length = Math.min(SHINGLE, plain.length());
    Set<String> shingles = new HashSet<>();
    for (int start = 0; length > 0 && start + length <= plain.length(); start++) {
      shingles.add(plain.substring(start, start + length));
    }
    return shingles;
  }
}
