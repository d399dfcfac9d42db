package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.DeclaredCrs;
import polder.cloud.TestCloud;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Proposal;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;
import polder.workshop.Phone;

class ServeCommandTest {
  private static final String NAME = "<b>Dijk & Co</b>";

  @TempDir Path folder;

  private Path project() throws IOException {
    Path project = folder.resolve("p.polder");
    Run.polder(
        "new",
        project,
        new TestCloud()
            .crs(DeclaredCrs.ofMetric(28992))
            .ground(155_000, 463_000, 50, 1, (x, y) -> 1)
            .write(folder.resolve("a.las")));
    return project;
  }

  private static String urlOf(Process server) throws IOException {
    return Json.MAPPER.readTree(server.inputReader().readLine()).get("url").asText();
  }

  /** Fifty phones send twenty drafts each, every one twice, until the server is gone. */
  private static void crowd(String url, Set<String> acknowledged, IntConsumer afterEach)
      throws InterruptedException {
    ExecutorService phones = Executors.newFixedThreadPool(50);
    phones.invokeAll(
        IntStream.range(0, 50)
            .<Callable<Boolean>>mapToObj(
                number ->
                    () -> {
                      var phone = new Phone(url, "participant-" + number);
                      for (int i = 0; i < 40; i++) {
                        String label = number + "/" + i / 2;
                        if (phone
                                .post(
                                    "proposals",
                                    phone
                                        .draft(
                                            i / 2,
                                            "Phone " + number,
                                            "route",
                                            155_001,
                                            463_001,
                                            155_002 + i / 2,
                                            463_040)
                                        .put("comment", label))
                                .statusCode()
                            == 200) {
                          acknowledged.add(label);
                          afterEach.accept(acknowledged.size());
                        }
                      }
                      return true;
                    })
            .toList());
    phones.shutdown();
  }

  @Test
  @Timeout(180)
  void noProposalOfFiftyPhonesIsLostOrDoubledWhenTheServerIsKilled()
      throws IOException, InterruptedException {
    Path project = project();
    Set<String> acknowledged = ConcurrentHashMap.newKeySet();

    for (int round = 0; round < 2; round++) {
      int killAt = round == 0 ? 400 : Integer.MAX_VALUE;
      Process server = Run.spawn("serve", project, "--json");
      try {
        String url = urlOf(server);
        assertThat(Run.attempt("serve", project).err()).contains("already has a workshop running");
        crowd(
            url,
            acknowledged,
            count ->
                Optional.of(server)
                    .filter(running -> count >= killAt)
                    .ifPresent(Process::destroyForcibly));
      } finally {
        server.destroy();
        server.waitFor();
      }
      assertThat(acknowledged.size()).isBetween(round == 0 ? 400 : 1000, round == 0 ? 999 : 1000);
      assertThat(ProjectFile.read(project).minutes().proposals().stream().map(Proposal::comment))
          .doesNotHaveDuplicates()
          .containsAll(acknowledged);
    }
    assertThat(folder.resolve("p.polder.inbox")).as("after an orderly end").doesNotExist();
  }

  @Test
  void nameStaysTextInTheTableAndTheReport() throws IOException {
    Path project = project();
    Run.polder("flood", project, "--at", "155010,463010", "--level", "2", "--keep");
    var proposal = new Proposal("a", "someone", NAME, 0, "=1+1", Instant.EPOCH, List.of());
    ProjectFile.write(
        ProjectFile.read(project)
            .withMinutes(
                Minutes.NONE
                    .with(proposal)
                    .with(
                        new Poll(
                            "v",
                            "Which one?",
                            List.of(NAME, "Other"),
                            false,
                            Map.of("someone", 0))))
            .deciding(proposal, false),
        project);
    Run.polder("export", project, "-o", folder.resolve("minutes.csv"));
    assertThat(Files.readAllLines(folder.resolve("minutes.csv")))
        .contains(
            "comment,1970-01-01T00:00:00Z," + NAME + ",'=1+1,rejected,Today,",
            "vote,,,Which one?,," + NAME + ",1");
    Run.polder("compare", project, "-o", folder.resolve("report.pdf"));
    assertThat(Run.textOf(folder.resolve("report.pdf")))
        .contains(NAME + " Comment: =1+1 Rejected", "Which one?", "1 of 1 " + NAME);
  }
}
