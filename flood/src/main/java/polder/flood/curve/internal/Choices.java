package polder.flood.curve.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import polder.scenario.BadFileException;

/** Settles what a file leaves open from the user's answers, and keeps a list of it. */
final class Choices {
  /** A question without an answer. Its cause is the refusal for someone who cannot be asked. */
  static final class Unanswered extends Exception {
    private static final long serialVersionUID = 1;

    final BadFileException refusal;

    private Unanswered(BadFileException refusal) {
      super(refusal);
      this.refusal = refusal;
    }
  }

  final List<Choice> met = new ArrayList<>();
  private final Path file;
  private final Map<Choice.Topic, String> answers;

  Choices(Path file, Map<Choice.Topic, String> answers) {
    this.file = file;
    this.answers = answers;
  }

  /** A choice with a sound default. */
  String offer(Choice.Topic topic, List<String> options, String usual) {
    String answer = answers.getOrDefault(topic, usual);
    String chosen = options.contains(answer) ? answer : usual;
    met.add(new Choice(topic, options, chosen, ""));
    return chosen;
  }

  /** A choice without one. The problem and remedy are as {@link BadFileException} takes them. */
  String ask(Choice.Topic topic, List<String> options, String doubt, String problem, String remedy)
      throws Unanswered {
    String answer = answers.get(topic);
    if (answer == null || !options.contains(answer)) {
      met.add(new Choice(topic, options, null, doubt));
      throw new Unanswered(new BadFileException(file, problem, remedy));
    }
    met.add(new Choice(topic, options, answer, doubt));
    return answer;
  }
}
