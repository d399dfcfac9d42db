package polder.workshop;

/**
 * A request that is turned down. The phone page puts it into its own language by the reason and the
 * limit.
 */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;
  final String reason;
  final int limit;

  Refusal(int status, String reason, int limit, String message) {
    super(message, null, false, false);
    this.status = status;
    this.reason = reason;
    this.limit = limit;
  }

  static Refusal malformed(String cause) {
    return new Refusal(400, "malformed", 0, "This cannot be read: " + cause + ".");
  }
}
