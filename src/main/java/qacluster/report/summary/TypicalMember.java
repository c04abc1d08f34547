package qacluster.report.summary;

import java.io.Serializable;
import qacluster.report.TextLimits;

/** A member that stands for its cluster. */
public final class TypicalMember implements Serializable {
  private static final long serialVersionUID = 1L;

  public final Member member;

  /** The start of a document; empty if there is none. */
  final String opening;

  /** How much of it belongs to the cluster: below 1 only for a document of several topics. */
  public final double membership;

  TypicalMember(Member member, String opening, double membership) {
    this.member = member;
    this.opening = opening;
    this.membership = membership;
  }

  /** The opening on one short line. */
  public String excerpt() {
    return TextLimits.clip(opening.strip().replaceAll("\\s+", " "), TextLimits.SENTENCE);
  }
}
