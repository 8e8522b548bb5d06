package ttyboard.run;

/** How a run ended. The message is for standard error, and may be empty. */
public record Outcome(boolean success, String message) {
  public static final Outcome DONE = new Outcome(true, "");
}
