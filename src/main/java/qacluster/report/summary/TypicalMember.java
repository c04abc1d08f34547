package qacluster.report.summary;

import java.io.Serializable;

/** A member that stands for its cluster. */
public final class TypicalMember implements Serializable {
  private static final long serialVersionUID = 1L;

  public final Member member;

  /** The opening of a document, on one line; empty if there is none. */
  public final String excerpt;

  /** How much of it belongs to the cluster: below 1 only for a document of several topics. */
  public final double membership;

  TypicalMember(Member member) {
    this(member, "", 1);
  }

  TypicalMember(Member member, String excerpt, double membership) {
    this.member = member;
    this.excerpt = excerpt;
    this.membership = membership;
  }
}
