package qacluster.report.summary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The members that stand best for one slot, of which none is a copy or a near copy of another. */
final class TypicalMembers implements Mergeable<TypicalMembers> {
  private static final long serialVersionUID = 1L;
  private static final int LISTED = 3;

  /** Near copies are dropped only at the end, as that would depend on the order of merging. */
  private static final int CANDIDATES = 8 * LISTED;

  /** Texts are compared by their runs of so many characters, which suits any script. */
  private static final int SHINGLE = 8;

  /** A text is a near copy if the other has this share of its runs, or it of the other's. */
  private static final double NEAR_COPY = 0.6;

  private final TopK<TypicalMember> candidates = new TopK<>(CANDIDATES);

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
        () -> new TypicalMember(member, text, membership));
  }

  @Override
  public TypicalMembers merge(TypicalMembers other) {
    candidates.merge(other.candidates);
    return this;
  }

  /** Best first. */
  List<TypicalMember> distinct() {
    List<TypicalMember> listed = new ArrayList<>();
    for (TypicalMember candidate : candidates.values()) {
      if (listed.size() < LISTED
          && listed.stream().noneMatch(better -> areNearCopies(better, candidate))) {
        listed.add(candidate);
      }
    }
    return listed;
  }

  /** The reader sees only the excerpts, so those must differ too. */
  private static boolean areNearCopies(TypicalMember first, TypicalMember second) {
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
