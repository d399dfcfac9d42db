package polder.app.work;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import polder.app.work.internal.export.CsvFile;
import polder.app.work.internal.pdf.PdfPages;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Proposal;

/** Puts a workshop's proposals, decisions and votes into words, a table and a report's pages. */
public final class MinutesText {
  private MinutesText() {}

  /** What it is, such as "Dyke". */
  public static String kindOf(Proposal proposal) {
    List<Layer> layers = proposal.layers();
    return layers.size() == 1
        ? Texts.get("heading." + layers.get(0).operation().kind().label())
        : Texts.get("proposal.layers", layers.size());
  }

  public static String decisionOn(Proposal proposal, Minutes minutes) {
    Minutes.Decision decision = minutes.decisions().get(proposal.id());
    return Texts.get(
        "proposal." + minutes.stateOf(proposal), decision == null ? "" : decision.scenario());
  }

  /** A row for each proposal, and then one for each option of each vote. */
  public static void writeCsv(Minutes minutes, Path file) throws IOException {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("kind", "time", "author", "text", "decision", "scenario", "votes")));
    for (Proposal proposal : minutes.proposals()) {
      rows.add(
          List.of(
              proposal.layers().isEmpty()
                  ? "comment"
                  : proposal.layers().stream()
                      .map(layer -> layer.operation().kind().label())
                      .distinct()
                      .collect(Collectors.joining(" ")),
              proposal.time().toString(),
              CsvFile.text(proposal.author()),
              CsvFile.text(proposal.comment()),
              minutes.stateOf(proposal),
              CsvFile.text(
                  minutes
                      .decisions()
                      .getOrDefault(proposal.id(), new Minutes.Decision(false, ""))
                      .scenario()),
              ""));
    }
    for (Poll poll : minutes.polls()) {
      IntStream.range(0, poll.options().size())
          .forEach(
              option ->
                  rows.add(
                      List.of(
                          "vote",
                          "",
                          "",
                          CsvFile.text(poll.question()),
                          "",
                          CsvFile.text(poll.options().get(option)),
                          String.valueOf(poll.votesFor(option)))));
    }
    CsvFile.write(file, rows);
  }

  static void report(Minutes minutes, PdfPages pages) throws IOException {
    if (minutes.equals(Minutes.NONE)) {
      return;
    }
    pages.newPage();
    pages.text(Texts.get("heading.workshop"), 18, PdfPages.INK);
    for (Poll poll : minutes.polls()) {
      pages.text(poll.question(), 13, PdfPages.INK);
      pages.row(List.of(Texts.get("report.votes"), Texts.get("heading.scenario")), true);
      for (int option = 0; option < poll.options().size(); option++) {
        pages.row(
            List.of(
                Texts.get("vote.count", poll.votesFor(option), poll.ballots().size()),
                poll.options().get(option)),
            false);
      }
      pages.gap(18);
    }
    if (!minutes.proposals().isEmpty()) {
      pages.text(Texts.get("heading.proposals"), 13, PdfPages.INK);
      pages.row(
          List.of(
              Texts.get("field.author"),
              Texts.get("report.proposal"),
              Texts.get("report.decision")),
          true);
    }
    for (Proposal proposal : minutes.proposals()) {
      pages.row(
          List.of(
              proposal.author(),
              kindOf(proposal) + (proposal.comment().isEmpty() ? "" : ": " + proposal.comment()),
              decisionOn(proposal, minutes)),
          false);
    }
  }
}
