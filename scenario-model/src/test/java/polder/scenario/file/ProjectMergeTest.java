package polder.scenario.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Operation;
import polder.scenario.Poll;
import polder.scenario.Prices;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.scenario.file.internal.MinutesMerge;
import polder.scenario.file.internal.ProjectMerge;
import polder.scenario.file.internal.ProjectMerge.Clash;
import polder.scenario.file.internal.ProjectMerge.Subject;
import polder.scenario.layers.TestSite;

class ProjectMergeTest {
  private static final Layer A = layer("a");
  private static final Layer B = layer("b");
  private static final Proposal DYKE = proposal("p", "higher");
  private static final Project BASE =
      adding(Project.of(Georeference.LOCAL, List.of(Path.of("tiles"))), A, B)
          .withMinutes(Minutes.NONE.with(DYKE));

  private static Layer layer(String name) {
    return TestSite.layer(new Operation.Dyke(1, true, 3, 2), "LINESTRING (0 0, 9 9)")
        .withName(name);
  }

  private static Proposal proposal(String id, String comment) {
    return new Proposal(id, "phone", "Ada", 0, comment, Instant.EPOCH, List.of(layer(comment)));
  }

  private static Project adding(Project project, Layer... layers) {
    return project.changing(scenario -> scenario.adding(List.of(layers)));
  }

  private static Project renaming(Layer layer, String name) {
    return BASE.changing(scenario -> scenario.changing(layer.id(), each -> each.withName(name)));
  }

  private static List<String> layersOf(ProjectMerge merge) {
    return merge.project().scenario().layers().stream().map(Layer::name).toList();
  }

  @Test
  void editsThatDoNotTouchAreBothKept() {
    var merge =
        new ProjectMerge(
            BASE,
            adding(BASE.changing(scenario -> scenario.without(A.id())), layer("mine")),
            adding(renaming(B, "b2"), layer("theirs")).withPrices(new Prices(1, 2)));
    assertThat(layersOf(merge)).containsExactly("b2", "theirs", "mine");
    assertThat(merge.project().prices()).isEqualTo(new Prices(1, 2));
    assertThat(merge.clashes()).isEmpty();
    assertThat(merge.bothEdited()).isTrue();
  }

  @Test
  void mineCountsInAClashButAChangeOutlivesADeletion() {
    var both = new ProjectMerge(BASE, renaming(A, "mine"), renaming(A, "theirs"));
    assertThat(layersOf(both)).containsExactly("mine", "b");
    assertThat(both.clashes()).containsExactly(new Clash(Subject.LAYER, "mine"));
    var deleted =
        new ProjectMerge(
            BASE, BASE.changing(scenario -> scenario.without(A.id())), renaming(A, "theirs"));
    assertThat(layersOf(deleted)).containsExactly("theirs", "b");
    assertThat(deleted.clashes()).hasSize(1);
  }

  @Test
  void eachDeletingTheOthersLastScenarioLeavesOne() {
    Project two = BASE.adding(Scenario.named("Other"));
    var merge = new ProjectMerge(two, two.withoutCurrent(), two.showing("Today").withoutCurrent());
    assertThat(merge.project().scenarios()).extracting(Scenario::name).containsExactly("Today");
    assertThat(merge.clashes()).hasSize(1);
  }

  @Test
  void decisionComesWithItsLayersAndIsNoEdit() {
    var merge = new ProjectMerge(BASE, renaming(A, "mine"), BASE.deciding(DYKE, true));
    assertThat(layersOf(merge)).containsExactly("mine", "b", "higher");
    assertThat(merge.project().minutes().stateOf(DYKE)).isEqualTo("accepted");
    assertThat(merge.bothEdited()).isFalse();
  }

  @Test
  void dykeThatBothAcceptedIsRaisedOnce() {
    var merge = new ProjectMerge(BASE, BASE.deciding(DYKE, true), BASE.deciding(DYKE, true));
    assertThat(layersOf(merge)).containsExactly("a", "b", "higher");
    assertThat(merge.clashes()).isEmpty();
  }

  @Test
  void oppositeDecisionsClash() {
    var merge = new ProjectMerge(BASE, BASE.deciding(DYKE, false), BASE.deciding(DYKE, true));
    assertThat(layersOf(merge)).containsExactly("a", "b");
    assertThat(merge.project().minutes().stateOf(DYKE)).isEqualTo("rejected");
    assertThat(merge.clashes()).containsExactly(new Clash(Subject.DECISION, "Ada"));
  }

  @Test
  void proposalsWithOneIdAreBothKeptWithTheirOwnDecisionsUnlessTheySayTheSame() {
    Proposal other = proposal("q", "theirs");
    Project mine = BASE.withMinutes(BASE.minutes().with(proposal("q", "mine")));
    Project theirs = BASE.withMinutes(BASE.minutes().with(other)).deciding(other, false);
    Minutes all = new ProjectMerge(BASE, mine, theirs).project().minutes();
    assertThat(all.proposals().stream().map(each -> each.comment() + " " + all.stateOf(each)))
        .containsExactly("higher open", "mine open", "theirs rejected");
    Minutes reversed = MinutesMerge.union(theirs.minutes(), mine.minutes());
    assertThat(MinutesMerge.union(all, reversed)).isEqualTo(all);
    assertThat(MinutesMerge.union(all, Minutes.NONE.with(proposal("p", "higher")))).isEqualTo(all);
  }

  @Test
  void eachParticipantsLatestBallotCounts() {
    var poll = new Poll("v", "", List.of("x", "y"), true, Map.of("ada", 0, "bo", 0));
    Minutes merged =
        new ProjectMerge(
                BASE.withMinutes(Minutes.NONE.with(poll)),
                BASE.withMinutes(Minutes.NONE.with(poll.withBallot("ada", 1).withBallot("cy", 0))),
                BASE.withMinutes(Minutes.NONE.with(poll.withBallot("bo", 1).closed())))
            .project()
            .minutes();
    assertThat(merged.polls())
        .containsExactly(
            new Poll("v", "", poll.options(), false, Map.of("ada", 1, "bo", 1, "cy", 0)));
  }

  private static Project edited(Project project, Random random, List<String> made) {
    Project now = project;
    for (int step = random.nextInt(6); step > 0; step--) {
      String name = "n" + random.nextLong();
      List<Layer> layers = now.scenario().layers();
      String id = layers.isEmpty() ? "" : layers.get(random.nextInt(layers.size())).id();
      now =
          switch (random.nextInt(6)) {
            case 0 -> adding(now, layer(name));
            case 1 -> now.changing(scenario -> scenario.without(id));
            case 2 -> now.changing(scenario -> scenario.moving(id, random.nextInt(5) - 2));
            case 3 -> now.changing(scenario -> scenario.changing(id, each -> each.withName(name)));
            case 4 -> now.adding(Scenario.named("Plan"));
            default -> now.withMinutes(now.minutes().with(proposal(name, name)));
          };
    }
    made.addAll(namesIn(now));
    made.removeAll(namesIn(project));
    return now;
  }

  private static List<String> namesIn(Project project) {
    List<String> names = new ArrayList<>();
    project.scenarios().forEach(each -> each.layers().forEach(layer -> names.add(layer.name())));
    project.minutes().proposals().forEach(proposal -> names.add(proposal.comment()));
    return names;
  }

  @Property(seed = "13", tries = 300)
  void nothingNewIsLostWithoutAClashAndOneSidedEditsComeThroughExactly(@ForAll long seed) {
    var random = new Random(seed);
    List<String> own = new ArrayList<>();
    List<String> others = new ArrayList<>();
    Project mine = edited(BASE, random, own);
    Project theirs = edited(BASE, random, others);
    var merge = new ProjectMerge(BASE, mine, theirs);
    List<String> kept = namesIn(merge.project());
    assertThat(own).isSubsetOf(kept);
    assertThat(kept.containsAll(others) || !merge.clashes().isEmpty()).isTrue();
    assertThat(new ProjectMerge(BASE, mine, BASE).project()).isEqualTo(mine);
    assertThat(new ProjectMerge(BASE, BASE, theirs).project()).isEqualTo(theirs);
    assertThat(new ProjectMerge(BASE, mine, mine).project()).isEqualTo(mine);
  }
}
